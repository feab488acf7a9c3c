// Encodes varints four at a time, with no branch on their lengths.
//
// 1. Each value is cut into limbs of 28 bits, one vector a limb, and each limb is spread over four bytes.
// 2. A length comes from the exponent that the limbs have as floats.
// 3. The bytes of each value go to a slot of its own, 8 or 16 bytes wide, in their order on the wire.
// 4. Once a batch is staged, each slot is copied whole and the output advances by its length, so the next
//    copy overwrites the excess.
#pragma once

#include "driver.hpp"
#include "simd.hpp"
#include "varint/layout.hpp"

namespace bytewright::varint {

/// The most values that a `VectorEncoder` takes at once.
inline constexpr std::size_t encode_batch = 256;

/// `Lane` is an unsigned integer of the values' size. Their sign is left to run time, to halve the code.
template <Format format, class Lane>
class VectorEncoder {
 public:
  /// Stops before the first four values of which one cannot be encoded.
  static Progress run(std::span<const Lane> in, bool is_signed, Output out) {
    const std::size_t count = std::min({encode_batch, in.size(), out.size() / slot_size}) / 4 * 4;
    const Vector if_signed = wasm_i32x4_splat(is_signed ? -1 : 0);
    Batch batch;
    std::size_t staged = 0;
    while (staged < count && stage(&in[staged], if_signed, batch, staged)) staged += 4;
    return {staged, emit(batch, staged, out.data())};
  }

 private:
  using Vector = simd::Vector;
  static constexpr Layout layout = layout_of(format);
  static constexpr bool is_wide = sizeof(Lane) == 8;
  static constexpr std::size_t slot_size = is_wide ? 16 : 8;

  struct Batch {
    std::array<std::uint8_t, (encode_batch + 1) * slot_size> slots;  // A copy reads on into the next slot.
    std::array<std::uint32_t, encode_batch> lengths;
  };

  /// The bit width of each limb plus `base`, or a negative for zero. Clearing the bit below the highest
  /// keeps the conversion from rounding up to the next power of two.
  static Vector bit_width(Vector limb, int base) {
    const Vector as_float = wasm_f32x4_convert_i32x4(simd::without(limb, wasm_u32x4_shr(limb, 1)));
    return wasm_i32x4_add(wasm_u32x4_shr(as_float, 23), wasm_i32x4_splat(base - 126));
  }

  /// Makes room for a top bit in each byte: 28 bits become 14 and 14, and each 14 becomes 7 and 7.
  static Vector spread(Vector limb) {
    using namespace simd;
    const Vector halves = (limb & splat32(0x3FFF)) | (wasm_i32x4_shl(limb, 2) & splat32(0x3FFF0000));
    return wasm_i32x4_add(halves, halves & splat16(0x3F80));
  }

  /// The spread groups of limb `index` as they go on the wire.
  template <unsigned index>
  static Vector to_wire(Vector groups, Vector lengths, Vector negative) {
    using namespace simd;
    if constexpr (layout.high_first) {
      const Vector reversed =
          wasm_i8x16_swizzle(groups, wasm_i8x16_make(3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12));
      return reversed | splat32(index == 0 ? 0x00808080 : 0x80808080);
    } else {
      if constexpr (layout.sign == Sign::complement) groups = groups ^ (negative & splat8(0x7F));
      const Vector each_byte = wasm_i32x4_mul(lengths, splat8(1));
      return groups | (wasm_i8x16_gt(each_byte, splat32(0x04030201 + 0x04040404 * index)) & splat8(0x80));
    }
  }

