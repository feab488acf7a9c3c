// Records of a fixed size go a column at a time. This is what the two directions share.
#pragma once

#include <functional>

#include "layout/cells.hpp"

namespace bytewright::layout {

/// One field of many records, or its column.
template <class Byte>
struct Strided {
  Byte* first;
  std::size_t stride;
};

using Source = Strided<const std::uint8_t>;
using Target = Strided<std::uint8_t>;

/// Whether its cell is its bytes in some order, or those of 24 bits widened.
inline bool is_plain(const Step& step) {
  return step.is(Kind::number) && !step.has(as_double) && step.width == 8 * step.size &&
         (step.size == step.cell || (step.size == 3 && step.cell == 4));
}

/// Whether its cell is its bytes as they are.
inline bool is_as_cell(const Step& step) {
  return step.width == 8 * step.cell && step.size == step.cell && place_of(step, 0) == 0;
}

/// A swizzle control, which yields zeros until its bytes are set.
struct Control {
  Control() { sources.fill(simd::width); }
  void set(std::size_t to, std::size_t from) { sources[to] = static_cast<std::uint8_t>(from); }
  [[nodiscard]] simd::Vector vector() const { return simd::load(sources.data()); }

  std::array<std::uint8_t, simd::width> sources;
};

/// Calls `move(from, to)` for each group of `size` rows, of which there is at least one. The last group overlaps the
/// one before, so that it ends with the rows.
template <class Move>
void in_groups(Source source, Target target, std::size_t rows, std::size_t size, Move move) {
  const std::uint8_t* from = source.first;
  std::uint8_t* to = target.first;
  const std::uint8_t* last = from + (rows - size) * source.stride;
  for (; from < last; from += size * source.stride, to += size * target.stride) move(from, to);
  move(last, target.first + (rows - size) * target.stride);
}

/// Calls `move(start)` for each piece of a whole. The last overlaps likewise.
template <class Move>
void in_pieces(std::size_t whole, std::size_t piece, Move move) {
  for (std::size_t start = 0; start < whole; start += piece) move(std::min(start, whole - piece));
}

/// Calls `each` with the constants from 0 up to `count`.
template <int count, class Each>
void unrolled(Each each) {
  if constexpr (count > 0) {
    unrolled<count - 1>(each);
    each(std::integral_constant<int, count - 1>());
  }
}

/// Whether the cells of a boolean, or of 24 bits, are in range. Those of any other plain step are.
inline bool are_in_range(const Step& step, const std::uint8_t* cells, std::size_t rows) {
  using namespace simd;
  if (!step.has(boolean) && step.size != 3) return true;
  const Vector bias = splat32(step.has(is_signed) ? 0x800000U : 0U);
  const std::uint8_t* last = cells + rows * step.row_size() - width;
  Vector seen = wasm_i32x4_add(load(last), bias);
  for (; cells < last; cells += width) seen = seen | wasm_i32x4_add(load(cells), bias);
  return !any(seen & splat32(step.has(boolean) ? 0xFEFEFEFEU : 0xFF000000U));
}

}  // namespace bytewright::layout
