// The contract that every kernel keeps.
//
// A kernel reads one span and writes another, allocates nothing and holds no state of its own. It stops at an item
// boundary and says why, so a caller resumes by calling again with the input from `consumed` on. It may
// scribble on the output span past `produced`, and never touches memory outside its spans.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace bytewright {

using Input = std::span<const std::uint8_t>;
using Output = std::span<std::uint8_t>;

enum class Status : std::uint8_t {
  ok,           ///< All of the input is consumed.
  needs_input,  ///< The input ends inside an item.
  needs_room,   ///< The next item does not fit the output.
  malformed,    ///< The next item breaks the format.
  overflow,     ///< The next item is sound, but its value does not fit the output's type.
  range,        ///< The next value cannot be written in this format.
  limit,        ///< The next item is longer than the library handles.
};

/// Counts are in elements of the span that they refer to.
struct Result {
  Status status = Status::ok;
  std::size_t consumed = 0;
  std::size_t produced = 0;
  /// How much input the item at `consumed` takes, when a decoder has refused it.
  std::size_t rejected = 0;

  friend bool operator==(const Result&, const Result&) = default;
};

/// Both paths give the same `Result` and output. `scalar` is the twin that tests compare with.
enum class Path : std::uint8_t { simd, scalar };

/// Whether more input may follow this span.
enum class Chunk : std::uint8_t { partial, last };

/// The most bytes that one integer may have. Firefox's BigInt ends at 2^20 bits.
inline constexpr std::size_t max_integer_bytes = 65536;

}  // namespace bytewright
