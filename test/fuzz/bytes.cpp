#include "fuzz.hpp"

namespace bytewright::test {

void fuzz(Case& input) {
  if (input.flag()) {
    input.check<std::uint8_t>(input.data<char16_t>(), hex_decoder());
    return;
  }
  const Bytes given = input.data();
  const Bytes ascii = input.check<std::uint8_t>(given, hex_encoder()).output;
  const std::vector<char16_t> digits(ascii.begin(), ascii.end());
  require(input.check<std::uint8_t>(digits, hex_decoder()).output == given, "the round trip changes the bytes");
}

}  // namespace bytewright::test
