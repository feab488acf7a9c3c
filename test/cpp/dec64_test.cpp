#include "bytewright/dec64.hpp"

#include "support.hpp"

namespace bytewright::test {
namespace {

/// Feeds one character at a time, which is the hardest way to cut a text up.
dec64::Parsed parse(std::u16string_view text) {
  dec64::Parser parser;
  for (const char16_t& character : text) {
    if (const Status status = parser.feed({&character, 1}).status; status != Status::ok) return {status, 0};
  }
  return parser.finish();
}

dec64::Word word(std::int64_t coefficient, int exponent) {
  return static_cast<std::uint64_t>(coefficient) << 8 | static_cast<std::uint8_t>(exponent);
}

TEST(Dec64, KeepsTheScale) {
  EXPECT_EQ(parse(u"1.25").word, 0x7DFEU);
  EXPECT_EQ(parse(u"-1.50").word, word(-150, -2));
  EXPECT_EQ(parse(u"+.5E+3").word, word(5, 2));
}

TEST(Dec64, RoundsOnceHalfAwayFromZero) {
  EXPECT_EQ(parse(u"-36028797018963968").word, word(-36028797018963968, 0));
  EXPECT_EQ(parse(u"36028797018963968").word, word(3602879701896397, 1));
  EXPECT_EQ(parse(u"-10000000000000000.5").word, word(-10000000000000001, 0));
  EXPECT_EQ(parse(u"50000000000000004.9").word, word(5000000000000000, 1));
  EXPECT_EQ(parse(u"5e-128").word, word(1, -127));
  EXPECT_EQ(parse(u"4.9e-128").word, 0U);
}

TEST(Dec64, RefusesWhatIsTooLargeOrNoNumber) {
  EXPECT_EQ(parse(u"1e143").word, word(10000000000000000, 127));
  for (const std::u16string_view text : {u"1e144", u"1e99999999999999999999999"}) {
    EXPECT_EQ(parse(text).status, Status::range);
  }
  for (const std::u16string_view text : {u"", u".", u"-", u"1e", u"1e+", u"e1", u"1.2.3", u"1e1.5", u"+-1", u"1 "}) {
    EXPECT_EQ(parse(text).status, Status::malformed);
  }
}

}  // namespace
}  // namespace bytewright::test
