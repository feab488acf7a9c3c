// Runs of one-byte items, the commonest data of all, are narrowed or widened sixteen at a time.
#pragma once

#include "driver.hpp"
#include "simd.hpp"
#include "varint/scheme.hpp"

namespace bytewright::varint {

template <class T>
Progress encode_small(Scheme scheme, std::span<const T> in, Output out) {
  using namespace simd;
  // With the bias added, a small value has none of the `large` bits.
  const bool takes_negatives = scheme.has_sign_bit() && std::is_signed_v<T>;
  const std::uint64_t bias = takes_negatives ? 64 : 0;
  const std::uint64_t large = scheme.has_sign_bit() && !takes_negatives ? ~std::uint64_t{63} : ~std::uint64_t{127};
  const auto splat = [](std::uint64_t x) {
    return sizeof(T) == 8 ? splat64(x) : splat32(static_cast<std::uint32_t>(x));
  };

  return each_block({16, 16}, {16, 16}, in, out, [=](const T* from, std::uint8_t* to) {
    Vector seen = zero();
    const auto four = [&](std::size_t at) {
      const Vector first = load(from + at);
      if constexpr (sizeof(T) == 8) {
        const Vector second = load(from + at + 2);
        seen = seen | wasm_i64x2_add(first, splat(bias)) | wasm_i64x2_add(second, splat(bias));
        return unzip32(first, second).first;
      }
      seen = seen | wasm_i32x4_add(first, splat(bias));
      return first;
    };
    const Vector front = wasm_i16x8_narrow_i32x4(four(0), four(4));
    Vector bytes = wasm_i8x16_narrow_i16x8(front, wasm_i16x8_narrow_i32x4(four(8), four(12)));
    if (scheme.sign == Sign::zigzag) bytes = wasm_i8x16_add(bytes, bytes) ^ less8(bytes, zero());
    store(to, bytes & splat8<0x7F>());
    return !any(seen & splat(large));
  });
}

template <class T>
Progress decode_small(Scheme scheme, Input in, std::span<T> out) {
  using namespace simd;
  const auto store_four = [](Vector four, T* to) {
    if constexpr (std::is_floating_point_v<T>) {
      store(to, wasm_f64x2_convert_low_i32x4(four));
      store(to + 2, wasm_f64x2_convert_low_i32x4(zip64(four, four).second));
    } else if constexpr (sizeof(T) == 8) {
      store(to, wasm_i64x2_extend_low_i32x4(four));
      store(to + 2, wasm_i64x2_extend_high_i32x4(four));
    } else {
      store(to, four);
    }
  };
  const auto store_eight = [=](Vector eight, T* to) {
    store_four(wasm_i32x4_extend_low_i16x8(eight), to);
    store_four(wasm_i32x4_extend_high_i16x8(eight), to + 4);
  };

  return each_block({16, 16}, {16, 16}, in, out, [=](const std::uint8_t* from, T* to) {
    Vector bytes = load(from);
    if (top_bits(bytes) != 0) return false;
    if (scheme.has_sign_bit()) {
      bytes = scheme.sign == Sign::zigzag
                  ? (wasm_u16x8_shr(bytes, 1) & splat8<0x3F>()) ^ wasm_i8x16_sub(zero(), bytes & splat8<1>())
                  : wasm_i8x16_sub(bytes ^ splat8<0x40>(), splat8<0x40>());
      if (std::is_unsigned_v<T> && top_bits(bytes) != 0) return false;
    }
    store_eight(wasm_i16x8_extend_low_i8x16(bytes), to);
    store_eight(wasm_i16x8_extend_high_i8x16(bytes), to + 8);
    return true;
  });
}

}  // namespace bytewright::varint
