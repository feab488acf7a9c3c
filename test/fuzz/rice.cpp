#include "fuzz.hpp"

namespace bytewright::test {

void fuzz(Case& input) {
  const bits::Rice code{input.number(0, 33), input.one_of(firsts)};
  const bits::Place start{input.number(0, 7)};
  bits::Place end;
  const auto values = input.check<std::int32_t>(input.data(), rice_decoder(code, start, end)).output;
  Bytes bytes = input.check<std::uint8_t>(values, rice_encoder(code, start, end)).output;
  bytes.push_back(static_cast<std::uint8_t>(end.byte));
  require(run<std::int32_t>(bytes, rice_decoder(code, start, end)).output == values, "the round trip changes a value");
}

}  // namespace bytewright::test
