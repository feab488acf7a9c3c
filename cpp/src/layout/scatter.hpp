// A column, to its field in many records. A swizzle puts the bytes of some cells in the record's order. The fields are
// written in turn, so a store may reach into the later fields of its record, but never into the next record.
#pragma once

#include "layout/strided.hpp"

namespace bytewright::layout {

/// For `rows` pieces, each of `piece` bytes from byte `start` of the field. The load begins at the cell of that byte.
[[gnu::noinline]] inline simd::Vector scattering(const Step& step, std::size_t start, std::size_t piece,
                                                 std::size_t rows) {
  Control control;
  const std::size_t first = start / step.size;
  for (std::size_t value = first; value < step.count && value * step.size < start + piece; ++value) {
    for (std::size_t weight = 0; weight < step.size; ++weight) {
      const std::size_t place = value * step.size + place_of(step, weight);
      for (std::size_t row = 0; row < rows && place >= start && place < start + piece; ++row)
        control.set(row * piece + place - start, row * step.row_size() + (value - first) * step.cell + weight);
    }
  }
  return control.vector();
}

template <std::size_t size, int lane>
void store_lane(std::uint8_t* to, simd::Vector lanes) {
  if constexpr (size == 1) store_scalar(to, wasm_i8x16_extract_lane(lanes, lane));
  if constexpr (size == 2) store_scalar(to, wasm_i16x8_extract_lane(lanes, lane));
  if constexpr (size == 4) store_scalar(to, wasm_i32x4_extract_lane(lanes, lane));
  if constexpr (size == 8) store_scalar(to, wasm_i64x2_extract_lane(lanes, lane));
  if constexpr (size == 16) simd::store(to, lanes);
}

/// Writes `piece` bytes of each row, from byte `start` of the field. One load has the cells of `together` rows.
template <std::size_t piece, int together>
[[gnu::noinline]] void scatter_pieces(const Step& step, const std::uint8_t* cells, Target field, std::size_t rows,
                                      std::size_t start) {
  const Source source{cells + start / step.size * step.cell, step.row_size()};
  const auto run = [=](auto convert) {
    in_groups(source, {field.first + start, field.stride}, rows, together,
              [=](const std::uint8_t* from, std::uint8_t* to) {
                const simd::Vector pieces = convert(simd::load(from));
                unrolled<together>([&](auto row) {
                  store_lane<piece, decltype(row)::value>(to, pieces);
                  to += field.stride;
                });
              });
  };
  if (together == 1 && is_as_cell(step)) return run(std::identity());
  run([control = scattering(step, start, piece, together)](simd::Vector bytes) {
    return simd::swizzle(bytes, control);
  });
}

/// `after` is how many bytes the record has after the field.
inline void scatter(const Step& step, const std::uint8_t* cells, Target field, std::size_t rows, std::size_t after) {
  const std::size_t size = std::size_t{step.size} * step.count;
  // One load has the cells of only twelve bytes of 24-bit values.
  const std::size_t most = step.size == 3 ? 8 : simd::width;
  const std::size_t piece =
      std::min(std::bit_ceil(size) <= size + after ? std::bit_ceil(size) : std::bit_floor(size), most);
  const bool is_single = step.count == 1;
  auto* run = scatter_pieces<16, 1>;
  if (piece == 8) run = is_single ? scatter_pieces<8, 2> : scatter_pieces<8, 1>;
  if (piece == 4) run = is_single ? scatter_pieces<4, 4> : scatter_pieces<4, 1>;
  if (piece == 2) run = is_single ? scatter_pieces<2, 4> : scatter_pieces<2, 1>;
  if (piece == 1) run = scatter_pieces<1, 4>;
  in_pieces(std::max(size, piece), piece, [&](std::size_t start) { run(step, cells, field, rows, start); });
}

/// Writes a constant, or padding.
inline void fill(const Step& step, Target field, std::size_t rows) {
  for (std::size_t place = 0; place < step.size; ++place) {
    const std::uint8_t byte = fixed_byte(step, place);
    for (std::size_t at = place; at < rows * field.stride; at += field.stride) field.first[at] = byte;
  }
}

}  // namespace bytewright::layout
