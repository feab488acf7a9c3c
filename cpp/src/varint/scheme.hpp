// What tells the varint formats apart, and how one item is framed. Every varint kernel starts from here.
#pragma once

#include <algorithm>

#include "bytewright/varint.hpp"

namespace bytewright::varint {

enum class Sign : std::uint8_t {
  none,        ///< Unsigned.
  marker,      ///< The magnitude, after an empty group when negative.
  complement,  ///< Two's complement: bit 6 of the highest group is the sign.
  zigzag,      ///< 2n for n, and 2n + 1 for ~n.
};

struct Scheme {
  bool high_first;
  Sign sign;

  /// How far the value stands above the lowest bit of the lowest group.
  [[nodiscard]] constexpr unsigned shift() const { return sign == Sign::zigzag ? 1 : 0; }

  /// Whether one of the groups' bits goes to the sign.
  [[nodiscard]] constexpr bool has_sign_bit() const { return sign == Sign::complement || sign == Sign::zigzag; }

  /// The bytes of the shortest form, given the bits of a magnitude (of ~n, where there is a sign bit).
  [[nodiscard]] constexpr std::size_t length(std::size_t bits, bool negative) const {
    const std::size_t groups = std::max<std::size_t>(1, (bits + (has_sign_bit() ? 1 : 0) + 6) / 7);
    return groups + (sign == Sign::marker && negative ? 1 : 0);
  }

  /// Stores the group of weight 128^`weight` in an item, with its continuation bit.
  constexpr void put(Output item, std::size_t weight, unsigned group) const {
    const std::size_t at = high_first ? item.size() - 1 - weight : weight;
    item[at] = static_cast<std::uint8_t>((group & 0x7FU) | (at + 1 < item.size() ? 0x80U : 0U));
  }
};

constexpr Scheme scheme_of(Format format) {
  switch (format) {
    case Format::kim:
      return {true, Sign::marker};
    case Format::ber:
      return {true, Sign::none};
    case Format::leb128:
      return {false, Sign::none};
    case Format::sleb128:
      return {false, Sign::complement};
    default:
      return {false, Sign::zigzag};
  }
}

/// Calls `kernel.operator()<format>()`, which makes the format a constant inside a vector loop.
template <class Kernel>
auto specialise(Format format, Kernel kernel) {
  switch (format) {
    case Format::kim:
      return kernel.template operator()<Format::kim>();
    case Format::ber:
      return kernel.template operator()<Format::ber>();
    case Format::leb128:
      return kernel.template operator()<Format::leb128>();
    case Format::sleb128:
      return kernel.template operator()<Format::sleb128>();
    default:
      return kernel.template operator()<Format::zigzag>();
  }
}

/// The bytes of one item.
struct Frame {
  Status status;
  Scheme scheme;
  Input bytes;

  /// The group of weight 128^`weight`.
  [[nodiscard]] unsigned group(std::size_t weight) const {
    return bytes[scheme.high_first ? bytes.size() - 1 - weight : weight] & 0x7FU;
  }

  /// True also for Kim's 80 00, which is zero.
  [[nodiscard]] bool has_minus() const {
    switch (scheme.sign) {
      case Sign::marker:
        return bytes[0] == 0x80;
      case Sign::complement:
        return (bytes.back() & 0x40U) != 0;
      case Sign::zigzag:
        return (bytes[0] & 1U) != 0;
      default:
        return false;
    }
  }

  /// Whether the highest group could go without changing the value.
  [[nodiscard]] bool is_padded() const {
    if (bytes.size() == 1) return false;
    const unsigned top = group(bytes.size() - 1);
    const unsigned next = group(bytes.size() - 2);
    if (scheme.sign == Sign::marker) return top == 0 && next == 0;
    return top == (scheme.sign == Sign::complement && (next & 0x40U) != 0 ? 0x7FU : 0U);
  }
};

/// Finds the end of the item that `in` starts with, looking no further than the widest integer needs.
inline Frame frame(Scheme scheme, Input in, Rules rules) {
  const std::size_t longest = scheme.length(max_integer_bytes * 8, true);
  const std::size_t searched = std::min({in.size(), longest, rules.max_bytes});
  std::size_t last = 0;
  while (last < searched && in[last] >= 0x80) ++last;
  if (last == rules.max_bytes) return {Status::malformed, scheme, in.first(last)};
  if (last == searched) return {searched == longest ? Status::limit : Status::needs_input, scheme, in.first(last)};
  Frame found{Status::ok, scheme, in.first(last + 1)};
  if (rules.padding == Padding::reject && found.is_padded()) found.status = Status::malformed;
  return found;
}

inline constexpr std::uint64_t max_safe_integer = (std::uint64_t{1} << 53) - 1;

}  // namespace bytewright::varint
