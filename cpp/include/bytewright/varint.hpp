// Arrays of variable-length integers: seven bits a byte, the top bit set on all bytes but the last.
#pragma once

#include <type_traits>

#include "bytewright/result.hpp"

namespace bytewright::varint {

enum class Format : std::uint8_t {
  kim,      ///< High group first; a first byte 0x80 marks a negative.
  ber,      ///< High group first; unsigned.
  leb128,   ///< Low group first; unsigned.
  sleb128,  ///< Low group first; two's complement.
  zigzag,   ///< Low group first; the lowest bit is the sign.
};

/// What a decoder does with a form longer than the shortest.
enum class Padding : std::uint8_t { accept, reject };

/// Which forms a decoder takes. The others are `malformed`.
struct Rules {
  Rules(Padding with_padding = Padding::accept, std::size_t most_bytes = SIZE_MAX)
      : padding(with_padding), max_bytes(most_bytes) {}

  Padding padding;
  std::size_t max_bytes;  ///< From 1 up.
};

/// A `double` stands for a safe integer: a whole number within ±(2^53 - 1).
template <class T>
concept Value = std::is_same_v<T, std::uint32_t> || std::is_same_v<T, std::int32_t> ||
                std::is_same_v<T, std::uint64_t> || std::is_same_v<T, std::int64_t> || std::is_same_v<T, double>;

/// Writes each value in its shortest form. `range`: a negative in an unsigned format, an unsafe double.
template <Value T>
Result encode(Format format, std::span<const T> in, Output out, Path path = Path::simd);

/// `malformed`: against the rules. `overflow`: outside T. `limit`: longer than the widest integer needs.
template <Value T>
Result decode(Format format, Input in, std::span<T> out, Rules rules = {}, Path path = Path::simd);

/// Steps over `count` items without decoding them. `produced` is how many it passed.
Result skip(Format format, Input in, std::size_t count, Path path = Path::simd);

}  // namespace bytewright::varint
