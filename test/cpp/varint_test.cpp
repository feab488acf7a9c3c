#include <cmath>
#include <limits>

#include "reference.hpp"
#include "support.hpp"

namespace bytewright::test {
namespace {

using varint::Format;
using varint::Padding;

bool is_unsigned(Format format) { return format == Format::ber || format == Format::leb128; }

template <class T>
class Varint : public testing::Test {
 protected:
  static constexpr Int128 most = (Int128{1} << std::numeric_limits<T>::digits) - 1;
  static constexpr Int128 least = std::is_unsigned_v<T> ? 0 : -most - (std::is_integral_v<T> ? 1 : 0);

  std::vector<T> values(Format format, std::size_t length, unsigned bits = std::numeric_limits<T>::digits) {
    return random.list(length, [&] {
      const Int128 size = random.up_to_bits(bits);
      const bool negative = !is_unsigned(format) && random.below(2) == 0;
      return static_cast<T>(negative ? std::max(least, -size - random.below(2)) : size);
    });
  }

  static Bytes reference(Format format, const std::vector<T>& list) {
    Bytes bytes;
    for (const T value : list) append_reference(format, static_cast<Int128>(value), bytes);
    return bytes;
  }

  void expect_round_trip(Format format, const std::vector<T>& list) {
    const Bytes expected = reference(format, list);
    EXPECT_EQ(checked<std::uint8_t>(list, varint_encoder(format), random.ration()).output, expected);
    EXPECT_EQ(checked<T>(expected, varint_decoder(format, Padding::reject), random.ration()).output, list);
  }

  Random random;
};

using Types = testing::Types<std::uint32_t, std::int32_t, std::uint64_t, std::int64_t, double>;
TYPED_TEST_SUITE(Varint, Types);

TYPED_TEST(Varint, MatchesTheDefinitionAtEveryLength) {
  for (const Format format : formats) {
    for (std::size_t length = 0; length < 70; ++length) {
      this->expect_round_trip(format, this->values(format, length));
      this->expect_round_trip(format, this->values(format, length, 6 + length % 3));
    }
    this->expect_round_trip(format, this->values(format, 5000));
    this->expect_round_trip(format, this->values(format, 2000, 31));
  }
}

TYPED_TEST(Varint, FindsAValueJustOutOfRangeInEveryLane) {
  for (const Format format : formats) {
    for (const Int128 outside : {this->most + 1, this->least - 1, Int128{1} << 84}) {
      if (outside < 0 && is_unsigned(format)) continue;
      for (std::size_t before = 0; before < 20; ++before) {
        Bytes bytes = this->reference(format, this->values(format, before));
        const std::size_t offset = bytes.size();
        append_reference(format, outside, bytes);
        bytes.resize(bytes.size() + 40);
        const auto found = checked<TypeParam>(bytes, varint_decoder(format), this->random.ration());
        EXPECT_EQ(found.status, Status::overflow);
        EXPECT_EQ(found.consumed, offset);
      }
    }
  }
}

TYPED_TEST(Varint, PathsAgreeOnDamagedInput) {
  const Bytes damage{0x00, 0x80, 0x7F, 0xFF, 0x40, 0xC0, 0x81};
  for (const Format format : formats) {
    for (int round = 0; round < 150; ++round) {
      Bytes bytes = this->reference(format, this->values(format, 40, round % 2 == 0 ? 14 : 31));
      for (int i = 0; i < 3; ++i) bytes[this->random.below(bytes.size())] = damage[this->random.below(damage.size())];
      checked<TypeParam>(bytes, varint_decoder(format, Padding::accept), this->random.ration());
      checked<TypeParam>(bytes, varint_decoder(format, Padding::reject), this->random.ration());
    }
  }
}

TEST(VarintEncode, RefusesWhatIsNoSafeIntegerInEveryLane) {
  for (const double bad : {0.5, 0x1p52 - 0.5, 0x1p53, -0x1p53, 1e-300, 1e300, -1.0, std::nan(""), HUGE_VAL}) {
    for (std::size_t at = 0; at < 40; ++at) {
      std::vector<double> list(40, at % 2 == 0 ? 1 : 0x1p40);
      list[at] = bad;
      const auto found = checked<std::uint8_t>(list, varint_encoder(Format::ber));
      EXPECT_EQ(found.status, Status::range) << bad;
      EXPECT_EQ(found.consumed, at);
    }
  }
}

TEST(VarintDecode, TellsACutItemFromAnEndlessOne) {
  EXPECT_EQ(run<double>(Bytes(74898, 0xFF), varint_decoder(Format::ber)).status, Status::needs_input);
  EXPECT_EQ(run<double>(Bytes(74899, 0xFF), varint_decoder(Format::ber)).status, Status::limit);
  EXPECT_EQ(run<std::uint8_t>(Bytes(74900, 0xFF), varint_skipper(Format::kim)).status, Status::limit);
}

TEST(VarintSkip, StopsAfterTheCount) {
  Random random;
  const Bytes bytes = random.bytes(300);
  std::size_t count = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    if (bytes[at] >= 0x80) continue;
    const Result result = varint::skip(Format::kim, bytes, ++count);
    EXPECT_EQ(result.consumed, at + 1);
    EXPECT_EQ(result, varint::skip(Format::kim, bytes, count, Path::scalar));
  }
  EXPECT_GT(count, 100U);
}

TEST(Varint, RefusesAnItemOverMaxBytesAtEveryPlace) {
  for (const varint::Format format : formats) {
    for (std::size_t at = 0; at < 60; at += 2) {
      Bytes bytes;
      while (bytes.size() < 120) bytes.insert(bytes.end(), {0x81, 0x01});
      bytes[at + 1] = 0x81;
      const auto refused = checked<std::int32_t>(bytes, varint_decoder(format, {varint::Padding::accept, 3}));
      EXPECT_EQ(refused.status, Status::malformed);
      EXPECT_EQ(refused.consumed, at);
      EXPECT_EQ(checked<std::int32_t>(bytes, varint_decoder(format, {varint::Padding::accept, 4})).status, Status::ok);
    }
  }
}

}  // namespace
}  // namespace bytewright::test
