// SIMD128, from the compiler in WebAssembly and from SIMDe elsewhere, so native tests run the real kernels.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#ifdef __wasm_simd128__
#include <wasm_simd128.h>
#else
#define SIMDE_WASM_SIMD128_ENABLE_NATIVE_ALIASES
#include <simde/wasm/simd128.h>
#endif

namespace bytewright::simd {

static_assert(std::endian::native == std::endian::little, "lanes are laid out little-endian");

using Vector = v128_t;
inline constexpr std::size_t width = 16;

inline Vector load(const void* from) { return wasm_v128_load(from); }
inline void store(void* to, Vector value) { wasm_v128_store(to, value); }

template <class T>
T load_scalar(const void* from) {
  T value;
  std::memcpy(&value, from, sizeof value);
  return value;
}

template <class T>
void store_scalar(void* to, T value) {
  std::memcpy(to, &value, sizeof value);
}

/// Eight bytes from each of two places.
inline Vector load_halves(const void* low, const void* high) {
  return wasm_i64x2_replace_lane(wasm_v128_load64_zero(low), 1, load_scalar<std::int64_t>(high));
}

/// Hides a value from the optimiser, at no cost. LLVM would turn `x & mask` into a three-instruction select once
/// it knows the mask for a comparison, and make slow general shuffles out of some loads and shifts.
template <class T>
T opaque(T value) {
#ifdef __wasm_simd128__
  // From LLVM 19 on, a vector operand of `asm` is given a half-float type that crashes the compiler.
  if constexpr (__clang_major__ < 19 || sizeof value < width) asm("" : "+r"(value));
#endif
  return value;
}

/// A shift count that is not a constant. If LLVM could hoist it out of a loop, it would shift lane by lane.
inline unsigned by(unsigned count) {
#ifdef __wasm_simd128__
  asm volatile("" : "+r"(count));
#endif
  return count;
}

/// Four 16-bit values, as 32-bit lanes.
inline Vector load_widened(const void* from) { return opaque(wasm_u32x4_load16x4(opaque(from))); }

// Vector constants stand in memory, as they do in native code, and are loaded once before a loop. An immediate one is
// built anew at each use, which costs the kernels a quarter of their speed. Being weak keeps LLVM from folding them.
template <std::uint64_t low, std::uint64_t high>
#ifdef __wasm_simd128__
[[gnu::weak]] extern const std::array<std::uint64_t, 2> pooled{low, high};
#else
inline constexpr std::array<std::uint64_t, 2> pooled{low, high};
#endif

template <std::uint64_t low, std::uint64_t high = low>
Vector splat64() {
  return load(&pooled<low, high>);
}
template <std::uint32_t value>
Vector splat32() {
  return splat64<value * 0x100000001U>();
}
template <std::uint16_t value>
Vector splat16() {
  return splat32<value * 0x10001U>();
}
template <std::uint8_t value>
Vector splat8() {
  return splat32<value * 0x1010101U>();
}

inline Vector splat8(std::uint8_t value) { return wasm_i8x16_splat(static_cast<std::int8_t>(value)); }
inline Vector splat32(std::uint32_t value) { return wasm_i32x4_splat(static_cast<std::int32_t>(value)); }
inline Vector splat64(std::uint64_t value) { return wasm_i64x2_splat(static_cast<std::int64_t>(value)); }
inline Vector zero() { return splat32(0); }

// Comparisons are signed, and give all ones in the lanes where they hold.
inline Vector equal8(Vector a, Vector b) { return opaque(wasm_i8x16_eq(a, b)); }
inline Vector equal16(Vector a, Vector b) { return opaque(wasm_i16x8_eq(a, b)); }
inline Vector equal32(Vector a, Vector b) { return opaque(wasm_i32x4_eq(a, b)); }
inline Vector greater8(Vector a, Vector b) { return opaque(wasm_i8x16_gt(a, b)); }
inline Vector greater16(Vector a, Vector b) { return opaque(wasm_i16x8_gt(a, b)); }
inline Vector greater32(Vector a, Vector b) { return opaque(wasm_i32x4_gt(a, b)); }
inline Vector less8(Vector a, Vector b) { return greater8(b, a); }
inline Vector less32(Vector a, Vector b) { return greater32(b, a); }

inline Vector swizzle(Vector bytes, Vector control) { return wasm_i8x16_swizzle(bytes, control); }

/// Reverses the bytes of each 32-bit lane.
inline Vector reverse32(Vector words) { return swizzle(words, splat64<0x0405060700010203, 0x0C0D0E0F08090A0B>()); }

inline bool any(Vector value) { return wasm_v128_any_true(value); }
inline unsigned top_bits(Vector bytes) { return static_cast<unsigned>(wasm_i8x16_bitmask(bytes)); }
inline Vector select(Vector mask, Vector yes, Vector no) { return wasm_v128_bitselect(yes, no, mask); }
inline Vector without(Vector value, Vector mask) { return wasm_v128_andnot(value, mask); }

/// Two vectors that hold one sequence of lanes.
struct Pair {
  Vector first;
  Vector second;
};

inline Pair zip8(Vector a, Vector b) {
  return {wasm_i8x16_shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23),
          wasm_i8x16_shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31)};
}
inline Pair zip32(Vector a, Vector b) {
  return {wasm_i32x4_shuffle(a, b, 0, 4, 1, 5), wasm_i32x4_shuffle(a, b, 2, 6, 3, 7)};
}
inline Pair zip64(Vector a, Vector b) { return {wasm_i64x2_shuffle(a, b, 0, 2), wasm_i64x2_shuffle(a, b, 1, 3)}; }

