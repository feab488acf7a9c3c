// Safe integers between doubles and 64-bit integers, which SIMD128 has no instructions for. Both ways rest
// on the same fact: a double from 2^52 to 2^53 holds an integer in its fraction, bit for bit.
#pragma once

#include "simd.hpp"
#include "varint/scheme.hpp"

namespace bytewright::varint {

/// Converts four at a time, and returns how many came before the first four with an unsafe one.
[[gnu::noinline]] inline std::size_t to_integers(const double* from, std::size_t count, std::int64_t* to) {
  using namespace simd;
  const Vector two52 = wasm_f64x2_splat(0x1p52);
  const auto convert = [=](std::size_t at) {
    const Vector doubles = load(from + at);
    const Vector size = wasm_f64x2_abs(doubles);
    const Vector is_small = wasm_f64x2_lt(size, two52);
    const Vector fraction = wasm_i64x2_sub(wasm_f64x2_add(size, is_small & two52), two52);
    const Vector magnitude = fraction | without(splat64<(1ULL << 52)>(), is_small);
    const Vector negative = wasm_f64x2_lt(doubles, zero());
    store(to + at, wasm_i64x2_sub(magnitude ^ negative, negative));
    const Vector clamped = wasm_f64x2_pmin(size, wasm_f64x2_splat(static_cast<double>(max_safe_integer)));
    return wasm_f64x2_ne(wasm_f64x2_trunc(clamped), size);
  };
  std::size_t done = 0;
  while (done + 4 <= count && !any(convert(done) | convert(done + 2))) done += 4;
  return done;
}

/// The same for values that fit 32 bits, signed, as most do.
[[gnu::noinline]] inline std::size_t to_integers(const double* from, std::size_t count, std::int32_t* to) {
  using namespace simd;
  const Vector bias = wasm_f64x2_splat(0x1p52 + 0x1p31);
  std::size_t done = 0;
  for (; done + 4 <= count; done += 4) {
    const Pair doubles{load(from + done), load(from + done + 2)};
    const Pair sums{wasm_f64x2_add(doubles.first, bias), wasm_f64x2_add(doubles.second, bias)};
    const Vector rounded = wasm_f64x2_ne(wasm_f64x2_sub(sums.first, bias), doubles.first) |
                           wasm_f64x2_ne(wasm_f64x2_sub(sums.second, bias), doubles.second);
    const Pair halves = unzip32(sums.first, sums.second);
    if (any(rounded | (halves.second ^ splat32<0x43300000>()))) break;
    store(to + done, halves.first ^ splat32<0x80000000>());
  }
  return done;
}

/// Converts 64-bit integers in place, and returns how many came before the first four with an unsafe one.
[[gnu::noinline]] inline std::size_t to_doubles(double* values, std::size_t count) {
  using namespace simd;
  const auto convert = [=](std::size_t at) {
    const Vector value = load(values + at);
    const Vector low = (value & splat64<0xFFFFFFFF>()) | wasm_f64x2_splat(0x1p52);
    const Vector high = wasm_u64x2_shr(value, 32) ^ wasm_f64x2_splat(0x1p84 + 0x1p63);
    const Vector sum = wasm_f64x2_add(wasm_f64x2_sub(high, wasm_f64x2_splat(0x1p84 + 0x1p63 + 0x1p52)), low);
    store(values + at, sum);
    return wasm_f64x2_ge(wasm_f64x2_abs(sum), wasm_f64x2_splat(0x1p53));
  };
  std::size_t done = 0;
  while (done + 4 <= count && !any(convert(done) | convert(done + 2))) done += 4;
  return done;
}

}  // namespace bytewright::varint
