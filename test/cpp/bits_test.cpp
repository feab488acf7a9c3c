#include "support.hpp"

namespace bytewright::test {
namespace {

/// One bit at a time; bits past the end are zero.
std::uint32_t field_at(const Bytes& bytes, std::size_t from, bits::Field field) {
  std::uint32_t value = 0;
  for (std::size_t at = from; at < from + field.width; ++at) {
    const bool bit = at / 8 < bytes.size() && (bytes[at / 8] >> (7 - at % 8) & 1) != 0;
    if (at == from && bit && field.is_signed) value = ~0U;
    value = value << 1 | (bit ? 1 : 0);
  }
  return value;
}

TEST(Bits, CopyFromEveryOffset) {
  Random random;
  for (unsigned skip = 0; skip < 8; ++skip) {
    for (std::size_t length = 0; length < 70; ++length) {
      const Bytes bytes = random.bytes(length);
      Bytes expected;
      for (std::size_t i = 0; i < length; ++i) {
        expected.push_back(static_cast<std::uint8_t>(field_at(bytes, skip + 8 * i, {8, false})));
      }
      EXPECT_EQ(checked<std::uint8_t>(bytes, bit_copier(skip), random.ration()).output, expected);
    }
  }
}

void expect_fields(Random& random, bits::Field field, unsigned skip) {
  const std::size_t count = 1 + random.below(200);
  const std::size_t end = skip + count * field.width;
  const Bytes bytes = random.bytes((end + 7) / 8);
  std::vector<std::uint32_t> values(count);
  for (std::size_t i = 0; i < count; ++i) values[i] = field_at(bytes, skip + i * field.width, field);
  const bits::Margins margins{skip, static_cast<unsigned>(8 * bytes.size() - end)};
  EXPECT_EQ(checked<std::uint32_t>(bytes, bit_unpacker(field, margins), random.ration()).output, values);

  const Bytes packed = checked<std::uint8_t>(values, bit_packer(field), random.ration()).output;
  EXPECT_EQ(packed.size(), (count * field.width + 7) / 8);
  for (std::size_t i = 0; i < count; ++i) EXPECT_EQ(field_at(packed, i * field.width, field), values[i]);

  if (field.width == 32) return;
  const std::size_t at = random.below(count);
  values[at] = 1U << (field.width - (field.is_signed ? 1 : 0));
  const auto refused = checked<std::uint8_t>(values, bit_packer(field), random.ration());
  EXPECT_EQ(refused.status, Status::range);
  EXPECT_EQ(refused.consumed, at);
}

TEST(Bits, PackAndUnpackEveryWidthAtEveryOffset) {
  Random random;
  for (unsigned width = 1; width <= 32; ++width) {
    for (unsigned skip = 0; skip < 8; ++skip) {
      expect_fields(random, {width, false}, skip);
      expect_fields(random, {width, true}, skip);
    }
  }
}

}  // namespace
}  // namespace bytewright::test
