// What the ports and the blob share for variable-length integers.
#pragma once

#include <array>

#include "bytewright/library/short_varint.hpp"
#include "bytewright/wide.hpp"

namespace bytewright {

using varint::Format;

/// Which forms a read accepts. The others are `malformed`.
struct VarintOptions {
  /// Refuses a form that is longer than the shortest.
  bool canonical = false;
  std::size_t max_bytes = SIZE_MAX;
};

namespace detail {

/// The most bytes that a varint of 64 bits and a sign takes.
inline constexpr std::size_t max_short_varint = 11;

/// The kernels' type for `T`. It has the same sign, and at least 32 bits.
template <class T>
using LaneFor = std::conditional_t<std::is_signed_v<T>, std::conditional_t<sizeof(T) == 8, std::int64_t, std::int32_t>,
                                   std::conditional_t<sizeof(T) == 8, std::uint64_t, std::uint32_t>>;

inline varint::Rules rules_of(VarintOptions options) {
  if (options.max_bytes == 0) throw Error(ErrorCode::range, "Expected `max_bytes` to be from 1 up, got 0");
  return {options.canonical ? varint::Padding::reject : varint::Padding::accept, options.max_bytes};
}

/// For a kernel that was decoding to `T`, and has stopped at `offset`.
template <WholeNumber T>
[[noreturn, gnu::cold]] void throw_bad_varint(Status status, std::size_t offset) {
  if (status == Status::overflow) throw_overflow<T>(offset);
  if (status == Status::limit) {
    throw Error(ErrorCode::limit, "Expected an integer of at most " + plural(max_integer_bytes, "byte"), offset);
  }
  throw Error(ErrorCode::malformed, "Expected a varint in a form that `canonical` and `max_bytes` allow", offset);
}

[[noreturn, gnu::cold]] inline void throw_negative(Integer value, std::optional<std::size_t> index = std::nullopt) {
  throw Error(ErrorCode::range, "Expected an integer from 0 up for an unsigned format, got " + value.to_string(),
              index);
}

/// `out` has room for `max_short_varint` bytes. Returns how many it took.
inline std::size_t encode_varint(Integer value, Format format, Output out) {
  const auto encode = [&](auto lane) {
    return varint::encode<decltype(lane)>(format, {&lane, 1}, out, Path::scalar).produced;
  };
  if (!value.is_negative()) return encode(value.bits());
  if (is_unsigned(format)) throw_negative(value);
  return encode(static_cast<std::int64_t>(value.bits()));
}

// The kernels for any width take their integers as hex numerals. Callers see only little-endian bytes, which are two's
// complement if the format is signed.

inline Bytes encode_wide_varint(Input value, Format format) {
  const bool is_signed = !is_unsigned(format);
  if (!fits_bytes(value, max_integer_bytes, is_signed)) throw_bad_varint<std::int64_t>(Status::limit, 0);
  if (value.empty()) return {0};
  const Input field = value.first(std::min(value.size(), max_integer_bytes));
  std::vector<char16_t> numeral(2 * field.size() + 2);
  numeral.resize(wide::decode_fixed({field.size(), is_signed, Order::little}, field, numeral).produced);
  Bytes item(field.size() * 8 / 7 + 3);
  item.resize(wide::encode_varint(format, numeral, item).produced);
  return item;
}

/// Decodes one whole varint to as few bytes as hold it. `offset` is for errors.
inline Bytes decode_wide_varint(Input item, Format format, varint::Rules rules, std::size_t offset) {
  const bool is_signed = !is_unsigned(format);
  std::vector<char16_t> numeral(2 * item.size() + 2);
  const Result decoded = wide::decode_varint(format, item, numeral, rules);
  if (decoded.status != Status::ok) throw_bad_varint<std::int64_t>(decoded.status, offset);
  numeral.resize(decoded.produced);
  Bytes value(std::min(item.size() + 1, max_integer_bytes));
  if (wide::encode_fixed({value.size(), is_signed, Order::little}, numeral, value).status != Status::ok) {
    throw_bad_varint<std::int64_t>(Status::limit, offset);
  }
  while (value.size() > 1 && fits_bytes(value, value.size() - 1, is_signed)) value.pop_back();
  return value;
}

}  // namespace detail

}  // namespace bytewright
