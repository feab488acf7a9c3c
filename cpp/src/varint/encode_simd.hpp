// Encodes varints four at a time, with no branch on their lengths.
//
// 1. Each value is cut into limbs of 28 bits, one vector a limb, and each limb is spread over four bytes.
// 2. The limbs are interleaved, so that a vector holds the groups of two 32-bit values or one 64-bit value.
// 3. The values' lengths choose a row of a table. Its swizzle drops the unused groups and puts the rest in their
//    order on the wire; its marks are the continuation bits. Kim's sign is just one more group, an empty one.
// 4. The vector is stored whole and the output advances by the lengths, so the next store overwrites the excess.
#pragma once

#include "driver.hpp"
#include "simd.hpp"
#include "varint/scheme.hpp"

namespace bytewright::varint {

struct Row {
  std::array<std::uint8_t, simd::width> control{};
  std::array<std::uint8_t, simd::width> marks{};

  /// Puts an item at byte `at`, from the groups that start at byte `source`.
  constexpr void place(bool high_first, std::size_t at, std::size_t length, std::size_t source) {
    for (std::size_t i = 0; i < length; ++i) {
      control[at + i] = static_cast<std::uint8_t>(source + (high_first ? length - 1 - i : i));
      marks[at + i] = i + 1 < length ? 0x80 : 0;
    }
  }
};

/// The longest items, which are Kim's negatives.
inline constexpr std::size_t longest_narrow = 6;
inline constexpr std::size_t longest_wide = 11;

/// For two items, by `longest_narrow * (first length - 1) + (second length - 1)`.
template <bool high_first>
inline constexpr auto pair_rows = [] {
  std::array<Row, longest_narrow * longest_narrow> rows{};
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i].place(high_first, 0, i / longest_narrow + 1, 0);
    rows[i].place(high_first, i / longest_narrow + 1, i % longest_narrow + 1, 8);
  }
  return rows;
}();

/// For one item, by its length.
template <bool high_first>
inline constexpr auto single_rows = [] {
  std::array<Row, longest_wide + 1> rows{};
  for (std::size_t length = 0; length < rows.size(); ++length) rows[length].place(high_first, 0, length, 0);
  return rows;
}();

/// The most values that a `VectorEncoder` takes before small ones are looked for again.
inline constexpr std::size_t encode_batch = 512;

/// `Lane` is an unsigned integer of the values' size. Their sign is left to run time, to halve the code.
template <Format format, class Lane>
class VectorEncoder {
 public:
  /// Takes one batch, or nothing when the format is unsigned and the batch has a negative.
  static Progress run(std::span<const Lane> in, bool is_signed, Output out) {
    using namespace simd;
    const std::size_t fitting = (std::max(out.size(), width) - width) / (is_wide ? longest_wide : longest_narrow);
    const std::size_t count = std::min(std::min(in.size(), fitting), encode_batch) / 4 * 4;
    const Vector if_signed = opaque(wasm_i32x4_splat(is_signed ? -1 : 0));
    Vector negatives = zero();
    std::uint8_t* to = out.data();
    for (const Lane *from = in.data(), *end = from + count; from != end; from += 4) {
      const Values values = load_four(from, if_signed);
      negatives = negatives | values.negative;
      to = is_wide ? put_wide(values, to) : put_narrow(values, to);
    }
    if (scheme.sign == Sign::none && any(negatives)) return {};
    return {count, static_cast<std::size_t>(to - out.data())};
  }

 private:
  using Vector = simd::Vector;
  static constexpr Scheme scheme = scheme_of(format);
  static constexpr bool is_wide = sizeof(Lane) == 8;
  static constexpr unsigned shift = scheme.shift();

  /// Four values in halves. A negative is its complement where the format has a sign bit, and its magnitude for Kim.
  struct Values {
    Vector low;
    Vector high;
    Vector negative;
  };

  static Values load_four(const Lane* from, Vector if_signed) {
    using namespace simd;
    auto [low, high] = is_wide ? unzip32(load(from), load(from + 2)) : Pair{load(from), zero()};
    const Vector negative = wasm_i32x4_shr(is_wide ? high : low, 31) & if_signed;
    if constexpr (scheme.sign == Sign::marker) {
      high = wasm_i32x4_sub(high ^ negative, negative & equal32(low, zero()));
      return {wasm_i32x4_sub(low ^ negative, negative), high, negative};
    }
    return scheme.sign == Sign::none ? Values{low, high, negative} : Values{low ^ negative, high ^ negative, negative};
  }

  static Vector lowest_limb(const Values& values) {
    return shift == 0 ? values.low : wasm_i32x4_sub(wasm_i32x4_shl(values.low, 1), values.negative);
  }

  /// Makes room for a top bit in each byte: the low 28 bits become 14 and 14, and each 14 becomes 7 and 7.
  static Vector spread(Vector limb) {
    using namespace simd;
    const Vector halves = (limb & splat32<0x3FFF>()) | (wasm_i32x4_shl(limb, 2) & splat32<0x3FFF0000>());
    return wasm_i32x4_add(halves, halves & splat16<0x3F80>());
  }

