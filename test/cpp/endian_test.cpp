#include <cmath>

#include "support.hpp"

namespace bytewright::test {
namespace {

using endian::Order;

TEST(Reorder, PutsEachOrderLittleEndian) {
  const Bytes word{1, 2, 3, 4};
  EXPECT_EQ(checked<std::uint8_t>(word, reorderer(Order::big, 4)).output, (Bytes{4, 3, 2, 1}));
  EXPECT_EQ(checked<std::uint8_t>(word, reorderer(Order::big_swapped, 4)).output, (Bytes{3, 4, 1, 2}));
  EXPECT_EQ(checked<std::uint8_t>(word, reorderer(Order::little_swapped, 4)).output, (Bytes{2, 1, 4, 3}));
  EXPECT_EQ(checked<std::uint8_t>(word, reorderer(Order::big_swapped, 3)).status, Status::range);
  EXPECT_EQ(checked<std::uint8_t>(word, reorderer(Order::big, 0)).status, Status::range);
}

TEST(Reorder, IsItsOwnInverseAtEverySizeAndLength) {
  Random random;
  for (const Order order : orders) {
    for (std::size_t size = 1; size <= 18; ++size) {
      for (std::size_t count = 0; endian::supports(order, size) && count * size < 200; ++count) {
        const Bytes bytes = random.bytes(count * size);
        const Bytes once = checked<std::uint8_t>(bytes, reorderer(order, size), random.ration()).output;
        EXPECT_EQ(run<std::uint8_t>(once, reorderer(order, size)).output, bytes);
      }
    }
  }
}

template <class T>
void expect_24_bits(T first_outside) {
  Random random;
  for (const Order order : {Order::little, Order::big}) {
    for (std::size_t count = 1; count < 40; ++count) {
      const Bytes bytes = random.bytes(3 * count);
      std::vector<T> values = checked<T>(bytes, decoder24(order), random.ration()).output;
      EXPECT_EQ(checked<std::uint8_t>(values, encoder24(order), random.ration()).output, bytes);
      const std::size_t at = random.below(count);
      values[at] = first_outside;
      const auto refused = checked<std::uint8_t>(values, encoder24(order));
      EXPECT_EQ(refused.status, Status::range);
      EXPECT_EQ(refused.consumed, at);
    }
  }
}

TEST(Int24, RoundTripsAndRefusesWhatDoesNotFit) {
  EXPECT_EQ(run<std::int32_t>(Bytes{0xFF, 0xFE, 0xD4}, decoder24(Order::big)).output, std::vector{-300});
  expect_24_bits<std::uint32_t>(1 << 24);
  expect_24_bits<std::int32_t>(1 << 23);
  expect_24_bits<std::int32_t>(-(1 << 23) - 1);
}

TEST(Float16, RoundsEveryTieToEvenAndItsNeighboursAway) {
  const auto append = [](Bytes& bytes, unsigned half) {
    bytes.insert(bytes.end(), {static_cast<std::uint8_t>(half >> 8), static_cast<std::uint8_t>(half)});
  };
  Bytes finite;
  for (unsigned half = 0; half < 0x7C00; ++half) append(finite, half);
  std::vector<float> values = checked<float>(finite, float16_decoder(Order::big), {99, 99}).output;
  EXPECT_EQ(values.back(), 65504.0F);
  values.push_back(65536.0F);

  std::vector<double> probes;
  Bytes expected;
  for (unsigned half = 0; half < 0x7C00; ++half) {
    const double tie = (double{values[half]} + values[half + 1]) / 2;
    probes.insert(probes.end(), {-values[half], std::nextafter(tie, 0), tie, std::nextafter(tie, 1e9)});
    for (const unsigned rounded : {half | 0x8000, half, half + half % 2, half + 1}) append(expected, rounded);
  }
  EXPECT_TRUE(run<std::uint8_t>(probes, float16_encoder(Order::big)).output == expected);
  EXPECT_EQ(run<std::uint8_t>(probes, float16_encoder(Order::little)).breach, "");
}

}  // namespace
}  // namespace bytewright::test
