#include "fuzz.hpp"

namespace bytewright::test {

template <class T>
void fuzz_as(Case& input, varint::Format format) {
  if (input.number(0, 3) == 0) {
    input.check<std::uint8_t>(input.data<T>(), varint_encoder(format));
    return;
  }
  const std::size_t max_bytes = input.flag() ? SIZE_MAX : input.number(1, 13);
  const Bytes bytes = input.data();
  input.check<T>(bytes, varint_decoder(format, {varint::Padding::accept, max_bytes}));
  input.check<std::uint8_t>(bytes, varint_skipper(format));
  input.check_round_trip<T>(bytes, varint_decoder(format, varint::Padding::reject), varint_encoder(format));
}

void fuzz(Case& input) {
  const auto as_type = input.one_of({&fuzz_as<std::uint32_t>, &fuzz_as<std::int32_t>, &fuzz_as<std::uint64_t>,
                                     &fuzz_as<std::int64_t>, &fuzz_as<double>});
  as_type(input, input.one_of(formats));
}

}  // namespace bytewright::test
