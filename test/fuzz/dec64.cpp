#include "bytewright/dec64.hpp"

#include "fuzz.hpp"

namespace bytewright::test {

namespace {

dec64::Parsed parse(std::span<const char16_t> text, std::size_t piece) {
  dec64::Parser parser;
  for (std::size_t at = 0; at < text.size(); at += piece) {
    const Status status = parser.feed(text.subspan(at, std::min(piece, text.size() - at))).status;
    if (status != Status::ok) return {status, 0};
  }
  return parser.finish();
}

}  // namespace

void fuzz(Case& input) {
  const std::size_t piece = input.number(1, 9);
  const Bytes bytes = input.data();
  const std::vector<char16_t> text(bytes.begin(), bytes.end());
  const dec64::Parsed whole = parse(text, text.size());
  const dec64::Parsed starved = parse(text, piece);
  require(whole.status == starved.status && whole.word == starved.word, "starving changes the result");
  if (whole.status != Status::ok) return;

  const auto exponent = static_cast<std::int8_t>(whole.word);
  require(exponent != -128, "a number parses as nan");
  const std::string exact = std::to_string(static_cast<std::int64_t>(whole.word) >> 8) + "e" + std::to_string(exponent);
  require(parse(std::vector<char16_t>(exact.begin(), exact.end()), piece).word == whole.word,
          "the word does not parse back");
}

}  // namespace bytewright::test
