// Every order is a permutation of an element's bytes, so one swizzle converts a whole vector. The control
// is built from `position`, the same function that the scalar twins index with. For 24 bits the swizzle
// also opens or closes a gap of one byte in each lane.
#include "bytewright/endian.hpp"

#include <type_traits>

#include "driver.hpp"
#include "simd.hpp"

namespace bytewright::endian {

using namespace simd;

Result reorder(Order order, std::size_t size, Input in, Output out, Path path) {
  if (!supports(order, size)) return {Status::range};
  const auto scalar = [=](Input rest, Output room) {
    return each_item({size, size}, rest, room, [=](const std::uint8_t* from, std::uint8_t* to) {
      for (std::size_t weight = 0; weight < size; ++weight) to[weight] = from[position(order, size, weight)];
      return true;
    });
  };
  if (size > width) return scalar(in, out);

  std::size_t element = 0;
  const Vector control = make_control([&](std::size_t i) {
    if (i == element + size) element = i;
    return element + position(order, size, i - element);
  });
  const std::size_t step = width - width % size;
  const auto vector = [=](Input rest, Output room) {
    const Stride reach{3 * step + width, 3 * step + width};
    return each_block({4 * step, 4 * step}, reach, rest, room, [=](const std::uint8_t* from, std::uint8_t* to) {
#pragma GCC unroll 4
      for (std::size_t i = 0; i < 4; ++i) store(to + i * step, swizzle(load(from + i * step), control));
      return true;
    });
  };
  return drive(path, in, out, vector, scalar);
}

namespace {

/// Brings 24 bits down from the top of a 32-bit value, extending the sign when T has one.
template <class T>
T lower(std::uint32_t raised) {
  return static_cast<T>(raised) >> 8;
}

template <class T>
Vector lower(Vector raised) {
  return std::is_signed_v<T> ? wasm_i32x4_shr(raised, 8) : wasm_u32x4_shr(raised, 8);
}

}  // namespace

template <class T>
Result decode24(Order order, Input in, std::span<T> out, Path path) {
  if (!supports(order, 3)) return {Status::range};
  const Vector control =
      make_control([=](std::size_t i) { return i % 4 == 0 ? width : i / 4 * 3 + position(order, 3, i % 4 - 1); });
  const auto block = [=](const std::uint8_t* from, T* to) {
    store(to, lower<T>(swizzle(load(from), control)));
    return true;
  };
  const auto item = [=](const std::uint8_t* from, T* to) {
    std::uint32_t raised = 0;
    for (std::size_t weight = 0; weight < 3; ++weight) {
      raised |= std::uint32_t{from[position(order, 3, weight)]} << (8 * weight + 8);
    }
    *to = lower<T>(raised);
    return true;
  };
  return drive_fixed(path, {3, 1}, {width, 4}, in, out, block, item);
}

template <class T>
Result encode24(Order order, std::span<const T> in, Output out, Path path) {
  if (!supports(order, 3)) return {Status::range};
  const Vector control = make_control([=](std::size_t i) { return i / 3 * 4 + position(order, 3, i % 3); });
  const auto block = [=](const T* from, std::uint8_t* to) {
    const Vector values = load(from);
    store(to, swizzle(values, control));
    return !any(values ^ lower<T>(wasm_i32x4_shl(values, 8)));
  };
  const auto item = [=](const T* from, std::uint8_t* to) {
    const auto bits = static_cast<std::uint32_t>(*from);
    for (std::size_t weight = 0; weight < 3; ++weight) {
      to[position(order, 3, weight)] = static_cast<std::uint8_t>(bits >> (8 * weight));
    }
    return lower<T>(bits << 8) == *from;
  };
  return drive_fixed(path, {1, 3}, {4, width}, in, out, block, item);
}

template Result decode24(Order, Input, std::span<std::uint32_t>, Path);
template Result decode24(Order, Input, std::span<std::int32_t>, Path);
template Result encode24(Order, std::span<const std::uint32_t>, Output, Path);
template Result encode24(Order, std::span<const std::int32_t>, Output, Path);

}  // namespace bytewright::endian
