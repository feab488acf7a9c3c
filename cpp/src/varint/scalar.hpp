// The scalar twin of the varint array kernels: one item at a time, and the only judge of faults.
#pragma once

#include <bit>
#include <cmath>
#include <limits>
#include <optional>

#include "varint/scheme.hpp"

namespace bytewright::varint::scalar {

/// Any value of any array type: `bits`, or ~`bits` when negative.
struct Integer {
  bool negative;
  std::uint64_t bits;
};

template <Value T>
std::optional<Integer> widen(T value) {
  if constexpr (std::is_floating_point_v<T>) {
    const bool safe = std::fabs(value) <= static_cast<double>(max_safe_integer) && std::trunc(value) == value;
    return safe ? widen(static_cast<std::int64_t>(value)) : std::nullopt;
  } else if constexpr (std::is_signed_v<T>) {
    return Integer{value < 0, static_cast<std::uint64_t>(value < 0 ? ~value : value)};
  } else {
    return Integer{false, value};
  }
}

template <Value T>
std::optional<T> narrow(Integer value) {
  if constexpr (std::is_floating_point_v<T>) {
    if (value.bits > max_safe_integer - (value.negative ? 1 : 0)) return std::nullopt;
  } else if (value.bits > std::numeric_limits<T>::max() || (value.negative && std::is_unsigned_v<T>)) {
    return std::nullopt;
  }
  return value.negative ? static_cast<T>(static_cast<std::int64_t>(~value.bits)) : static_cast<T>(value.bits);
}

/// Returns the length written, or 0 when `out` is too short.
[[gnu::noinline]] inline std::size_t write(Scheme scheme, Integer value, Output out) {
  std::uint64_t rest = value.bits + (scheme.sign == Sign::marker && value.negative ? 1 : 0);
  const std::size_t length = scheme.length(static_cast<std::size_t>(std::bit_width(rest)), value.negative);
  if (length > out.size()) return 0;
  const unsigned flip = scheme.sign == Sign::complement && value.negative ? 0x7F : 0;
  for (std::size_t weight = 0; weight < length; ++weight) {
    const unsigned shift = weight == 0 ? scheme.shift() : 0;
    const unsigned sign = value.negative ? shift : 0;
    scheme.put(out.first(length), weight, (static_cast<unsigned>(rest) << shift | sign) ^ flip);
    rest >>= 7 - shift;
  }
  return length;
}

/// Returns nothing when the value needs more than 64 bits and a sign.
[[gnu::noinline]] inline std::optional<Integer> read(const Frame& item) {
  const bool minus = item.has_minus();
  const unsigned flip = item.scheme.sign == Sign::complement && minus ? 0x7F : 0;
  std::uint64_t bits = 0;
  for (std::size_t weight = item.bytes.size(); weight-- > 0;) {
    const unsigned shift = weight == 0 ? item.scheme.shift() : 0;
    if (bits >> (57 + shift) != 0) return std::nullopt;
    bits = bits << (7 - shift) | (item.group(weight) ^ flip) >> shift;
  }
  if (item.scheme.sign != Sign::marker || !minus) return Integer{minus, bits};
  return bits == 0 ? Integer{false, 0} : Integer{true, bits - 1};
}

template <Value T>
Result encode(Scheme scheme, std::span<const T> in, Output out) {
  std::size_t produced = 0;
  for (std::size_t i = 0; i < in.size(); ++i) {
    const std::optional<Integer> value = widen(in[i]);
    if (!value || (value->negative && scheme.sign == Sign::none)) return {Status::range, i, produced};
    const std::size_t length = write(scheme, *value, out.subspan(produced));
    if (length == 0) return {Status::needs_room, i, produced};
    produced += length;
  }
  return {Status::ok, in.size(), produced};
}

template <Value T>
Result decode(Scheme scheme, Input in, std::span<T> out, Rules rules) {
  std::size_t consumed = 0;
  std::size_t produced = 0;
  while (consumed < in.size()) {
    if (produced == out.size()) return {Status::needs_room, consumed, produced};
    const Frame item = frame(scheme, in.subspan(consumed), rules);
    if (item.status != Status::ok) return {item.status, consumed, produced, item.bytes.size()};
    const std::optional<Integer> wide = read(item);
    const std::optional<T> value = wide ? narrow<T>(*wide) : std::nullopt;
    if (!value) return {Status::overflow, consumed, produced, item.bytes.size()};
    out[produced++] = *value;
    consumed += item.bytes.size();
  }
  return {Status::ok, consumed, produced};
}

}  // namespace bytewright::varint::scalar
