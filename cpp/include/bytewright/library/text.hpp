// Text in any encoding. A C++ string holds UTF-8, and an error's offset in one counts bytes.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "bytewright/library/error.hpp"

namespace bytewright {

using text::Invalid;

/// What a leading byte order mark does: `detect` takes the order from it and drops it, and `keep` reads it as U+FEFF.
enum class Bom : std::uint8_t { detect, keep };

struct EncodeOptions {
  /// These two count code points, as in R7RS.
  std::size_t start = 0;
  std::optional<std::size_t> end = std::nullopt;
  Invalid invalid = Invalid::stop;
};

struct DecodeOptions {
  /// These two count bytes.
  std::size_t start = 0;
  std::optional<std::size_t> end = std::nullopt;
  Invalid invalid = Invalid::stop;
  /// The default is `detect` for UTF-16 and UTF-32, and `keep` for the others.
  std::optional<Bom> bom = std::nullopt;
};

namespace detail {

struct Codec {
  Encoding encoding;
  const char* name;
  std::size_t unit;
  std::string_view bom;
};

/// UTF-32 comes first, because one of its marks begins with one of UTF-16's.
inline constexpr std::array<Codec, 8> codecs{{
    {Encoding::utf32le, "utf-32le", 4, {"\xFF\xFE\0\0", 4}},
    {Encoding::utf32be, "utf-32be", 4, {"\0\0\xFE\xFF", 4}},
    {Encoding::utf16le, "utf-16le", 2, "\xFF\xFE"},
    {Encoding::utf16be, "utf-16be", 2, "\xFE\xFF"},
    {Encoding::utf8, "utf-8", 1, "\xEF\xBB\xBF"},
    {Encoding::kim, "kim", 1, "\x83\xFD\x7F"},
    {Encoding::latin1, "latin1", 1, ""},
    {Encoding::ascii, "ascii", 1, ""},
}};

inline const Codec& codec_of(Encoding encoding) {
  return *std::find_if(codecs.begin(), codecs.end(), [=](const Codec& codec) { return codec.encoding == encoding; });
}

inline Input bytes_of(std::string_view string) {
  return {reinterpret_cast<const std::uint8_t*>(string.data()), string.size()};
}

inline bool starts_with_bom(Input bytes, const Codec& codec) {
  const Input bom = bytes_of(codec.bom);
  return !bom.empty() && bytes.size() >= bom.size() && std::equal(bom.begin(), bom.end(), bytes.begin());
}

/// For a kernel that has stopped at `rest`, whose offset is given. `cut_off` is the code for a last character not
/// whole.
[[noreturn, gnu::cold]] inline void throw_bad_text(const Result& result, Input rest, Encoding from, Encoding to,
                                                   std::size_t offset, ErrorCode cut_off) {
  const bool is_unwritable = result.status == Status::range;
  const bool is_cut = result.status == Status::needs_input;
  const Encoding encoding = is_unwritable ? to : from;
  const Input bad = rest.first(result.rejected);
  std::string problem = std::string("Expected a ") + codec_of(encoding).name + " character, ";
  problem += is_cut ? "but the text ends after" : is_unwritable ? "but it has none for" : "got";
  constexpr std::string_view digits = "0123456789ABCDEF";
  for (const unsigned byte : bad.first(std::min<std::size_t>(bad.size(), 40))) {
    problem += {' ', digits[byte >> 4], digits[byte & 15]};
  }
  throw Error(is_cut ? cut_off : ErrorCode::malformed, problem, offset, encoding, bad);
}

/// Converts all of `in` to a new `std::string` or `Bytes`. `offset` is that of `in`, for errors.
template <class Buffer>
Buffer transcode(Input in, Encoding from, Encoding to, Invalid invalid, std::size_t offset, ErrorCode cut_off) {
  Buffer out;
  Result done{Status::needs_room};
  while (done.status == Status::needs_room) {
    const Input rest = in.subspan(done.consumed);
    out.resize(done.produced + done.produced / 2 + rest.size() * codec_of(to).unit / codec_of(from).unit + 4);
    const Output room(reinterpret_cast<std::uint8_t*>(out.data()), out.size());
    const Result step = text::convert({from, invalid}, to, rest, room.subspan(done.produced));
    done = {step.status, done.consumed + step.consumed, done.produced + step.produced, step.rejected};
  }
  if (done.status != Status::ok)
    throw_bad_text(done, in.subspan(done.consumed), from, to, offset + done.consumed, cut_off);
  out.resize(done.produced);
  return out;
}

inline std::string decode_text(Input bytes, Encoding encoding, Invalid invalid, Bom bom, std::size_t offset,
                               ErrorCode cut_off) {
  const std::size_t unit = codec_of(encoding).unit;
  const auto* const named = std::find_if(codecs.begin(), codecs.end(), [&](const Codec& codec) {
    // A mark can change the order, but never the encoding.
    const bool is_kin = codec.encoding == encoding || (unit > 1 && codec.unit == unit);
    return bom == Bom::detect && is_kin && starts_with_bom(bytes, codec);
  });
  const std::size_t skipped = named == codecs.end() ? 0 : named->bom.size();
  return transcode<std::string>(bytes.subspan(skipped), skipped > 0 ? named->encoding : encoding, Encoding::utf8,
                                invalid, offset + skipped, cut_off);
}

constexpr bool starts_character(char byte) { return (byte & 0xC0) != 0x80; }

inline std::size_t count_code_points(std::string_view string) {
  return static_cast<std::size_t>(std::count_if(string.begin(), string.end(), starts_character));
}

/// The index that is `count` code points after `from`.
inline std::size_t after_code_points(std::string_view string, std::size_t from, std::size_t count) {
  for (; count > 0 && from < string.size(); --count) {
    while (++from < string.size() && !starts_character(string[from])) {
    }
  }
  return from;
}

}  // namespace detail

namespace text {

/// Encodes a string, and writes no BOM. Throws `malformed` for bad UTF-8, or a character that the encoding lacks.
[[nodiscard]] inline Bytes encode(std::string_view string, Encoding encoding = Encoding::utf8,
                                  const EncodeOptions& options = {}) {
  std::size_t first = 0;
  std::size_t last = string.size();
  if (options.start > 0 || options.end) {
    const std::size_t count =
        detail::check_range(options.start, options.end, detail::count_code_points(string), "code point");
    first = detail::after_code_points(string, 0, options.start);
    if (options.end) last = detail::after_code_points(string, first, count);
  }
  return detail::transcode<Bytes>(detail::bytes_of(string.substr(first, last - first)), Encoding::utf8, encoding,
                                  options.invalid, first, ErrorCode::malformed);
}

/// Decodes bytes. Throws `malformed` for a bad character, or `truncated` if they end inside one.
[[nodiscard]] inline std::string decode(Input bytes, Encoding encoding = Encoding::utf8,
                                        const DecodeOptions& options = {}) {
  const Bom bom = options.bom.value_or(detail::codec_of(encoding).unit > 1 ? Bom::detect : Bom::keep);
  return detail::decode_text(detail::slice(bytes, options.start, options.end), encoding, options.invalid, bom,
                             options.start, ErrorCode::truncated);
}

/// The encoding that a leading BOM names.
[[nodiscard]] inline std::optional<Encoding> sniff(Input bytes) {
  for (const detail::Codec& codec : detail::codecs) {
    if (detail::starts_with_bom(bytes, codec)) return codec.encoding;
  }
  return std::nullopt;
}

}  // namespace text

}  // namespace bytewright
