// The fixed window of memory through which all bytes cross. Embind carries only a call's arguments and its result.
#pragma once

#include <array>

#include "bytewright/result.hpp"

namespace bytewright::bindings {

using std::size_t;

struct alignas(64) Window {
  /// It holds the widest integer as a numeral.
  std::array<std::uint8_t, 320 << 10> input;
  /// It holds most results whole, so that they are copied out once, at their exact size.
  std::array<std::uint8_t, 3 << 20> output;
};

inline Window window;

/// Only the tests choose the scalar twin.
inline Path path = Path::simd;

/// Gives `kernel` the first `length` bytes of the input and `room` bytes of the output from `at`, as spans of In and
/// Out, and counts its result in bytes. The three cross as numbers, since an object would add a third to each call.
template <class In = std::uint8_t, class Out = std::uint8_t, class Kernel>
Result on_window(size_t length, size_t at, size_t room, Kernel kernel) {
  const Result done = kernel(std::span(reinterpret_cast<const In*>(window.input.data()), length / sizeof(In)),
                             std::span(reinterpret_cast<Out*>(window.output.data() + at), room / sizeof(Out)));
  return {done.status, done.consumed * sizeof(In), done.produced * sizeof(Out), done.rejected * sizeof(In)};
}

inline Chunk chunk(bool is_last) { return is_last ? Chunk::last : Chunk::partial; }

}  // namespace bytewright::bindings
