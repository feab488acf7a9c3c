// Decodes to UTF-16 a block at a time. Anything invalid stops the kernel.
//
// Kim and UTF-8 take 16 bytes. Every byte is treated as if a character ended there: with the one, two and
// three bytes before it shifted alongside, the low and high byte of that character are computed for all
// sixteen at once. The lanes where a character really ends are kept. A character past U+FFFF keeps its
// last two lanes, which become the surrogates. The next block starts after the last whole character.
//
// UTF-16 is checked and, for big-endian, swapped. UTF-32 is narrowed, or split into surrogates. Latin-1 and
// ASCII are widened.
#pragma once

#include "text/scalar.hpp"
#include "text/utf16_simd.hpp"

namespace bytewright::text {

/// The byte `distance` places before each, with zeros before the block.
template <int distance>
Vector earlier(Vector bytes) {
  constexpr int at = 16 - distance;
  return opaque(wasm_i8x16_shuffle(zero(), bytes, at, at + 1, at + 2, at + 3, at + 4, at + 5, at + 6, at + 7, at + 8,
                                   at + 9, at + 10, at + 11, at + 12, at + 13, at + 14, at + 15));
}

template <std::uint8_t bound>
Vector at_least(Vector bytes) {
  return opaque(wasm_u8x16_ge(bytes, splat8<bound>()));
}

/// Among bytes from 80 up only: as signed bytes those are the smallest, so one comparison will do.
template <std::uint8_t bound>
Vector below(Vector bytes) {
  return less8(bytes, splat8<bound>());
}

template <std::uint8_t value>
Vector equals(Vector bytes) {
  return equal8(bytes, splat8<value>());
}

/// What each of sixteen bytes would decode to, if a character ended there.
struct Candidates {
  Vector low;
  Vector high;
  unsigned ends;        ///< Where characters do end.
  Vector before_last;   ///< The last byte but one of each character past U+FFFF.
  unsigned extra_bits;  ///< How many bits that lane holds below the high surrogate's.
};

inline void put_candidates(const Candidates& found, const std::uint8_t*& from, char16_t*& to) {
  const auto length = static_cast<unsigned>(std::bit_width(found.ends | 1U));
  Pair units = zip8(found.low, found.high);
  unsigned keep = found.ends;
  if (const unsigned highs = top_bits(found.before_last); highs != 0) {
    const Vector last = earlier<1>(found.before_last);
    const Pair is_high = zip8(found.before_last, found.before_last);
    const Pair is_low = zip8(last, last);
    const auto to_surrogates = [&](Vector lanes, Vector high, Vector low) {
      const Vector as_high = wasm_i16x8_add(wasm_u16x8_shr(lanes, found.extra_bits), splat16<0xD7C0>());
      return select(high, as_high, select(low, (lanes & splat16<0x3FF>()) | splat16<0xDC00>(), lanes));
    };
    units = {to_surrogates(units.first, is_high.first, is_low.first),
             to_surrogates(units.second, is_high.second, is_low.second)};
    keep |= highs & ((1U << length) - 1);
  }
  to = compress_units(units.second, keep >> 8, compress_units(units.first, keep & 0xFFU, to));
  from += length;
}

inline bool put_widened(Vector bytes, const std::uint8_t*& from, char16_t*& to) {
  store(to, wasm_u16x8_extend_low_u8x16(bytes));
  store(to + 8, wasm_u16x8_extend_high_u8x16(bytes));
  from += 16;
  to += 16;
  return true;
}

inline bool decode_kim_block(const std::uint8_t*& from, char16_t*& to) {
  const Vector bytes = load(from);
  const unsigned continued = top_bits(bytes);
  if (continued == 0) return put_widened(bytes, from, to);

  const Vector goes_on = less8(bytes, opaque(zero()));
  const Vector has_second = earlier<1>(goes_on);
  const Vector group0 = bytes & splat8<0x7F>();
  const Vector group1 = earlier<1>(group0 & goes_on);
  const Vector low = group0 | (wasm_i16x8_shl(group1, 7) & splat8<0x80>());
  Candidates found{low, wasm_u16x8_shr(group1, 1) & splat8<0x3F>(), continued ^ 0xFFFFU, zero(), 3};
  Vector invalid = without(equals<0x80>(bytes), has_second);

  if ((continued & continued << 1) != 0) {
    const Vector middle = goes_on & has_second;
    const Vector group2 = earlier<1>(group1 & goes_on);
    found.high = found.high | (wasm_i16x8_shl(group2, 6) & splat8<0xC0>());
    found.before_last = middle & greater8(group1, splat8<3>());
    const Vector surrogate = equals<3>(group2) & equals<0x30>(group1 & splat8<0x70>());
    const Vector too_long = middle & earlier<1>(middle);
    invalid = invalid | surrogate | too_long | greater8(group2, splat8<(0x10FFFF >> 14)>());
  }
  if (any(invalid)) return false;
  put_candidates(found, from, to);
  return true;
}

inline bool decode_utf8_block(const std::uint8_t*& from, char16_t*& to) {
  const Vector bytes = load(from);
  if (top_bits(bytes) == 0) return put_widened(bytes, from, to);

  const Vector trailing = below<0xC0>(bytes);
  const Vector previous = earlier<1>(bytes);
  const Vector group1 = previous & trailing;
  const Vector low = (bytes & splat8<0x7F>()) | (wasm_i16x8_shl(group1, 6) & splat8<0xC0>());
  Candidates found{low, wasm_u16x8_shr(group1, 2) & splat8<0x0F>(), 0, zero(), 4};
  Vector goes_on = at_least<0xC0>(bytes);
  Vector invalid = goes_on & below<0xC2>(bytes);

  if (const Vector long_lead = at_least<0xE0>(bytes); any(long_lead)) {
    found.high = found.high | (wasm_i16x8_shl(earlier<2>(bytes & long_lead), 4) & splat8<0xF0>());
    goes_on = goes_on | earlier<1>(long_lead);
    invalid =
        invalid | (equals<0xE0>(previous) & below<0xA0>(bytes)) | without(equals<0xED>(previous), below<0xA0>(bytes));
    if (const Vector longest_lead = at_least<0xF0>(bytes); any(longest_lead)) {
      found.before_last = earlier<2>(longest_lead);
      goes_on = goes_on | found.before_last;
      invalid = invalid | at_least<0xF5>(bytes) | (equals<0xF0>(previous) & below<0x90>(bytes)) |
                without(equals<0xF4>(previous), below<0x90>(bytes));
    }
  }
  if (any(invalid | (earlier<1>(goes_on) ^ trailing))) return false;
  found.ends = top_bits(goes_on) ^ 0xFFFFU;
  put_candidates(found, from, to);
  return true;
}

template <Encoding encoding>
bool decode_bytes_block(const std::uint8_t*& from, char16_t*& to) {
  const Vector bytes = load(from);
  return (encoding == Encoding::latin1 || top_bits(bytes) == 0) && put_widened(bytes, from, to);
}

template <bool swap>
bool decode_utf16_block(const std::uint8_t*& from, char16_t*& to) {
  const Vector first = swap16<swap>(load(from));
  const Vector second = swap16<swap>(load(from + 16));
  std::size_t length = 16;
  if (any(is_surrogate(first) | is_surrogate(second))) {
    length = paired_length<swap>(from);
    store(to + 9, swap16<swap>(load(from + 18)));
  }
  store(to, first);
  store(to + 8, second);
  from += 2 * length;
  to += length;
  return length != 0;
}

template <bool swap>
bool decode_utf32_block(const std::uint8_t*& from, char16_t*& to) {
  const Vector first = swap32<swap>(load(from));
  const Vector second = swap32<swap>(load(from + 16));
  // Narrowing saturates: past U+FFFF it gives 0 or FFFF, neither of which looks like a surrogate.
  const Vector units = wasm_u16x8_narrow_i32x4(first, second);
  if (any(is_surrogate(units))) return false;
  if (!any((first | second) & splat32<0xFFFF0000>())) {
    store(to, units);
    to += 8;
  } else {
    if (any(wasm_u32x4_gt(wasm_u32x4_max(first, second), splat32<0x10FFFF>()))) return false;
    const auto put = [&](Vector codes) {
      const Vector is_pair = greater32(codes, splat32<0xFFFF>());
      const Vector halves = wasm_u32x4_shr(codes, 10) | wasm_i32x4_shl(codes & splat32<0x3FF>(), 16);
      const Vector lanes = select(is_pair, wasm_i32x4_add(halves, splat32<0xDC00D7C0>()), codes);
      to = compress_units(lanes, static_cast<unsigned>(wasm_i16x8_bitmask(is_pair)) | 0x55U, to);
    };
    put(first);
    put(second);
  }
  from += 32;
  return true;
}

}  // namespace bytewright::text
