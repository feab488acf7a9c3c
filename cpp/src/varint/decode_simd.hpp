// Decodes varints four at a time, with no branch on their lengths.
//
// 1. A batch of bytes is copied between margins, and a table turns its top bits into a list of item ends.
// 2. Four items are loaded whole, 8 or 16 bytes each, and transposed into quads: one vector holds the
//    lowest four groups of each item, the next the four above them.
// 3. Comparing each byte's weight with the item's length masks off the neighbours' bytes.
// 4. Each quad closes up into a limb of 28 bits, and the limbs join into values.
//
// Whatever is unusual (a value out of range, long padding, Kim's minus zero) is only noted as
// the loop runs, and then the whole batch is refused.
#pragma once

#include "driver.hpp"
#include "simd.hpp"
#include "varint/scheme.hpp"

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
    store(copy + whole, splat8<0xFF>());
    store(copy + whole + width, splat8<0xFF>());
    std::copy(in.data() + whole, in.data() + size_, copy + whole);

    starts_[0] = 0;
    std::uint16_t* next = &starts_[1];
    Vector base = splat16<1>();
    const auto list = [&](unsigned ends) {
      store(next, wasm_i16x8_add(opaque(wasm_u16x8_load8x8(&set_bits[ends])), base));
      next += count_bits(ends);
      base = opaque(wasm_i16x8_add(base, splat16<8>()));
    };
    const auto take = [&](const std::uint8_t* from, std::size_t at) {
      const Vector block = load(from + at);
      store(copy + at, block);
      const unsigned ends = top_bits(block) ^ 0xFFFFU;
      list(ends & 0xFFU);
      list(ends >> 8);
    };
    const std::uint8_t* source = in.data();
