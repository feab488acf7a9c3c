// Decodes varints four at a time, with no branch on their lengths.
//
// 1. A batch of bytes is copied between margins, and a table turns its top bits into a list of item ends.
// 2. Four items are loaded whole, 8 or 16 bytes each, and transposed into quads: one vector holds the
//    lowest four groups of each item, the next the four above them.
// 3. Comparing each byte's weight with the item's length masks off the neighbours' bytes.
// 4. Each quad closes up into a limb of 28 bits, and the limbs join into values.
//
// Whatever is unusual (a value out of range, long padding, Kim's minus zero) stops the kernel.
#pragma once

#include "driver.hpp"
#include "simd.hpp"
#include "varint/layout.hpp"

namespace bytewright::varint {

/// Step 1, which is the same for every format and type.
class Batch {
 public:
  static constexpr std::size_t capacity = 1024;

  /// Takes the first `capacity` bytes at most, and returns how many items end in them.
  [[gnu::noinline]] std::size_t index(Input in) {
    using namespace simd;
    size_ = std::min(in.size(), capacity);
    std::uint8_t* copy = &bytes_[width];
    store(copy - width, zero());
    const std::size_t whole = size_ / width * width;
    // Continuation bytes after the input neither end an item nor look like padding.
    store(copy + whole, splat8(0xFF));
    store(copy + whole + width, splat8(0xFF));
    std::copy(in.data() + whole, in.data() + size_, copy + whole);

    starts_[0] = 0;
    std::uint16_t* next = &starts_[1];
    Vector base = splat16(1);
    const auto list = [&](unsigned ends) {
      store(next, wasm_i16x8_add(wasm_u16x8_load8x8(&set_bits[ends]), base));
      next += count_bits(ends);
      base = wasm_i16x8_add(base, splat16(8));
    };
    for (std::size_t at = 0; at < size_; at += width) {
      const Vector block = load(at < whole ? &in[at] : copy + at);
      store(copy + at, block);
      const unsigned ends = top_bits(block) ^ 0xFFFFU;
      list(ends & 0xFFU);
      list(ends >> 8);
    }
    return static_cast<std::size_t>(next - &starts_[1]);
  }

  /// Padding shows in two neighbouring bytes, so no item needs decoding to find it.
  [[gnu::noinline]] [[nodiscard]] bool has_padding(Layout layout) const {
    using namespace simd;
    Vector found = zero();
    for (const std::uint8_t* at = bytes(); at < bytes() + size_; at += width) {
      const Vector current = load(at);
      const Vector next = load(at + 1);
      if (layout.high_first) {
        Vector empty_top = wasm_i8x16_eq(current, splat8(0x80)) & wasm_i8x16_ge(load(at - 1), zero());
        if (layout.sign == Sign::marker) empty_top = empty_top & wasm_i8x16_eq(next & splat8(0x7F), zero());
        found = found | empty_top;
      } else {
        const Vector minus = wasm_i8x16_lt(wasm_i8x16_add(current, current), zero());
        const Vector filler = layout.sign == Sign::complement ? minus & splat8(0x7F) : zero();
        found = found | (wasm_i8x16_lt(current, zero()) & wasm_i8x16_eq(next, filler));
      }
    }
    return any(found);
  }

  [[nodiscard]] const std::uint8_t* bytes() const { return &bytes_[simd::width]; }

  /// Item `i` runs from `starts()[i]` to `starts()[i + 1]`.
  [[nodiscard]] const std::uint16_t* starts() const { return starts_.data(); }

 private:
  std::size_t size_;
  std::array<std::uint8_t, capacity + 3 * simd::width> bytes_;
  std::array<std::uint16_t, capacity + simd::width> starts_;
};

/// `Lane` is an unsigned integer of the values' size. Their sign is left to run time, to halve the code.
template <Format format, class Lane>
class VectorDecoder {
 public:
  /// Decodes the batch's first `count` items at most, and returns how many it did.
  static std::size_t run(const Batch& batch, std::size_t count, bool is_signed, void* out) {
    const Vector if_signed = wasm_i32x4_splat(is_signed ? -1 : 0);
    auto* to = static_cast<Lane*>(out);
    std::size_t done = 0;
    while (done + 4 <= count && decode_four(batch.bytes(), batch.starts() + done, if_signed, to + done)) done += 4;
    return done;
  }

 private:
  using Vector = simd::Vector;
  static constexpr Layout layout = layout_of(format);
  static constexpr bool is_wide = sizeof(Lane) == 8;
  static constexpr unsigned longest = is_wide ? 12 : 8;

  /// Step 2. Loads are anchored at the lowest group, so a byte's place in its lane fixes its weight.
  struct Quads {
    Vector low;
    Vector middle;
    Vector high;
  };