/// The even 32-bit lanes, then the odd ones.
inline Pair unzip32(Vector a, Vector b) {
  return {wasm_i32x4_shuffle(a, b, 0, 2, 4, 6), wasm_i32x4_shuffle(a, b, 1, 3, 5, 7)};
}

/// A swizzle control whose byte `i` is `source(i)`. An index past 15 yields zero.
template <class Source>
Vector make_control(Source source) {
  std::array<std::uint8_t, width> control{};
  for (std::size_t i = 0; i < width; ++i) control[i] = static_cast<std::uint8_t>(source(i));
  return load(control.data());
}

/// For each 8-bit mask, the positions of its set bits, lowest first.
inline constexpr auto set_bits = [] {
  std::array<std::array<std::uint8_t, 8>, 256> table{};
  for (unsigned mask = 0; mask < table.size(); ++mask) {
    std::size_t found = 0;
    for (std::uint8_t bit = 0; bit < 8; ++bit) {
      if ((mask >> bit & 1U) != 0) table[mask][found++] = bit;
    }
  }
  return table;
}();

inline std::size_t count_bits(unsigned mask) { return static_cast<std::size_t>(std::popcount(mask)); }

/// Writes the bytes whose bit is set in `keep` and returns their end. Touches up to 16 bytes.
inline std::uint8_t* compress_bytes(Vector bytes, unsigned keep, std::uint8_t* out) {
  const unsigned low = keep & 0xFFU;
  const Vector control = load_halves(&set_bits[low], &set_bits[keep >> 8]);
  const Vector packed = swizzle(bytes, control | splat64<0, 0x0808080808080808>());
  store_scalar(out, wasm_i64x2_extract_lane(packed, 0));
  store_scalar(out + count_bits(low), wasm_i64x2_extract_lane(packed, 1));
  return out + count_bits(keep);
}

/// Writes the 16-bit lanes whose bit is set in `keep` and returns their end. Touches 16 bytes.
inline char16_t* compress_units(Vector units, unsigned keep, char16_t* out) {
  const Vector lanes = opaque(wasm_u16x8_load8x8(&set_bits[keep]));
  store(out, swizzle(units, wasm_i16x8_mul(lanes, splat16<0x0202>()) | splat16<0x0100>()));
  return out + count_bits(keep);
}

}  // namespace bytewright::simd
