// Arrays of fixed-size numbers.
#pragma once

#include <ranges>

#include "bytewright/library/numbers.hpp"

namespace bytewright {

/// Numbers that lie next to each other, as in a `std::vector`, `std::array` or `std::span`.
template <class Range>
concept Numbers = std::ranges::contiguous_range<Range> && std::ranges::sized_range<Range> &&
                  Number<std::ranges::range_value_t<Range>>;

namespace detail {

template <Numbers Range>
auto span_of(Range&& values) {
  return std::span(std::ranges::data(values), std::ranges::size(values));
}

template <class T>
auto bytes_of(std::span<T> values) {
  using Byte = std::conditional_t<std::is_const_v<T>, const std::uint8_t, std::uint8_t>;
  return std::span(reinterpret_cast<Byte*>(values.data()), values.size_bytes());
}

/// Copies numbers of `size` bytes between the machine's order and `order`.
inline void copy_in_order(Order order, std::size_t size, Input from, Output to) {
  if (from.empty()) return;
  if (order == native_order || size == 1) {
    std::memmove(to.data(), from.data(), from.size());
  } else {
    endian::reorder(order, size, from, to);
  }
}

template <class T>
concept Holds24Bits = std::same_as<T, std::int32_t> || std::same_as<T, std::uint32_t>;

inline std::size_t count_items(Input bytes, std::size_t size) {
  const std::size_t spare = bytes.size() % size;
  if (spare == 0) return bytes.size() / size;
  throw Error(ErrorCode::truncated,
              "Expected " + plural(size, "byte") + ", but the input ends after " + plural(spare, "byte"),
              bytes.size() - spare);
}

/// Decodes integers that each take `size` of the `bytes`. `offset` is that of the first, for errors.
template <WholeNumber T>
std::vector<T> decode_integers(Input bytes, std::size_t size, Order order, std::size_t offset) {
  std::vector<T> values(count_items(bytes, size));
  if (size == sizeof(T)) {
    copy_in_order(order, size, bytes, bytes_of(std::span(values)));
    return values;
  }
  if constexpr (Holds24Bits<T>) {
    if (size == 3 && endian::decode24<T>(order, bytes, values).status == Status::ok) return values;
  }
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = load_integer<T>(bytes.subspan(i * size, size), order, offset + i * size);
  }
  return values;
}

/// Stores each value in `size` bytes of `out`, as signed if `T` is.
template <WholeNumber T>
void encode_integers(std::span<const T> values, std::size_t size, Order order, Output out) {
  std::size_t done = 0;
  if constexpr (Holds24Bits<T>) {
    if (size == 3) done = endian::encode24(order, values, out).consumed;
  }
  // If the kernel has stopped at a value that does not fit, this reports it.
  for (; done < values.size(); ++done) {
    check_fits(values[done], 8 * size, std::is_signed_v<T>, done);
    store_integer(out.subspan(done * size, size), values[done], order);
  }
}

}  // namespace detail

/// Decodes all of `bytes` as `T`s. Throws `truncated` if the last one is not whole.
template <Number T>
[[nodiscard]] std::vector<T> decode_array(Input bytes, Order order) {
  std::vector<T> values(detail::count_items(bytes, sizeof(T)));
  detail::copy_in_order(order, sizeof(T), bytes, detail::bytes_of(std::span(values)));
  return values;
}

/// The same for integers that are stored in `size` bytes, such as 24-bit samples. They are signed if `T` is.
template <WholeNumber T>
[[nodiscard]] std::vector<T> decode_array(Input bytes, std::size_t size, Order order) {
  detail::check_size(size, order);
  return detail::decode_integers<T>(bytes, size, order, 0);
}

template <Numbers Range>
[[nodiscard]] Bytes encode_array(const Range& values, Order order) {
  const auto numbers = detail::span_of(values);
  Bytes bytes(numbers.size_bytes());
  detail::copy_in_order(order, sizeof numbers[0], detail::bytes_of(numbers), bytes);
  return bytes;
}

/// Stores each integer in `size` bytes. Throws `range`, with its index as the offset, if one does not fit.
template <Numbers Range>
[[nodiscard]] Bytes encode_array(const Range& values, std::size_t size, Order order) {
  detail::check_size(size, order);
  Bytes bytes(std::ranges::size(values) * size);
  detail::encode_integers<std::ranges::range_value_t<Range>>(detail::span_of(values), size, order, bytes);
  return bytes;
}

}  // namespace bytewright
