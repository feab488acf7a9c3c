// The accessors of R6RS and SRFI-74: one number of any size and byte order, at an offset in some bytes.
#pragma once

#include <algorithm>
#include <bit>
#include <cstring>

#include "bytewright/endian.hpp"
#include "bytewright/library/integer.hpp"

namespace bytewright {

using endian::Order;

static_assert(std::endian::native == std::endian::little, "bytewright needs a little-endian processor");
inline constexpr Order native_order = Order::little;

namespace detail {

template <class T>
using BitsOf = std::conditional_t<sizeof(T) <= 2, std::conditional_t<sizeof(T) == 1, std::uint8_t, std::uint16_t>,
                                  std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t>>;

template <class Bits>
constexpr Bits reverse_bytes(Bits bits) {
  if constexpr (sizeof(Bits) == 2) return __builtin_bswap16(bits);
  if constexpr (sizeof(Bits) == 4) return __builtin_bswap32(bits);
  if constexpr (sizeof(Bits) == 8) return __builtin_bswap64(bits);
}

/// Converts between the machine's order and `order`, in either direction.
template <class Bits>
constexpr Bits in_order(Bits bits, Order order) {
  if constexpr (sizeof(Bits) == 1) {
    return bits;
  } else {
    if (order == Order::big) [[likely]] {
      return reverse_bytes(bits);
    }
    if (order == Order::little) [[likely]] {
      return bits;
    }
    constexpr auto low_bytes = static_cast<Bits>(0x00FF00FF00FF00FF);
    const auto swapped = static_cast<Bits>((bits & low_bytes) << 8 | (bits >> 8 & low_bytes));
    return order == Order::big_swapped ? reverse_bytes(swapped) : swapped;
  }
}

template <Number T>
T load(const std::uint8_t* from, Order order) {
  BitsOf<T> bits = 0;
  std::memcpy(&bits, from, sizeof bits);
  return std::bit_cast<T>(in_order(bits, order));
}

template <Number T>
void store(std::uint8_t* to, T value, Order order) {
  const auto bits = in_order(std::bit_cast<BitsOf<T>>(value), order);
  std::memcpy(to, &bits, sizeof bits);
}

inline void check_size(std::size_t size, Order order) {
  if (size > max_integer_bytes) {
    throw Error(ErrorCode::limit, "Expected a size of at most " + plural(max_integer_bytes, "byte"));
  }
  if (!endian::supports(order, size)) {
    const char* const expected = size == 0 ? "a size from 1 up" : "an even size in a swapped order";
    throw Error(ErrorCode::range, std::string("Expected ") + expected + ", got " + std::to_string(size));
  }
}

/// The byte that extends little-endian `value` to a greater width.
inline std::uint8_t extension_of(Input value, bool is_signed) {
  return is_signed && !value.empty() && value.back() >= 0x80 ? 0xFF : 0;
}

/// Whether little-endian `value` stays the same when it is cut to `size` bytes.
inline bool fits_bytes(Input value, std::size_t size, bool is_signed) {
  if (value.size() <= size) return true;
  const std::uint8_t extension = extension_of(value.first(size), is_signed);
  const Input spare = value.subspan(size);
  return std::all_of(spare.begin(), spare.end(), [=](std::uint8_t byte) { return byte == extension; });
}

inline Bytes load_wide(Input field, Order order) {
  Bytes value(field.size());
  endian::reorder(order, field.size(), field, value, Path::scalar);
  return value;
}

/// Reads all of `field`, as a signed integer if `T` is signed. `offset` is for errors.
template <WholeNumber T>
T load_integer(Input field, Order order, std::size_t offset) {
  constexpr bool is_signed = std::is_signed_v<T>;
  if (field.size() > 8 && !fits_bytes(load_wide(field, order), 8, is_signed)) throw_overflow<T>(offset);
  const std::size_t size = std::min<std::size_t>(field.size(), 8);
  std::uint64_t raised = 0;
  for (std::size_t weight = 0; weight < size; ++weight) {
    raised = raised >> 8 | std::uint64_t{field[endian::position(order, field.size(), weight)]} << 56;
  }
  using Widest = std::conditional_t<is_signed, std::int64_t, std::uint64_t>;
  return narrow<T>(static_cast<Widest>(raised) >> (64 - 8 * size), offset);
}

/// The caller has checked that `value` fits.
inline void store_integer(Output field, Integer value, Order order) {
  const std::uint64_t extension = value.is_negative() ? 0xFF : 0;
  for (std::size_t weight = 0; weight < field.size(); ++weight) {
    const std::uint64_t byte = weight < 8 ? value.bits() >> (8 * weight) : extension;
    field[endian::position(order, field.size(), weight)] = static_cast<std::uint8_t>(byte);
  }
}

/// The `size` bytes that store little-endian `value` in `order`.
inline Bytes wide_field(Input value, std::size_t size, bool is_signed, Order order) {
  check_size(size, order);
  if (!fits_bytes(value, size, is_signed)) throw Error(ErrorCode::range, "Expected " + integer_of(8 * size, is_signed));
  Bytes resized(size, extension_of(value, is_signed));
  std::copy_n(value.begin(), std::min(size, value.size()), resized.begin());
  return load_wide(resized, order);
}

template <class Byte>
std::span<Byte> field_at(std::span<Byte> bytes, std::size_t offset, std::size_t size, Order order) {
  check_size(size, order);
  check_offset(offset, size, bytes.size());
  return bytes.subspan(offset, size);
}

inline void set_integer(Output field, Integer value, bool is_signed, Order order) {
  check_fits(value, 8 * field.size(), is_signed);
  store_integer(field, value, order);
}

inline void set_wide(Output field, Input value, bool is_signed, Order order) {
  const Bytes stored = wide_field(value, field.size(), is_signed, order);
  std::copy(stored.begin(), stored.end(), field.begin());
}

}  // namespace detail

/// Reads a `T` at `offset`, which need not be aligned. Throws `bounds`.
template <Number T>
[[nodiscard]] T get(Input bytes, std::size_t offset, Order order) {
  detail::check_offset(offset, sizeof(T), bytes.size());
  return detail::load<T>(bytes.data() + offset, order);
}

/// A single byte needs no order.
template <Number T>
  requires(sizeof(T) == 1)
[[nodiscard]] T get(Input bytes, std::size_t offset) {
  return get<T>(bytes, offset, native_order);
}

/// Writes `value` as a `T`, or as its own type if none is named. Throws `bounds`, or `range` if it does not fit.
template <class T = void, class Value>
  requires Number<detail::Stored<T, Value>> && std::is_arithmetic_v<Value>
void set(Output bytes, std::size_t offset, Value value, Order order) {
  detail::check_offset(offset, sizeof(detail::Stored<T, Value>), bytes.size());
  detail::store(bytes.data() + offset, detail::to_number<detail::Stored<T, Value>>(value), order);
}

template <class T = void, class Value>
  requires(sizeof(detail::Stored<T, Value>) == 1)
void set(Output bytes, std::size_t offset, Value value) {
  set<T>(bytes, offset, value, native_order);
}

/// Reads an integer of `size` bytes. Throws `overflow` if its value needs more than 64 bits.
[[nodiscard]] inline std::uint64_t get_uint(Input bytes, std::size_t offset, std::size_t size, Order order) {
  return detail::load_integer<std::uint64_t>(detail::field_at(bytes, offset, size, order), order, offset);
}

[[nodiscard]] inline std::int64_t get_int(Input bytes, std::size_t offset, std::size_t size, Order order) {
  return detail::load_integer<std::int64_t>(detail::field_at(bytes, offset, size, order), order, offset);
}

/// Reads an integer of any size, as `size` little-endian bytes.
[[nodiscard]] inline Bytes get_big_uint(Input bytes, std::size_t offset, std::size_t size, Order order) {
  return detail::load_wide(detail::field_at(bytes, offset, size, order), order);
}

/// The same bytes as `get_big_uint` gives, to be taken as two's complement.
[[nodiscard]] inline Bytes get_big_int(Input bytes, std::size_t offset, std::size_t size, Order order) {
  return get_big_uint(bytes, offset, size, order);
}

/// Writes an integer in `size` bytes. Throws `bounds`, or `range` if it does not fit.
inline void set_uint(Output bytes, std::size_t offset, Integer value, std::size_t size, Order order) {
  detail::set_integer(detail::field_at(bytes, offset, size, order), value, false, order);
}

inline void set_int(Output bytes, std::size_t offset, Integer value, std::size_t size, Order order) {
  detail::set_integer(detail::field_at(bytes, offset, size, order), value, true, order);
}

/// The same for a value of any width, given as little-endian bytes. For `set_int` they are two's complement.
inline void set_uint(Output bytes, std::size_t offset, Input value, std::size_t size, Order order) {
  detail::set_wide(detail::field_at(bytes, offset, size, order), value, false, order);
}

inline void set_int(Output bytes, std::size_t offset, Input value, std::size_t size, Order order) {
  detail::set_wide(detail::field_at(bytes, offset, size, order), value, true, order);
}

}  // namespace bytewright
