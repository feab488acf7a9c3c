#include "fuzz.hpp"

namespace bytewright::test {

void fuzz(Case& input) {
  const text::Encoding encoding = input.one_of(all_encodings);
  const text::Invalid invalid = input.flag() ? text::Invalid::replace : text::Invalid::stop;
  if (input.number(0, 3) == 0) {
    input.check<std::uint8_t>(input.data<char16_t>(), text_encoder(encoding, invalid));
    return;
  }
  const Bytes bytes = input.data();
  input.check_round_trip<char16_t>(bytes, text_decoder(encoding), text_encoder(encoding));
  const auto replaced = input.check<char16_t>(bytes, text_decoder(encoding, text::Invalid::replace));
  require(replaced.status == Status::ok, "replacing fails");
  require(run<std::uint8_t>(replaced.output, text_encoder(text::Encoding::utf8)).status == Status::ok,
          "replacing leaves bad text");
}

}  // namespace bytewright::test
