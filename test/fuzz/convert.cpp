#include "fuzz.hpp"

namespace bytewright::test {

void fuzz(Case& input) {
  // The pair that has a kernel of its own gets half of the runs.
  const bool is_direct = input.flag();
  const text::Encoding from = is_direct ? text::Encoding::utf8 : input.one_of(all_encodings);
  const text::Encoding to = is_direct ? text::Encoding::kim : input.one_of(all_encodings);
  const text::Invalid invalid = input.flag() ? text::Invalid::replace : text::Invalid::stop;
  const Bytes bytes = input.data();
  const Bytes expected =
      run<std::uint8_t>(run<char16_t>(bytes, text_decoder(from, invalid)).output, text_encoder(to, invalid)).output;
  require(input.check<std::uint8_t>(bytes, text_converter(from, to, invalid)).output == expected, "converting differs");
}

}  // namespace bytewright::test