  static Quads gather(const std::uint8_t* bytes, const std::uint16_t* starts) {
    using namespace simd;
    constexpr std::size_t reach = is_wide ? 16 : 8;
    const auto item = [&](std::size_t i) {
      return layout.high_first ? bytes - reach + starts[i + 1] : bytes + starts[i];
    };
    if constexpr (is_wide) {
      const Pair first_two = zip32(load(item(0)), load(item(1)));
      const Pair last_two = zip32(load(item(2)), load(item(3)));
      const Pair front = zip64(first_two.first, last_two.first);
      const Pair back = zip64(first_two.second, last_two.second);
      return layout.high_first ? Quads{back.second, back.first, front.second}
                               : Quads{front.first, front.second, back.first};
    } else {
      const Pair quads = unzip32(load_halves(item(0), item(1)), load_halves(item(2), item(3)));
      return layout.high_first ? Quads{quads.second, quads.first, zero()} : Quads{quads.first, quads.second, zero()};
    }
  }

  /// The weight of each byte in quad `index`, plus `offset`.
  static Vector weights(unsigned index, unsigned offset) {
    return simd::splat32((layout.high_first ? 0x00010203U : 0x03020100U) + 0x01010101U * (4 * index + offset));
  }

  /// All ones in the lane of each negative item.
  static Vector find_negatives(const Quads& quads, Vector lengths) {
    using namespace simd;
    if constexpr (layout.sign == Sign::none) return zero();
    if constexpr (layout.sign == Sign::zigzag) return wasm_i32x4_shr(wasm_i32x4_shl(quads.low, 31), 31);
    Vector top =
        (quads.low & wasm_i8x16_eq(lengths, weights(0, 1))) | (quads.middle & wasm_i8x16_eq(lengths, weights(1, 1)));
    if constexpr (is_wide) top = top | (quads.high & wasm_i8x16_eq(lengths, weights(2, 1)));
    const Vector minus = layout.sign == Sign::marker ? wasm_i8x16_eq(top, splat8(0x80)) : top & splat8(0x40);
    return wasm_i32x4_ne(minus, zero());
  }

  /// Step 4: pairs of 7 bits close up into 14, and a dot product joins those.
  static Vector close_up(Vector groups) {
    using namespace simd;
    if constexpr (layout.high_first) {
      const Vector pairs = wasm_u16x8_shr(wasm_i16x8_shl(groups, 8), 1) | wasm_u16x8_shr(groups, 8);
      return wasm_i32x4_dot_i16x8(pairs, splat32(0x00014000));
    } else {
      const Vector pairs = wasm_i16x8_sub(groups, wasm_i16x8_shl(wasm_u16x8_shr(groups, 8), 7));
      return wasm_i32x4_dot_i16x8(pairs, splat32(0x40000001));
    }
  }

  static bool decode_four(const std::uint8_t* bytes, const std::uint16_t* starts, Vector if_signed, Lane* to) {
    using namespace simd;
    const Vector length = wasm_i32x4_sub(wasm_u32x4_load16x4(starts + 1), wasm_u32x4_load16x4(starts));
    const Vector lengths = wasm_i32x4_mul(length, splat8(1));
    const Quads quads = gather(bytes, starts);
    const Vector negative = find_negatives(quads, lengths);
    const auto limb = [&](Vector quad, unsigned index) {
      if constexpr (layout.sign == Sign::complement) quad = quad ^ negative;
      return close_up(quad & wasm_i8x16_gt(lengths, weights(index, 0)) & splat8(0x7F));
    };

    constexpr unsigned shift = layout.shift();
    const Vector middle = limb(quads.middle, 1);
    Vector low = wasm_u32x4_shr(limb(quads.low, 0), shift) | wasm_i32x4_shl(middle, 28 - shift);
    Vector high = wasm_u32x4_shr(middle, 4 + shift);
    Vector excess = high;
    if constexpr (is_wide) {
      const Vector top = limb(quads.high, 2);
      high = high | wasm_i32x4_shl(top, 24 - shift);
      excess = wasm_u32x4_shr(top, 8 + shift);
    }

    // A negative is the complement of these bits, once Kim's magnitude has lost one.
    if constexpr (layout.sign == Sign::marker) {
      high = wasm_i32x4_add(high, negative & wasm_i32x4_eq(low, zero()));
      low = wasm_i32x4_add(low, negative);
    }
    if constexpr (is_wide) {
      const Pair values = zip32(low ^ negative, high ^ negative);
      store(to, values.first);
      store(to + 2, values.second);
    } else {
      store(to, low ^ negative);
    }
    const Vector wrong_sign = wasm_u32x4_shr(select(if_signed, is_wide ? high : low, negative), 31);
    return !any(excess | wrong_sign | wasm_i32x4_gt(length, splat32(longest)));
  }
};

}  // namespace bytewright::varint
