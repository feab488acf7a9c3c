// Text, between UTF-16 code units and bytes in one of six encodings. A BOM is a character like any other.
#pragma once

#include "bytewright/result.hpp"

namespace bytewright::text {

enum class Encoding : std::uint8_t { utf8, utf16be, utf16le, utf32be, utf32le, kim };

/// `replace` writes U+FFFD for invalid input, as many as the WHATWG decoders do; one for a bad Kim item.
enum class Invalid : std::uint8_t { stop, replace };

struct Options {
  Encoding encoding = Encoding::utf8;
  Invalid invalid = Invalid::stop;
  /// A character that the `last` chunk cuts off is replaced too. Otherwise it is `needs_input`.
  Chunk chunk = Chunk::last;
};

/// `malformed`: a lone surrogate.
Result encode(Options options, std::span<const char16_t> in, Output out, Path path = Path::simd);

/// `malformed`: the `rejected` bytes at `consumed` are no Unicode scalar value.
Result decode(Options options, Input in, std::span<char16_t> out, Path path = Path::simd);

}  // namespace bytewright::text
