#include "support.hpp"

namespace bytewright::test {
namespace {

TEST(Hex, WritesTwoLowerCaseDigitsAndReadsThemBack) {
  constexpr std::string_view alphabet = "0123456789abcdef";
  Random random;
  for (std::size_t length = 0; length < 300; ++length) {
    const Bytes given = random.bytes(length);
    Bytes expected;
    for (const std::uint8_t byte : given) {
      expected.push_back(static_cast<std::uint8_t>(alphabet[byte / 16]));
      expected.push_back(static_cast<std::uint8_t>(alphabet[byte % 16]));
    }
    EXPECT_EQ(checked<std::uint8_t>(given, hex_encoder(), random.ration()).output, expected);
    const std::vector<char16_t> digits(expected.begin(), expected.end());
    EXPECT_EQ(checked<std::uint8_t>(digits, hex_decoder(), random.ration()).output, given);
  }
}

TEST(Hex, TakesExactlyTheTwentyTwoDigits) {
  constexpr std::u16string_view known = u"0123456789abcdefABCDEF";
  for (unsigned unit = 0; unit <= 0xFFFF; ++unit) {
    std::vector<char16_t> digits(32, u'0');
    const std::size_t at = unit % 31;
    digits[at] = static_cast<char16_t>(unit);
    Bytes out(16);
    const Result done = bytes::decode_hex(digits, out);
    const std::size_t place = known.find(digits[at]);
    if (place == std::u16string_view::npos) {
      ASSERT_EQ(done, (Result{Status::malformed, at / 2 * 2, at / 2, 2})) << unit;
    } else {
      ASSERT_EQ(done.status, Status::ok);
      ASSERT_EQ(out[at / 2], (place < 16 ? place : place - 6) << (at % 2 == 0 ? 4 : 0));
    }
  }
}

}  // namespace
}  // namespace bytewright::test