#pragma GCC unroll 2
    for (std::size_t at = 0; at < whole; at += width) take(source, at);
    take(copy, whole);
    return static_cast<std::size_t>(next - &starts_[1]);
  }

  /// Padding shows in two neighbouring bytes, so no item needs decoding to find it.
  [[gnu::noinline]] [[nodiscard]] bool has_padding(Scheme scheme) const {
    using namespace simd;
    Vector found = zero();
    for (const std::uint8_t* at = bytes(); at < bytes() + size_; at += width) {
      const Vector current = load(at);
      const Vector next = load(at + 1);
      if (scheme.high_first) {
        Vector empty_top = equal8(current, splat8<0x80>()) & ~less8(load(at - 1), zero());
        if (scheme.sign == Sign::marker) empty_top = empty_top & equal8(next & splat8<0x7F>(), zero());
        found = found | empty_top;
      } else {
        const Vector minus = less8(wasm_i8x16_add(current, current), zero());
        const Vector filler = scheme.sign == Sign::complement ? minus & splat8<0x7F>() : zero();
        found = found | (less8(current, zero()) & equal8(next, filler));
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
  /// Decodes the batch's first `count` items, a multiple of four, unless it has to refuse them.
  static bool run(const Batch& batch, std::size_t count, std::size_t max_bytes, bool is_signed, void* out) {
    using namespace simd;
    Seen seen{zero(), zero(), zero(), zero()};
    auto* to = static_cast<Lane*>(out);
    const std::uint8_t* bytes = opaque(batch.bytes() - (scheme.high_first ? reach : 0));
    const std::uint16_t* starts = opaque(batch.starts());
    for (const Lane* end = to + count; to != end; to += 4, starts += 4) decode_four(bytes, starts, to, seen);

    // In a narrow lane the fifth group is still a byte of its quad, and only its lowest bits fit.
    constexpr std::uint32_t fitting = ((1U << (4 + scheme.shift())) - 1) << (scheme.high_first ? 24 : 0);
    const Vector excess = is_wide ? wasm_u32x4_shr(seen.top, 8 + scheme.shift()) : seen.top & splat32(~fitting);
    const Vector wrong_sign = wasm_u32x4_shr(is_signed ? seen.bits : seen.negative, 31);
    return !any(excess | wrong_sign |
                greater32(seen.length, splat32(static_cast<std::uint32_t>(std::min(longest, max_bytes)))));
  }

 private:
  using Vector = simd::Vector;
  static constexpr Scheme scheme = scheme_of(format);
  static constexpr bool is_wide = sizeof(Lane) == 8;
  static constexpr std::size_t longest = is_wide ? 12 : 8;

  static constexpr std::size_t reach = is_wide ? 16 : 8;

  /// What all the items so far have had in them, lane by lane.
  struct Seen {
    Vector length;
    Vector top;
    Vector bits;
    Vector negative;
  };

  /// Step 2. Loads are anchored at the lowest group, so a byte's place in its lane fixes its weight.
  struct Quads {
    Vector low;
    Vector middle;
    Vector high;
  };

  static Quads gather(const std::uint8_t* bytes, const std::uint16_t* starts) {
    using namespace simd;
    const auto item = [&](std::size_t i) { return bytes + starts[scheme.high_first ? i + 1 : i]; };
    if constexpr (is_wide) {
      const Pair first_two = zip32(load(item(0)), load(item(1)));
      const Pair last_two = zip32(load(item(2)), load(item(3)));
      const Pair front = zip64(first_two.first, last_two.first);
      const Pair back = zip64(first_two.second, last_two.second);
      return scheme.high_first ? Quads{back.second, back.first, front.second}
                               : Quads{front.first, front.second, back.first};
    } else {
      const Pair quads = unzip32(load_halves(item(0), item(1)), load_halves(item(2), item(3)));
      return scheme.high_first ? Quads{quads.second, quads.first, zero()} : Quads{quads.first, quads.second, zero()};
    }
  }

  /// The weight of each byte in quad `index`, plus `offset`.
  template <unsigned index, unsigned offset>
  static Vector weights() {
    return simd::splat32<(scheme.high_first ? 0x00010203U : 0x03020100U) + 0x01010101U * (4 * index + offset)>();
  }

  /// All ones in the lane of each negative item.
  static Vector find_negatives(const Quads& quads, Vector lengths) {
    using namespace simd;
    if constexpr (scheme.sign == Sign::none) return zero();
    if constexpr (scheme.sign == Sign::zigzag) return wasm_i32x4_shr(wasm_i32x4_shl(quads.low, 31), 31);
    Vector top = (quads.low & equal8(lengths, weights<0, 1>())) | (quads.middle & equal8(lengths, weights<1, 1>()));
    if constexpr (is_wide) top = top | (quads.high & equal8(lengths, weights<2, 1>()));
    const Vector minus = scheme.sign == Sign::marker ? equal8(top, splat8<0x80>()) : top;
    return greater32(minus & splat8<0x40>(), zero());
  }

  /// Step 3. A negative in two's complement is inverted too.
  template <unsigned index>
  static Vector own_groups(Vector quad, Vector lengths, Vector negative) {
    using namespace simd;
    if constexpr (scheme.sign == Sign::complement) quad = quad ^ negative;
    return opaque(quad & greater8(lengths, weights<index, 0>()) & splat8<0x7F>());
  }

  /// Step 4: pairs of 7 bits close up into 14, and a dot product joins those.
  static Vector close_up(Vector groups) {
    using namespace simd;
    const Vector second = opaque(wasm_u16x8_shr(groups, 8));
    if constexpr (scheme.high_first) {
      const Vector pairs = wasm_u16x8_shr(opaque(wasm_i16x8_shl(groups, 8)), 1) | second;
      return wasm_i32x4_dot_i16x8(pairs, splat32<0x00014000>());
    } else {
      return wasm_i32x4_dot_i16x8(wasm_i16x8_sub(groups, wasm_i16x8_shl(second, 7)), splat32<0x40000001>());
    }
  }

  static void decode_four(const std::uint8_t* bytes, const std::uint16_t* starts, Lane* to, Seen& seen) {
    using namespace simd;
    const Vector length = wasm_i32x4_sub(load_widened(starts + 1), load_widened(starts));
    const Vector lengths = wasm_i32x4_mul(length, splat8<1>());
    const Quads quads = gather(bytes, starts);
    const Vector negative = find_negatives(quads, lengths);

    constexpr unsigned shift = scheme.shift();
    Vector low = wasm_u32x4_shr(close_up(own_groups<0>(quads.low, lengths, negative)), shift);
    Vector high = zero();
    Vector top = own_groups<1>(quads.middle, lengths, negative);
    if constexpr (is_wide) {
      const Vector middle = close_up(top);
      top = close_up(own_groups<2>(quads.high, lengths, negative));
      low = low | wasm_i32x4_shl(middle, 28 - shift);
      high = wasm_u32x4_shr(middle, 4 + shift) | wasm_i32x4_shl(top, 24 - shift);
    } else {
      low = low | wasm_i32x4_shl(top, (scheme.high_first ? 4 : 28) - shift);
    }

    // A negative is the complement of these bits, once Kim's magnitude has lost one.
    if constexpr (scheme.sign == Sign::marker) {
      if constexpr (is_wide) high = wasm_i32x4_add(high, negative & equal32(low, zero()));
      low = wasm_i32x4_add(low, negative);
    }
    if constexpr (is_wide) {
      const Pair values = zip32(low ^ negative, high ^ negative);
      store(to, values.first);
      store(to + 2, values.second);
    } else {
      store(to, low ^ negative);
    }
    seen = {wasm_i32x4_max(seen.length, length), seen.top | top, seen.bits | (is_wide ? high : low),
            seen.negative | negative};
  }
};

}  // namespace bytewright::varint
