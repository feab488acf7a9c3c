// Encodes UTF-16 sixteen units at a time, by the cheapest of these that the block allows:
//
// - ASCII is narrowed, as is all of Latin-1 in that encoding.
// - When no character needs over two bytes, each is written in a 16-bit lane as if it needed two, and the
//   unused bytes are squeezed out.
// - Otherwise the same is done in 32-bit lanes. A surrogate pair becomes a code point in the high
//   surrogate's lane, and the low surrogate's lane is squeezed out whole.
//
// UTF-16 itself is only checked and, for big-endian, swapped. A lone surrogate stops the kernel.
#pragma once

#include "text/scalar.hpp"
#include "text/utf16_simd.hpp"

namespace bytewright::text {

template <Encoding encoding>
class VectorEncoder {
 public:
  static Progress run(std::span<const char16_t> in, Output out) { return each_text_block<block>({17, 64}, in, out); }

 private:
  static constexpr bool is_kim = encoding == Encoding::kim;
  static constexpr bool is_variable = is_kim || encoding == Encoding::utf8;
  static constexpr bool is_one_byte = highest_of(encoding) <= 0xFF;
  static constexpr bool is_utf16 = encoding == Encoding::utf16be || encoding == Encoding::utf16le;
  static constexpr bool swap = order_of(encoding) == endian::Order::big;

  static bool block(const char16_t*& from, std::uint8_t*& to) {
    const Vector first = load(from);
    const Vector second = load(from + 8);
    if constexpr (is_variable || is_one_byte) {
      constexpr std::uint16_t too_high = encoding == Encoding::latin1 ? 0xFF00 : 0xFF80;
      if (!any((first | second) & splat16<too_high>())) {
        store(to, wasm_u8x16_narrow_i16x8(first, second));
        to += 16;
        from += 16;
        return true;
      }
    }
    if constexpr (is_one_byte) return false;
    if constexpr (is_variable) {
      if (!any((first | second) & splat16<is_kim ? 0xC000 : 0xF800>())) {
        to = put_short(second, put_short(first, to));
        from += 16;
        return true;
      }
    }

    const bool has_pairs = any(is_surrogate(first) | is_surrogate(second));
    const std::size_t length = has_pairs ? paired_length<false>(from) : 16;
    if (length == 0) return false;
    if constexpr (is_utf16) {
      store(to, swap16<swap>(first));
      store(to + 16, swap16<swap>(second));
      if (has_pairs) store(to + 18, swap16<swap>(load(from + 9)));
      to += 2 * length;
    } else if (has_pairs) {
      for (std::size_t at = 0; at < 16; at += 4) to = put_paired(from + at, to);
    } else {
#pragma GCC unroll 4
      for (std::size_t at = 0; at < 16; at += 4) to = put_long<false>(load_widened(from + at), zero(), to);
    }
    from += length;
    return true;
  }

  /// Eight characters of one or two bytes. The lead is in the low half of a lane, and ASCII has none.
  static std::uint8_t* put_short(Vector units, std::uint8_t* to) {
    const Vector has_lead = greater16(units, splat16<0x7F>());
    const Vector last = wasm_i16x8_shl(units, 8);
    const Vector bytes = is_kim ? wasm_u16x8_shr(units, 7) | (last & splat16<0x7F00>()) | splat16<0x0080>()
                                : wasm_u16x8_shr(units, 6) | without(last, has_lead & splat16<0xC000>()) |
                                      (has_lead & splat16<0x80C0>());
    return compress_bytes(bytes, top_bits(has_lead) | 0xAAAAU, to);
  }

  static std::uint8_t* put_paired(const char16_t* from, std::uint8_t* to) {
    const Vector units = load_widened(from);
    const Vector kind = wasm_u32x4_shr(units, 10);
    const Vector sum = wasm_i32x4_add(wasm_i32x4_shl(units, 10), load_widened(from + 1));
    const Vector joined = wasm_i32x4_sub(sum, splat32<((0xD800 << 10) + 0xDC00 - 0x10000)>());
    const Vector codes = select(equal32(kind, splat32<(0xD800 >> 10)>()), joined, units);
    return put_long<true>(codes, equal32(kind, splat32<(0xDC00 >> 10)>()), to);
  }

  template <std::uint32_t bound>
  static Vector reaches(Vector codes) {
    return greater32(codes, splat32<bound - 1>());
  }

  /// Four code points, but for the lanes set in `dropped`. A character ends in the top byte of its lane.
  template <bool has_pairs>
  static std::uint8_t* put_long(Vector codes, Vector dropped, std::uint8_t* to) {
    if constexpr (is_kim) {
      const Vector groups = (wasm_i32x4_shl(codes, 24) & splat32<0x7F000000>()) |
                            (wasm_i32x4_shl(codes, 9) & splat32<0x007F0000>()) | wasm_u32x4_shr(codes, 6);
      const Vector used =
          (reaches<0x80>(codes) & splat32<0x00800000>()) | (reaches<0x4000>(codes) & splat32<0x00008000>());
      return compress_bytes(groups | used, top_bits(without(used | splat32<0x80000000>(), dropped)), to);
    } else if constexpr (is_variable) {
      const Vector two = reaches<0x80>(codes);
      Vector groups = without(wasm_i32x4_shl(codes, 24), two & splat32<0xC0000000>()) |
                      (wasm_i32x4_shl(codes, 10) & splat32<0x003F0000>()) |
                      (wasm_u32x4_shr(codes, 4) & splat32<0x3F00>());
      // Each step turns the marks of one length into those of the next: 110, then 1110, then 11110.
      Vector marks = (two & splat32<0x80C00000>()) ^ (reaches<0x800>(codes) & splat32<0x0040E000>());
      if constexpr (has_pairs) {
        groups = groups | wasm_u32x4_shr(codes, 18);
        marks = marks ^ (reaches<0x10000>(codes) & splat32<0x000060F0>());
      }
      return compress_bytes(groups | marks, top_bits(without(marks | splat32<0x80000000>(), dropped)), to);
    } else if constexpr (has_pairs) {
      return compress_bytes(swap32<swap>(codes), top_bits(dropped) ^ 0xFFFFU, to);
    } else {
      store(to, swap32<swap>(codes));
      return to + width;
    }
  }
};

}  // namespace bytewright::text
