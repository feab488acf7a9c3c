#include <array>

#include "support.hpp"

namespace bytewright::test {
namespace {

using text::Encoding;
using text::Invalid;

void append(std::vector<char16_t>& text, std::uint64_t code) {
  if (code > 0xFFFF) text.push_back(static_cast<char16_t>(0xD800 + ((code - 0x10000) >> 10)));
  text.push_back(static_cast<char16_t>(code > 0xFFFF ? 0xDC00 + code % 1024 : code));
}

/// Valid text whose characters have at most `bits` bits, so that each branch of a kernel gets whole blocks.
std::vector<char16_t> random_text(Random& random, std::size_t length, unsigned bits) {
  std::vector<char16_t> text;
  while (text.size() < length) {
    const std::uint64_t code = std::min<std::uint64_t>(random.up_to_bits(bits), 0x10FFFF);
    if (code < 0xD800 || code > 0xDFFF) append(text, code);
  }
  return text;
}

constexpr std::array widths{7U, 11U, 14U, 16U, 21U};

TEST(Text, WritesKnownBytes) {
  const auto encoded = [](Encoding encoding) {
    return checked<std::uint8_t>(units(u"é💩"), text_encoder(encoding)).output;
  };
  EXPECT_EQ(encoded(Encoding::kim), (Bytes{0x81, 0x69, 0x87, 0xE9, 0x29}));
  EXPECT_EQ(encoded(Encoding::utf8), (Bytes{0xC3, 0xA9, 0xF0, 0x9F, 0x92, 0xA9}));
  EXPECT_EQ(encoded(Encoding::utf16be), (Bytes{0, 0xE9, 0xD8, 0x3D, 0xDC, 0xA9}));
  EXPECT_EQ(encoded(Encoding::utf32le), (Bytes{0xE9, 0, 0, 0, 0xA9, 0xF4, 1, 0}));
}

TEST(Text, RoundTripsAtEveryLength) {
  Random random;
  for (const Encoding encoding : encodings) {
    for (const unsigned bits : widths) {
      for (std::size_t length = 0; length < 80; ++length) {
        const auto text = random_text(random, length, bits);
        const Bytes bytes = checked<std::uint8_t>(text, text_encoder(encoding), random.ration()).output;
        EXPECT_EQ(checked<char16_t>(bytes, text_decoder(encoding), random.ration()).output, text);
      }
    }
  }
}

TEST(Text, FindsALoneSurrogateAtEveryPlace) {
  for (const Encoding encoding : encodings) {
    for (const char16_t lone : {char16_t{0xD800}, char16_t{0xDFFF}}) {
      for (std::size_t at = 0; at < 50; ++at) {
        std::vector<char16_t> text(50, u'a');
        text[at] = lone;
        const auto found = checked<std::uint8_t>(text, text_encoder(encoding));
        EXPECT_EQ(found.status, Status::malformed);
        EXPECT_EQ(found.consumed, at);
        EXPECT_EQ(checked<std::uint8_t>(text, text_encoder(encoding, Invalid::replace)).status, Status::ok);
      }
    }
  }
}

TEST(Text, PathsAgreeOnDamagedInput) {
  Random random;
  for (const Encoding encoding : encodings) {
    for (std::size_t round = 0; round < 600; ++round) {
      Bytes bytes =
          run<std::uint8_t>(random_text(random, 60, widths[round % widths.size()]), text_encoder(encoding)).output;
      for (const std::uint8_t damage : random.bytes(2)) bytes[random.below(bytes.size())] = damage | 0x80;
      checked<char16_t>(bytes, text_decoder(encoding), random.ration());
      EXPECT_EQ(checked<char16_t>(bytes, text_decoder(encoding, Invalid::replace), random.ration()).status, Status::ok);
    }
  }
}

TEST(Text, PathsAgreeOnEveryLeadAndSecondByte) {
  for (const Encoding encoding : {Encoding::utf8, Encoding::kim}) {
    for (const std::size_t tail : {0U, 1U, 2U}) {
      Bytes bytes;
      for (unsigned pair = 0x8000; pair <= 0xFFFF; ++pair) {
        bytes.insert(bytes.end(), {static_cast<std::uint8_t>(pair >> 8), static_cast<std::uint8_t>(pair)});
        bytes.insert(bytes.end(), tail, 0x80);
        // Past the scalar twin's turn, so that the vector kernel is the first to meet each pair.
        bytes.insert(bytes.end(), 33, 'a');
      }
      EXPECT_EQ(run<char16_t>(bytes, text_decoder(encoding, Invalid::replace), {8192, 8192}).breach, "");
    }
  }
}

TEST(Text, ReplacesAnEndlessKimItemOnce) {
  for (std::size_t length = 3; length < 100; ++length) {
    Bytes bytes(length, 0x81);
    bytes.insert(bytes.end(), {0x00, 'z'});
    EXPECT_EQ(checked<char16_t>(bytes, text_decoder(Encoding::kim, Invalid::replace)).output, units(u"\uFFFDz"));
  }
}

TEST(Text, Latin1AndAsciiRefuseWhatTheyLack) {
  for (std::size_t at = 0; at < 40; ++at) {
    std::vector<char16_t> text(at, u'a');
    for (const char16_t unit : units(u"ö€💩\xD800 and some more letters")) text.push_back(unit);
    EXPECT_EQ(checked<std::uint8_t>(text, text_encoder(Encoding::ascii)).consumed, at);
    EXPECT_EQ(checked<std::uint8_t>(text, text_encoder(Encoding::latin1)).consumed, at + 1);
    const Bytes bytes = checked<std::uint8_t>(text, text_encoder(Encoding::latin1, Invalid::replace)).output;
    EXPECT_EQ(std::string(bytes.begin(), bytes.end()).substr(at, 6), "\xF6??? a");
    EXPECT_EQ(checked<char16_t>(bytes, text_decoder(Encoding::latin1)).output[at], u'ö');
    EXPECT_EQ(checked<char16_t>(bytes, text_decoder(Encoding::ascii)).consumed, at);
    EXPECT_EQ(checked<char16_t>(bytes, text_decoder(Encoding::ascii, Invalid::replace)).output[at], 0xFFFD);
  }
}

void expect_conversion(Random& random, Encoding from, Encoding to, const Bytes& bytes) {
  for (const Invalid invalid : {Invalid::stop, Invalid::replace}) {
    const auto decoded = run<char16_t>(bytes, text_decoder(from, invalid));
    const auto encoded = run<std::uint8_t>(decoded.output, text_encoder(to, invalid));
    const auto converted = checked<std::uint8_t>(bytes, text_converter(from, to, invalid), random.ration());
    EXPECT_EQ(converted.output, encoded.output);
    EXPECT_EQ(converted.status, encoded.status == Status::ok ? decoded.status : Status::range);
    if (encoded.status == Status::ok) {
      EXPECT_EQ(converted.consumed, decoded.consumed);
    }
  }
}

TEST(Text, ConvertsAsDecodingAndEncodingDo) {
  Random random;
  for (const Encoding from : all_encodings) {
    for (const Encoding to : all_encodings) {
      for (std::size_t round = 0; round < (from == Encoding::utf8 && to == Encoding::kim ? 400 : 5); ++round) {
        const auto text = random_text(random, round == 4 ? 2100 : 100, widths[round % widths.size()]);
        Bytes bytes = run<std::uint8_t>(text, text_encoder(from, Invalid::replace)).output;
        if (round % 2 == 1) bytes[random.below(bytes.size())] = random.bytes(1)[0];
        expect_conversion(random, from, to, bytes);
      }
    }
  }
}

}  // namespace
}  // namespace bytewright::test
