#include "fuzz.hpp"

namespace bytewright::test {

void fuzz(Case& input) {
  const varint::Format format = input.one_of(formats);
  const wide::Field field{input.number(1, 40), input.flag(), input.one_of(orders)};
  const Bytes bytes = input.data();
  input.check<char16_t>(bytes, wide_varint_decoder(format));
  input.check_round_trip<char16_t>(bytes, wide_varint_decoder(format, varint::Padding::reject),
                                   wide_varint_encoder(format));
  input.check_round_trip<char16_t>(bytes, wide_fixed_decoder(field), wide_fixed_encoder(field));

  const std::vector<char16_t> numerals(bytes.begin(), bytes.end());
  input.check<std::uint8_t>(numerals, wide_varint_encoder(format));
  input.check<std::uint8_t>(numerals, wide_fixed_encoder(field));
}

}  // namespace bytewright::test