  /// Undoes the complement, for the one format that writes a negative's own bits.
  static Vector restore(Vector groups, const Values& values) {
    return scheme.sign == Sign::complement ? groups ^ (values.negative & simd::splat8<0x7F>()) : groups;
  }

  static void put(Vector groups, const Row& row, std::uint8_t* to) {
    simd::store(to, simd::swizzle(groups, simd::load(&row.control)) | simd::load(&row.marks));
  }

  /// -1 in the lanes that need more than `groups` groups.
  template <unsigned groups>
  static Vector exceeds(Vector clamped) {
    return simd::greater32(clamped, simd::splat32<(1U << (7 * groups - (scheme.has_sign_bit() ? 1 : 0))) - 1>());
  }

  static std::uint8_t* put_narrow(const Values& values, std::uint8_t* to) {
    using namespace simd;
    const Vector clamped = wasm_u32x4_min(values.low, splat32<(1U << 28)>());
    Vector extra = wasm_i32x4_add(wasm_i32x4_add(exceeds<1>(clamped), exceeds<2>(clamped)),
                                  wasm_i32x4_add(exceeds<3>(clamped), exceeds<4>(clamped)));
    if constexpr (scheme.sign == Sign::marker) extra = wasm_i32x4_add(extra, values.negative);

    // One dot product gives both pairs' offsets in the table, and both pairs' lengths less two. Its factors are
    // negative because the counts are: -192 and -32, then -1.
    static_assert(sizeof(Row) == 32 && longest_narrow == 6);
    const Vector factors = splat64<0xFFE0FF40FFE0FF40, 0xFFFFFFFFFFFFFFFF>();
    const Vector plan = wasm_i32x4_dot_i16x8(wasm_i16x8_narrow_i32x4(extra, extra), factors);
    const auto row = [](std::int32_t offset) -> const Row& {
      return *reinterpret_cast<const Row*>(reinterpret_cast<const char*>(&pair_rows<scheme.high_first>) + offset);
    };

    const Pair groups =
        zip32(restore(spread(lowest_limb(values)), values), restore(wasm_u32x4_shr(values.low, 28 - shift), values));
    put(groups.first, row(wasm_i32x4_extract_lane(plan, 0)), to);
    to += wasm_i32x4_extract_lane(plan, 2) + 2;
    put(groups.second, row(wasm_i32x4_extract_lane(plan, 1)), to);
    return to + wasm_i32x4_extract_lane(plan, 3) + 2;
  }

  /// The bit width of each limb plus `base`, or less than zero for zero: its exponent as a float. Clearing the bit
  /// below the highest keeps the conversion from rounding up to the next power of two.
  template <int base>
  static Vector bit_width(Vector limb) {
    const Vector as_float = wasm_f32x4_convert_i32x4(simd::opaque(simd::without(limb, wasm_u32x4_shr(limb, 1))));
    return wasm_i32x4_sub(wasm_u32x4_shr(as_float, 23), simd::splat32<126 - base>());
  }

  static std::uint8_t* put_wide(const Values& values, std::uint8_t* to) {
    using namespace simd;
    const Vector limb0 = lowest_limb(values) & splat32<0x0FFFFFFF>();
    const Vector limb1 =
        (wasm_u32x4_shr(values.low, 28 - shift) | wasm_i32x4_shl(values.high, 4 + shift)) & splat32<0x0FFFFFFF>();
    const Vector limb2 = wasm_u32x4_shr(values.high, 24 - shift);

    // Six more bits round the division up; 37/256 divides by 7 exactly for anything below 90.
    constexpr int extra = scheme.sign == Sign::complement ? 7 : 6;
    const Vector bits = wasm_i32x4_max(bit_width<extra>(limb0 | splat32<1>()),
                                       wasm_i32x4_max(bit_width<28 + extra>(limb1), bit_width<56 + extra>(limb2)));
    Vector lengths = wasm_u32x4_shr(wasm_i16x8_mul(bits, splat32<37>()), 8);
    if constexpr (scheme.sign == Sign::marker) lengths = wasm_i32x4_sub(lengths, values.negative);

    const Pair lower = zip32(restore(spread(limb0), values), restore(spread(limb1), values));
    const Vector top = restore(wasm_i32x4_add(limb2, limb2 & splat16<0x3F80>()), values);
    const Pair upper = zip32(top, top);
    const auto put_two = [&](Pair groups, std::int32_t first, std::int32_t second) {
      put(groups.first, single_rows<scheme.high_first>[static_cast<std::size_t>(first)], to);
      put(groups.second, single_rows<scheme.high_first>[static_cast<std::size_t>(second)], to + first);
      to += first + second;
    };
    put_two(zip64(lower.first, upper.first), wasm_i32x4_extract_lane(lengths, 0), wasm_i32x4_extract_lane(lengths, 1));
    put_two(zip64(lower.second, upper.second), wasm_i32x4_extract_lane(lengths, 2),
            wasm_i32x4_extract_lane(lengths, 3));
    return to;
  }
};

}  // namespace bytewright::varint
