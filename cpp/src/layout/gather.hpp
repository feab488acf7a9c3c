// A field of many records, to its column. The loops differ in how they fill a vector. A swizzle then puts each value's
// bytes in order at the top of its cell, and a shift brings them down. All may reach `slack` past their last row.
#pragma once

#include "layout/strided.hpp"

namespace bytewright::layout {

/// Whether a lane of its cell's size holds all the bytes of the field.
inline bool can_gather(const Step& step) {
  return is_plain(step) || (step.is(Kind::number) && step.cell == 4 && step.size <= 4);
}

/// For a vector that has `rows` rows, `stride` bytes apart, with `each` values of each.
[[gnu::noinline]] inline simd::Vector gathering(const Step& step, std::size_t rows, std::size_t stride,
                                                std::size_t each) {
  Control control;
  std::size_t top = step.cell - step.size;
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t value = 0; value < each; ++value, top += step.cell) {
      for (std::size_t weight = 0; weight < step.size; ++weight)
        control.set(top + weight, row * stride + value * step.size + place_of(step, weight));
    }
  }
  return control.vector();
}

/// Calls `run` with the least work that turns a loaded vector into cells.
template <class Run>
void with_conversion(const Step& step, simd::Vector control, bool is_in_order, Run run) {
  using namespace simd;
  if (is_in_order) return run([](Vector bytes) { return bytes; });
  if (step.width == 8 * step.cell) return run([=](Vector bytes) { return swizzle(bytes, control); });
  if (is_plain(step) && step.has(is_signed))
    return run([=](Vector bytes) { return wasm_i32x4_shr(swizzle(bytes, control), 8); });
  const unsigned down = 32 - step.width;
  const Vector raise = splat32(1U << (8 * step.size - step.width - step.shift));
  const Vector kept = splat32(step.has(is_signed) ? ~0U : ~0U >> down);
  run([=](Vector bytes) { return wasm_i32x4_shr(wasm_i32x4_mul(swizzle(bytes, control), raise), by(down)) & kept; });
}

/// One load has all the values of a store. Where they do not fill it, the next store writes over the rest.
[[gnu::noinline]] inline void gather_by_load(const Step& step, simd::Vector control, bool is_in_order, Source source,
                                             Target target, std::size_t count) {
  with_conversion(step, control, is_in_order, [=](auto convert) {
    const std::uint8_t* from = source.first;
    std::uint8_t* to = target.first;
    const auto move = [&](auto...) {
      simd::store(to, convert(simd::load(from)));
      from += source.stride;
      to += target.stride;
    };
    for (std::size_t left = count / 4; left > 0; --left) unrolled<4>(move);
    for (std::size_t left = count % 4; left > 0; --left) move();
  });
}

template <class Lane>
simd::Vector load_lanes(const std::uint8_t* from, std::size_t stride) {
  simd::Vector lanes = simd::load(from);
  unrolled<simd::width / sizeof(Lane) - 1>([&](auto i) {
    constexpr int lane = decltype(i)::value + 1;
    from += stride;
    if constexpr (sizeof(Lane) == 1) lanes = wasm_i8x16_replace_lane(lanes, lane, load_scalar<Lane>(from));
    if constexpr (sizeof(Lane) == 2) lanes = wasm_i16x8_replace_lane(lanes, lane, load_scalar<Lane>(from));
    if constexpr (sizeof(Lane) == 4) lanes = wasm_i32x4_replace_lane(lanes, lane, load_scalar<Lane>(from));
    if constexpr (sizeof(Lane) == 8) lanes = wasm_i64x2_replace_lane(lanes, lane, load_scalar<Lane>(from));
  });
  return lanes;
}

/// Each row has a load of its own.
template <class Lane, class Convert>
void gather_by_lane(Source source, std::uint8_t* cells, std::size_t rows, Convert convert) {
  in_groups(source, {cells, sizeof(Lane)}, rows, simd::width / sizeof(Lane),
            [=](const std::uint8_t* from, std::uint8_t* to) {
              simd::store(to, convert(load_lanes<Lane>(from, source.stride)));
            });
}

[[gnu::noinline]] inline void gather_single(const Step& step, Source field, std::uint8_t* cells, std::size_t rows) {
  if (step.cell == 1) return gather_by_lane<std::int8_t>(field, cells, rows, std::identity());
  const simd::Vector control = gathering(step, simd::width / step.cell, step.cell, 1);
  const auto ordered = [=](simd::Vector bytes) { return simd::swizzle(bytes, control); };
  if (step.cell == 2) return gather_by_lane<std::int16_t>(field, cells, rows, ordered);
  if (step.cell == 8) return gather_by_lane<std::int64_t>(field, cells, rows, ordered);
  with_conversion(step, control, is_as_cell(step),
                  [=](auto convert) { gather_by_lane<std::int32_t>(field, cells, rows, convert); });
}

inline void gather(const Step& step, Source field, std::uint8_t* cells, std::size_t rows) {
  const std::size_t lanes = simd::width / step.cell;
  if (step.count > lanes) {
    const simd::Vector control = gathering(step, 1, 0, lanes);
    return in_pieces(step.count, lanes, [&](std::size_t value) {
      gather_by_load(step, control, is_as_cell(step), {field.first + value * step.size, field.stride},
                     {cells + value * step.cell, step.row_size()}, rows);
    });
  }
  const std::size_t spare = simd::width - std::size_t{step.size} * step.count;
  const std::size_t together = std::min(spare / field.stride + 1, lanes / step.count);
  if (together * step.count == 1) return gather_single(step, field, cells, rows);
  gather_by_load(step, gathering(step, together, field.stride, step.count), together == 1 && is_as_cell(step),
                 {field.first, together * field.stride}, {cells, together * step.row_size()},
                 (rows + together - 1) / together);
}

}  // namespace bytewright::layout
