// Text, between UTF-16 code units and bytes in one of eight encodings. A BOM is a character like any other.
#pragma once

#include "bytewright/result.hpp"

namespace bytewright::text {

enum class Encoding : std::uint8_t { utf8, utf16be, utf16le, utf32be, utf32le, kim, latin1, ascii };

/// `replace` writes U+FFFD for invalid input, as many as the WHATWG decoders do; one for a bad Kim item.
/// What Latin-1 or ASCII cannot hold becomes '?'.
enum class Invalid : std::uint8_t { stop, replace };

struct Options {
  Encoding encoding = Encoding::utf8;
  Invalid invalid = Invalid::stop;
  /// A character that the `last` chunk cuts off is replaced too. Otherwise it is `needs_input`.
  Chunk chunk = Chunk::last;
};

/// `malformed`: a lone surrogate, or a character that the encoding lacks.
Result encode(Options options, std::span<const char16_t> in, Output out, Path path = Path::simd);

/// `malformed`: the `rejected` bytes at `consumed` are no Unicode scalar value.
Result decode(Options options, Input in, std::span<char16_t> out, Path path = Path::simd);

/// From `options.encoding` to `target`. `malformed` is as for `decode`; `range`: the target lacks the character.
Result convert(Options options, Encoding target, Input in, Output out, Path path = Path::simd);

}  // namespace bytewright::text
