// Arrays of fixed-size numbers, between the host's layout and bytes in a given order.
#pragma once

#include "bytewright/result.hpp"

namespace bytewright::endian {

/// The swapped orders exchange the two bytes of each 16-bit word, and need a size that is 1 or even. Bit 0 of an
/// order says big, and bit 1 says swapped.
enum class Order : std::uint8_t { little, big, little_swapped, big_swapped };

/// Whether numbers of `size` bytes exist in this order.
constexpr bool supports(Order order, std::size_t size) {
  return size == 1 || (size > 0 && (size % 2 == 0 || order == Order::little || order == Order::big));
}

/// Where the byte of weight 256^`weight` stands in a number of `size` bytes.
constexpr std::size_t position(Order order, std::size_t size, std::size_t weight) {
  const bool big = order == Order::big || order == Order::big_swapped;
  const bool swapped = order == Order::little_swapped || order == Order::big_swapped;
  return (big ? size - 1 - weight : weight) ^ (swapped && size > 1 ? 1U : 0U);
}

// Every kernel here answers `range` when the order does not support the size.

/// Turns elements of `size` bytes from `order` to little-endian, or back: it is its own inverse.
Result reorder(Order order, std::size_t size, Input in, Output out, Path path = Path::simd);

/// T is `std::uint32_t` or `std::int32_t`, which also says whether the 24 bits are signed.
template <class T>
Result decode24(Order order, Input in, std::span<T> out, Path path = Path::simd);

/// `range`: a value needs more than 24 bits.
template <class T>
Result encode24(Order order, std::span<const T> in, Output out, Path path = Path::simd);

/// Reads IEEE 754 binary16, which is exact.
Result decode_float16(Order order, Input in, std::span<float> out, Path path = Path::simd);

/// Rounds once, ties to even. Every NaN becomes 0x7E00.
Result encode_float16(Order order, std::span<const double> in, Output out, Path path = Path::simd);

}  // namespace bytewright::endian
