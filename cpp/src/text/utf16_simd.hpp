// What the vector kernels need to know about UTF-16, and the loop that runs their blocks.
#pragma once

#include "driver.hpp"
#include "simd.hpp"

namespace bytewright::text {

using namespace simd;

inline Vector is_surrogate(Vector units) { return equal16(units & splat16<0xF800>(), splat16<0xD800>()); }
inline Vector is_high(Vector units) { return equal16(units & splat16<0xFC00>(), splat16<0xD800>()); }
inline Vector is_low(Vector units) { return equal16(units & splat16<0xFC00>(), splat16<0xDC00>()); }

template <bool swap>
Vector swap16(Vector units) {
  return swap ? opaque(wasm_i16x8_shl(units, 8)) | wasm_u16x8_shr(units, 8) : units;
}

template <bool swap>
Vector swap32(Vector words) {
  return swap ? reverse32(words) : words;
}

/// Checks that among 17 units a low surrogate follows every high one and nothing else. Returns how many
/// units the characters that start in the first 16 take (16 or 17), or 0 for a lone surrogate.
template <bool swap>
std::size_t paired_length(const void* units) {
  const auto from = [=](std::size_t index) {
    return swap16<swap>(load(static_cast<const std::uint8_t*>(units) + 2 * index));
  };
  const Vector lone = (is_high(from(0)) ^ is_low(from(1))) | (is_high(from(8)) ^ is_low(from(9)));
  if (any(lone) || (top_bits(is_low(from(0))) & 1U) != 0) return 0;
  return 16 + (top_bits(is_high(from(8))) >> 15);
}

/// Runs `block(from, to)`, which advances both pointers or refuses, while `reach` fits both spans. A block
/// starts at a character boundary and ends at one.
template <auto block, class In, class Out>
Progress each_text_block(Stride reach, std::span<const In> in, std::span<Out> out) {
  if (in.size() < reach.in || out.size() < reach.out) return {};
  const In* from = in.data();
  Out* to = out.data();
  const In* last_from = from + (in.size() - reach.in);
  const Out* last_to = to + (out.size() - reach.out);
  while (from <= last_from && to <= last_to && block(from, to)) {
  }
  return {static_cast<std::size_t>(from - in.data()), static_cast<std::size_t>(to - out.data())};
}

}  // namespace bytewright::text
