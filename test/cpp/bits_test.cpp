#include "support.hpp"

namespace bytewright::test {
namespace {

/// Bits past the end are zero.
bool bit_at(const Bytes& bytes, std::size_t at, bits::First first) {
  return at / 8 < bytes.size() && (bytes[at / 8] >> (first == bits::First::high ? 7 - at % 8 : at % 8) & 1) != 0;
}

/// One bit at a time, from the highest.
std::uint32_t field_at(const Bytes& bytes, std::size_t from, bits::Field field) {
  std::uint32_t value = 0;
  for (std::size_t i = 0; i < field.width; ++i) {
    const bool bit = bit_at(bytes, from + (field.first == bits::First::high ? i : field.width - 1 - i), field.first);
    if (i == 0 && bit && field.is_signed) value = ~0U;
    value = value << 1 | (bit ? 1 : 0);
  }
  return value;
}

TEST(Bits, CopyFromEveryOffset) {
  Random random;
  for (unsigned skip = 0; skip < 8; ++skip) {
    for (std::size_t length = 0; length < 70; ++length) {
      const Bytes bytes = random.bytes(length);
      for (const bits::First first : firsts) {
        Bytes expected(length);
        for (std::size_t i = 0; i < length; ++i) {
          expected[i] = static_cast<std::uint8_t>(field_at(bytes, skip + 8 * i, {8, false, first}));
        }
        EXPECT_EQ(checked<std::uint8_t>(bytes, bit_copier(skip, first), random.ration()).output, expected);
      }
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
      for (const bits::First first : firsts) {
        expect_fields(random, {width, false, first}, skip);
        expect_fields(random, {width, true, first}, skip);
      }
    }
  }
}

/// Checks the bits of each code against the definition, and returns where the last ends.
std::size_t expect_codes(const Bytes& bytes, std::size_t at, bits::Rice code, const std::vector<std::int32_t>& values) {
  for (const std::int64_t value : values) {
    std::uint64_t quotient = 0;
    for (; at < 8 * bytes.size() && !bit_at(bytes, at, code.first); ++at) ++quotient;
    EXPECT_EQ(quotient << code.k | field_at(bytes, at + 1, {code.k, false, code.first}),
              value < 0 ? -2 * value - 1 : 2 * value);
    at += 1 + code.k;
  }
  return at;
}

void expect_rice(Random& random, bits::Rice code, unsigned skip) {
  // Mostly short quotients, and now and then one longer than a word or a ration.
  const auto values = random.list(1 + random.below(600), [&] {
    const auto size =
        static_cast<std::int32_t>(random.up_to_bits(std::min(31U, code.k + (random.below(40) == 0 ? 10 : 1))));
    return random.below(2) == 0 ? size : ~size;
  });
  bits::Place end;
  Bytes bytes = checked<std::uint8_t>(values, rice_encoder(code, {skip}, end), random.ration()).output;
  const std::size_t length = 8 * bytes.size() + end.bit;
  bytes.push_back(static_cast<std::uint8_t>(end.byte));
  EXPECT_EQ(expect_codes(bytes, skip, code, values), length);
  EXPECT_EQ(bits::rice_length(code.k, values), length - skip);

  const auto decoded = checked<std::int32_t>(bytes, rice_decoder(code, {skip}, end), random.ration());
  EXPECT_EQ(decoded.output, values);
  EXPECT_EQ(decoded.status, Status::needs_input);
  EXPECT_EQ(8 * decoded.consumed + end.bit - end.zeros, length);
}

TEST(Rice, EveryParameterBothWays) {
  Random random;
  for (unsigned k = 0; k <= 32; ++k) {
    for (const bits::First first : firsts) {
      for (const unsigned skip : {0U, 1 + k % 7}) expect_rice(random, {k, first}, skip);
    }
  }
}

TEST(Rice, RefusesMoreThan32Bits) {
  bits::Place end;
  const auto widest = checked<std::int32_t>(Bytes{0x1F, 0xFF, 0xFF, 0xFF, 0xC0}, rice_decoder({30}, {}, end));
  EXPECT_EQ(widest.output, std::vector<std::int32_t>{INT32_MIN});
  EXPECT_EQ(checked<std::int32_t>(Bytes{0x08, 0, 0, 0, 0}, rice_decoder({30}, {}, end)).status, Status::overflow);
  EXPECT_EQ(end.zeros, 4);
  EXPECT_EQ(checked<std::int32_t>(Bytes{0x80}, rice_decoder({33}, {}, end)).status, Status::range);
}

}  // namespace
}  // namespace bytewright::test
