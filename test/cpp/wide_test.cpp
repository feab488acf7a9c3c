#include "reference.hpp"
#include "support.hpp"

namespace bytewright::test {
namespace {

std::vector<char16_t> numeral(Int128 value) {
  std::u16string text = u" ";
  Int128 rest = value < 0 ? -value : value;
  for (; rest > 0 || text.size() == 1; rest /= 16) text.insert(text.begin(), u"0123456789abcdef"[rest % 16]);
  return units(value < 0 ? u"-" + text : text);
}

TEST(WideVarint, MatchesTheDefinitionAroundEveryPowerOfTwo) {
  for (const varint::Format format : formats) {
    const bool is_signed = format != varint::Format::ber && format != varint::Format::leb128;
    for (int bits = 0; bits < 120; ++bits) {
      const Int128 power = Int128{1} << bits;
      for (const Int128 value : {power - 1, power, power + 1, 1 - power, -power, -power - 1}) {
        const auto encoded = checked<std::uint8_t>(numeral(value), wide_varint_encoder(format));
        if (value < 0 && !is_signed) {
          EXPECT_EQ(encoded.status, Status::range);
          continue;
        }
        Bytes expected;
        append_reference(format, value, expected);
        EXPECT_EQ(encoded.output, expected);
        const auto decoded = checked<char16_t>(expected, wide_varint_decoder(format)).output;
        EXPECT_EQ(run<std::uint8_t>(decoded, wide_varint_encoder(format)).output, expected);
      }
    }
  }
}

TEST(WideFixed, HoldsExactlyTheTwosComplementRange) {
  const wide::Field field{9, true, endian::Order::big};
  const Int128 half = Int128{1} << 71;
  const Bytes lowest{0x80, 0, 0, 0, 0, 0, 0, 0, 0};
  EXPECT_EQ(checked<std::uint8_t>(numeral(-half), wide_fixed_encoder(field)).output, lowest);
  EXPECT_EQ(checked<char16_t>(lowest, wide_fixed_decoder(field)).output, numeral(-half));
  EXPECT_EQ(checked<std::uint8_t>(numeral(half - 1), wide_fixed_encoder(field)).status, Status::ok);
  EXPECT_EQ(checked<std::uint8_t>(numeral(half), wide_fixed_encoder(field)).status, Status::range);
  EXPECT_EQ(checked<std::uint8_t>(numeral(-half - 1), wide_fixed_encoder(field)).status, Status::range);
}

TEST(Numerals, AreRefusedWhenMalformed) {
  for (const std::u16string_view text : {u" ", u"- ", u"1g ", u"--1 ", u"A "}) {
    EXPECT_EQ(checked<std::uint8_t>(units(text), wide_varint_encoder(varint::Format::kim)).status, Status::malformed);
  }
}

}  // namespace
}  // namespace bytewright::test
