// One value of a record, between its bytes and its cell. The scalar twins are made of these.
#pragma once

#include "bytewright/endian.hpp"
#include "bytewright/layout.hpp"
#include "simd.hpp"
#include "varint/scalar.hpp"

namespace bytewright::layout {

using simd::load_scalar;
using simd::store_scalar;
using varint::scalar::Integer;

inline std::size_t place_of(const Step& step, std::size_t weight) {
  return endian::position(static_cast<endian::Order>(step.variant), step.size, weight);
}

/// What a constant or padding is written as.
inline std::uint8_t fixed_byte(const Step& step, std::size_t place) {
  return static_cast<std::uint8_t>(step.is(Kind::constant) ? step.value >> 8 * place : step.value);
}

inline varint::Scheme scheme_of(const Step& step) {
  return varint::scheme_of(static_cast<varint::Format>(step.variant));
}

/// The low `width` bits, extended as the step says.
inline std::uint64_t extended(const Step& step, std::uint64_t bits, std::uint64_t width) {
  const std::uint64_t raised = bits << (64 - width);
  return step.has(is_signed) ? static_cast<std::uint64_t>(static_cast<std::int64_t>(raised) >> (64 - width))
                             : raised >> (64 - width);
}

inline Integer to_integer(const Step& step, std::uint64_t bits) {
  const bool negative = step.has(is_signed) && bits >> 63 != 0;
  return {negative, negative ? ~bits : bits};
}

inline std::uint64_t to_bits(Integer value) { return value.negative ? ~value.bits : value.bits; }

inline std::uint64_t read_bytes(const Step& step, const std::uint8_t* from) {
  std::uint64_t bits = 0;
  for (std::size_t weight = 0; weight < step.size; ++weight)
    bits |= std::uint64_t{from[place_of(step, weight)]} << 8 * weight;
  return bits;
}

inline Integer read_number(const Step& step, const std::uint8_t* from) {
  return to_integer(step, extended(step, read_bytes(step, from) >> step.shift, step.width));
}

/// Whether the value fits. Bytes that are shared have been cleared.
[[gnu::noinline]] inline bool write_number(const Step& step, Integer value, std::uint8_t* to) {
  const std::uint64_t bits = to_bits(value);
  const std::uint64_t placed = bits << (64 - step.width) >> (64 - step.width) << step.shift;
  const bool is_shared = step.width != 8 * step.size;
  for (std::size_t weight = 0; weight < step.size; ++weight) {
    const std::size_t place = place_of(step, weight);
    to[place] = static_cast<std::uint8_t>((is_shared ? to[place] : 0) | placed >> 8 * weight);
  }
  if (step.has(boolean)) return bits <= 1;
  return extended(step, bits, step.width) == bits && to_integer(step, bits).negative == value.negative;
}

/// Whether the cell can hold the value.
inline bool fill_cell(const Step& step, Integer value, std::uint8_t* cell) {
  const std::uint64_t bits = to_bits(value);
  if (step.has(as_double)) {
    store_scalar(cell, static_cast<double>(static_cast<std::int64_t>(bits)));
    return varint::scalar::narrow<double>(value).has_value();
  }
  if (step.cell == 8) store_scalar(cell, bits);
  if (step.cell == 4) store_scalar(cell, static_cast<std::uint32_t>(bits));
  if (step.cell == 2) store_scalar(cell, static_cast<std::uint16_t>(bits));
  if (step.cell == 1) *cell = static_cast<std::uint8_t>(bits);
  if (step.has(boolean)) return bits <= 1;
  return to_integer(step, bits).negative == value.negative;
}

[[gnu::noinline]] inline std::optional<Integer> take_cell(const Step& step, const std::uint8_t* cell) {
  if (step.has(as_double)) return varint::scalar::widen(load_scalar<double>(cell));
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < step.cell; ++i) bits |= std::uint64_t{cell[i]} << 8 * i;
  return to_integer(step, extended(step, bits, 8 * step.cell));
}

/// A step that is neither a varint nor text, whose bytes are there. Returns whether they are sound.
[[gnu::noinline]] inline bool take_fixed(const Step& step, const std::uint8_t* from, std::uint8_t* cell,
                                         std::uint64_t& length) {
  if (step.is(Kind::padding)) return true;
  if (step.is(Kind::constant)) return read_bytes(step, from) == step.value;
  const Integer value = read_number(step, from);
  length = value.bits;
  return step.cell == 0 ? !value.negative : fill_cell(step, value, cell);
}

/// A step that is neither a varint nor text, for which there is room. Returns whether the value fits.
[[gnu::noinline]] inline bool put_fixed(const Step& step, std::optional<Integer> value, std::uint8_t* to) {
  if (step.is(Kind::number)) return value && write_number(step, *value, to);
  for (std::size_t i = 0; i < step.size; ++i) to[i] = fixed_byte(step, i);
  return true;
}

}  // namespace bytewright::layout