  /// Stages four values in the slots from `at` on, unless one of them cannot be encoded.
  static bool stage(const Lane* from, Vector if_signed, Batch& batch, std::size_t at) {
    using namespace simd;
    auto [low, high] = is_wide ? unzip32(load(from), load(from + 2)) : Pair{load(from), zero()};
    const Vector negative = wasm_i32x4_shr(is_wide ? high : low, 31) & if_signed;

    // A negative becomes ~n where the format has a sign bit, and its magnitude for Kim.
    if constexpr (layout.sign == Sign::none) {
      if (any(negative)) return false;
    } else {
      if constexpr (is_wide) high = high ^ negative;
      if constexpr (is_wide && layout.sign == Sign::marker) {
        high = wasm_i32x4_sub(high, negative & wasm_i32x4_eq(low, zero()));
      }
      low = low ^ negative;
      if constexpr (layout.sign == Sign::marker) low = wasm_i32x4_sub(low, negative);
    }

    constexpr unsigned shift = layout.shift();
    const Vector limb_mask = splat32(0x0FFFFFFF);
    const Vector limb0 = (wasm_i32x4_shl(low, shift) | (negative & splat32(shift))) & limb_mask;
    Vector limb1 = wasm_u32x4_shr(low, 28 - shift);
    if constexpr (is_wide) limb1 = (limb1 | wasm_i32x4_shl(high, 4 + shift)) & limb_mask;
    const Vector limb2 = wasm_u32x4_shr(high, 24 - shift);

    // Six more bits round the division up; 37/256 divides by 7 exactly for anything below 90.
    constexpr int extra = layout.sign == Sign::complement ? 7 : 6;
    Vector bits = wasm_i32x4_max(bit_width(limb0 | splat32(1), extra), bit_width(limb1, 28 + extra));
    if constexpr (is_wide) bits = wasm_i32x4_max(bits, bit_width(limb2, 56 + extra));
    Vector lengths = wasm_u32x4_shr(wasm_i16x8_mul(bits, splat32(37)), 8);
    if constexpr (layout.sign == Sign::marker) lengths = wasm_i32x4_sub(lengths, negative);
    store(&batch.lengths[at], lengths);

    const Vector wire0 = to_wire<0>(spread(limb0), lengths, negative);
    const Vector wire1 = to_wire<1>(is_wide ? spread(limb1) : limb1, lengths, negative);
    const Pair lower = layout.high_first ? zip32(wire1, wire0) : zip32(wire0, wire1);
    std::uint8_t* slots = &batch.slots[at * slot_size];
    if constexpr (is_wide) {
      const Vector wire2 = to_wire<2>(spread(limb2), lengths, negative);
      const Pair upper = zip32(wire2, wire2);
      store_slots(slots, lower.first, upper.first);
      store_slots(slots + 2 * slot_size, lower.second, upper.second);
    } else {
      store(slots, lower.first);
      store(slots + width, lower.second);
    }
    return true;
  }

  static void store_slots(std::uint8_t* slots, Vector lower, Vector upper) {
    const simd::Pair joined = layout.high_first ? simd::zip64(upper, lower) : simd::zip64(lower, upper);
    simd::store(slots, joined.first);
    simd::store(slots + slot_size, joined.second);
  }

  /// An item ends its slot when the high group is first, and begins it otherwise.
  static std::size_t emit(const Batch& batch, std::size_t count, std::uint8_t* out) {
    using Slot = std::conditional_t<is_wide, Vector, std::uint64_t>;
    std::uint8_t* to = out;
    const std::uint8_t* slots = batch.slots.data();
    const std::uint32_t* lengths = batch.lengths.data();
    for (const std::uint32_t* end = lengths + count; lengths != end; lengths += 4, slots += 4 * slot_size) {
#pragma GCC unroll 4
      for (std::size_t i = 0; i < 4; ++i) {
        const std::size_t length = lengths[i];
        const std::uint8_t* item = layout.high_first ? slots + (i + 1) * slot_size - length : slots + i * slot_size;
        simd::store_scalar(to, simd::load_scalar<Slot>(item));
        to += length;
      }
    }
    return static_cast<std::size_t>(to - out);
  }
};

}  // namespace bytewright::varint
