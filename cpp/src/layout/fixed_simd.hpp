// Records of a fixed size go a column at a time, four rows to a vector.
//
// Decoding gathers a word from each record, and one swizzle puts its bytes in order at the top of the lane. Two shifts
// then cut out the field and extend its sign. Encoding runs the other way. A column that has no such loop, such as a
// check on a constant, goes row by row.
#pragma once

#include "layout/cells.hpp"

namespace bytewright::layout {

/// One field of many records.
template <class Byte>
struct Strided {
  Byte* first;
  std::size_t stride;
  std::size_t rows;  ///< A multiple of four.
};

/// Whether a lane of the cell's size, or of four bytes, holds all the bytes of the field.
inline bool fits_lane(const Step& step) {
  return step.is(Kind::number) && !step.has(as_double) && step.size <= std::max(4U, step.cell);
}

/// The swizzle that takes a field's bytes to the top of each lane, or brings them from the bottom.
[[gnu::noinline]] inline simd::Vector control_for(const Step& step, bool is_reading) {
  const std::size_t lane = std::max(4U, step.cell);
  std::array<std::uint8_t, simd::width> control;
  control.fill(simd::width);
  for (std::size_t start = 0; start < simd::width; start += lane) {
    for (std::size_t weight = 0; weight < step.size; ++weight) {
      const std::size_t in_record = start + place_of(step, weight);
      if (is_reading) {
        control[start + lane - step.size + weight] = static_cast<std::uint8_t>(in_record);
      } else {
        control[in_record] =
            static_cast<std::uint8_t>(start / lane * step.cell + std::min<std::size_t>(weight, step.cell - 1));
      }
    }
  }
  return simd::load(control.data());
}

/// Reads up to eight bytes from the start of each field, and writes up to `cell` bytes for each.
inline void gather_column(const Step& step, Strided<const std::uint8_t> field, std::uint8_t* to) {
  using namespace simd;
  const Vector control = control_for(step, true);
  const std::size_t stride = field.stride;
  const std::uint8_t* from = field.first;
  const std::size_t cell = step.cell;
  const std::uint8_t* end = to + field.rows * cell;
  const unsigned up = 8 * step.size - step.width - step.shift;
  if (cell == 8) {
    const unsigned down = 64 - step.width;
    const Vector kept = splat64(step.has(is_signed) ? ~std::uint64_t{0} : ~std::uint64_t{0} >> down);
    for (; to != end; to += width, from += 2 * stride) {
      store(to, wasm_i64x2_shr(wasm_i64x2_shl(swizzle(load_halves(from, from + stride), control), by(up)), by(down)) &
                    kept);
    }
    return;
  }
  const unsigned down = 32 - step.width;
  const Vector kept = splat32(step.has(is_signed) ? ~0U : ~0U >> down);
  const Vector raise = splat32(1U << up);
  const Vector narrow = cell == 2 ? splat64<0x0D0C090805040100>() : splat64<0x0C080400>();
  for (; to != end; to += 4 * cell, from += 4 * stride) {
    const Vector words =
        unzip32(load_halves(from, from + stride), load_halves(from + 2 * stride, from + 3 * stride)).first;
    const Vector values = wasm_i32x4_shr(wasm_i32x4_mul(swizzle(words, control), raise), by(down)) & kept;
    if (cell == 4) {
      store(to, values);
    } else if (cell == 2) {
      store_scalar(to, wasm_i64x2_extract_lane(swizzle(values, narrow), 0));
    } else {
      store_scalar(to, wasm_i32x4_extract_lane(swizzle(values, narrow), 0));
    }
  }
}

/// Whether `scatter_column` takes it.
inline bool has_own_bytes(const Step& step) {
  return fits_lane(step) && step.width == 8 * step.size &&
         (step.size == step.cell || (step.size == 3 && step.cell == 4));
}

/// Reads sixteen bytes from each fourth cell. Returns whether every value fitted.
inline bool scatter_column(const Step& step, const std::uint8_t* from, Strided<std::uint8_t> field) {
  using namespace simd;
  const Vector control = control_for(step, false);
  const std::size_t stride = field.stride;
  const std::size_t size = step.size;
  const std::size_t lanes = size == 8 ? 2 : 4;
  const std::size_t advance = lanes * step.cell;
  const Vector bias = splat32(step.has(is_signed) ? 0x800000U : 0U);
  Vector seen = zero();
  std::uint8_t* to = field.first;
  const auto put = [&](std::int32_t word) {
    if (size == 4) store_scalar(to, word);
    if (size == 2 || size == 3) store_scalar(to, static_cast<std::uint16_t>(word));
    if (size % 2 == 1) to[size - 1] = static_cast<std::uint8_t>(word >> 8 * (size - 1));
    to += stride;
  };
  for (const std::uint8_t* end = from + field.rows * step.cell; from != end; from += advance) {
    const Vector values = load(from);
    const Vector words = swizzle(values, control);
    seen = seen | wasm_i32x4_add(values, bias);
    if (size == 8) {
      store_scalar(to, wasm_i64x2_extract_lane(words, 0));
      store_scalar(to + stride, wasm_i64x2_extract_lane(words, 1));
      to += 2 * stride;
    } else {
      put(wasm_i32x4_extract_lane(words, 0));
      put(wasm_i32x4_extract_lane(words, 1));
      put(wasm_i32x4_extract_lane(words, 2));
      put(wasm_i32x4_extract_lane(words, 3));
    }
  }
  return size != 3 || !any(wasm_u32x4_shr(seen, 24));
}

}  // namespace bytewright::layout
