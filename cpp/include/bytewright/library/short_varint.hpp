// The short path for one varint of up to 8 bytes, for which a call to a kernel would cost more than the work. It
// handles all the bytes at once, as a 64-bit word. It reports no faults: whatever it does not take goes to the kernel.
#pragma once

#include "bytewright/library/numbers.hpp"
#include "bytewright/varint.hpp"

namespace bytewright::detail {

/// The top bit of each byte, which says that another byte follows.
inline constexpr std::uint64_t more_bits = 0x8080808080808080;

constexpr bool is_unsigned(varint::Format format) {
  return format == varint::Format::ber || format == varint::Format::leb128;
}
constexpr bool is_high_first(varint::Format format) {
  return format == varint::Format::kim || format == varint::Format::ber;
}

/// Joins the low 7 bits of each byte: first in pairs, then in fours, then all eight.
constexpr std::uint64_t join_groups(std::uint64_t word) {
  word = (word & 0x007F007F007F007F) | (word & 0x7F007F007F007F00) >> 1;
  word = (word & 0x00003FFF00003FFF) | (word & 0x3FFF00003FFF0000) >> 2;
  return (word & 0x000000000FFFFFFF) | (word & 0x0FFFFFFF00000000) >> 4;
}

/// The reverse of `join_groups`.
constexpr std::uint64_t split_groups(std::uint64_t bits) {
  bits = (bits & 0x000000000FFFFFFF) | (bits << 4 & 0x0FFFFFFF00000000);
  bits = (bits & 0x00003FFF00003FFF) | (bits << 2 & 0x3FFF00003FFF0000);
  return (bits & 0x007F007F007F007F) | (bits << 1 & 0x7F007F007F007F00);
}

struct ShortVarint {
  std::int64_t value = 0;
  /// It is 0 if the varint is longer than 8 bytes.
  std::size_t length = 0;
};

/// There must be 8 bytes to read at `from`.
inline ShortVarint decode_short_varint(const std::uint8_t* from, varint::Format format) {
  const auto word = load<std::uint64_t>(from, Order::little);
  if ((word & more_bits) == more_bits) return {};
  const auto length = static_cast<std::size_t>(std::countr_zero(~word & more_bits)) / 8 + 1;
  const std::size_t spare = 64 - 8 * length;
  const std::uint64_t bits = join_groups(is_high_first(format) ? reverse_bytes(word) >> spare : word << spare >> spare);
  const auto value = static_cast<std::int64_t>(bits);
  switch (format) {
    case varint::Format::kim:
      return {from[0] == 0x80 ? -value : value, length};
    case varint::Format::sleb128:
      return {value << (64 - 7 * length) >> (64 - 7 * length), length};
    case varint::Format::zigzag:
      return {value >> 1 ^ -(value & 1), length};
    default:
      return {value, length};
  }
}

/// Returns the length, or 0 if it leaves the value to the kernel. It writes over all of the 8 bytes at `to`.
inline std::size_t encode_short_varint(Integer integer, varint::Format format, std::uint8_t* to) {
  if (!integer.fits(48, !is_unsigned(format))) return 0;
  const auto value = static_cast<std::int64_t>(integer.bits());
  const bool has_sign_byte = format == varint::Format::kim && value < 0;
  // Zigzag's form has as many bits as two's complement needs.
  const auto zigzagged = static_cast<std::uint64_t>(value << 1 ^ value >> 63);
  const auto magnitude = static_cast<std::uint64_t>(has_sign_byte ? -value : value);
  const bool has_sign_bit = format == varint::Format::sleb128 || format == varint::Format::zigzag;
  const auto width = static_cast<std::size_t>(std::bit_width((has_sign_bit ? zigzagged : magnitude) | 1));
  const std::size_t length = (width + 6) / 7 + (has_sign_byte ? 1 : 0);

  const std::size_t spare = 64 - 8 * length;
  const std::uint64_t groups = split_groups(format == varint::Format::zigzag ? zigzagged : magnitude);
  const std::uint64_t word = is_high_first(format) ? reverse_bytes(groups) >> spare : groups;
  store(to, word | more_bits >> spare >> 8, Order::little);
  return length;
}

}  // namespace bytewright::detail
