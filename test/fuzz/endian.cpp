#include "fuzz.hpp"

namespace bytewright::test {

void fuzz(Case& input) {
  const endian::Order order = input.one_of(orders);
  const std::size_t size = input.number(0, 20);
  if (input.flag()) {
    input.check<std::uint8_t>(input.data<double>(), float16_encoder(order));
    return;
  }
  const Bytes bytes = input.data();
  input.check_round_trip<std::uint8_t>(bytes, reorderer(order, size), reorderer(order, size));
  input.check_round_trip<std::int32_t>(bytes, decoder24(order), encoder24(order));
  input.check_round_trip<std::uint32_t>(bytes, decoder24(order), encoder24(order));
  input.check<float>(bytes, float16_decoder(order));
}

}  // namespace bytewright::test
