// Making and copying bytes. Unlike the standard algorithms, these check their values and ranges.
#pragma once

#include <algorithm>
#include <cstring>
#include <initializer_list>

#include "bytewright/library/integer.hpp"

namespace bytewright::bytes {

/// `value` is from -128 to 255.
inline void fill(Output bytes, Integer value) {
  std::fill(bytes.begin(), bytes.end(), static_cast<std::uint8_t>(detail::check_fits(value, 8, value.is_negative())));
}

[[nodiscard]] inline Bytes make(std::size_t length, Integer value = 0) {
  Bytes made(length);
  fill(made, value);
  return made;
}

[[nodiscard]] inline Bytes copy(Input bytes, std::size_t start = 0, std::optional<std::size_t> end = std::nullopt) {
  const Input range = detail::slice(bytes, start, end);
  return {range.begin(), range.end()};
}

/// The source and the target may overlap.
inline void copy_into(Output target, std::size_t at, Input source, std::size_t start = 0,
                      std::optional<std::size_t> end = std::nullopt) {
  const Input range = detail::slice(source, start, end);
  detail::check_offset(at, range.size(), target.size());
  if (!range.empty()) std::memmove(target.data() + at, range.data(), range.size());
}

[[nodiscard]] inline Bytes concat(std::initializer_list<Input> parts) {
  Bytes joined;
  for (const Input part : parts) joined.insert(joined.end(), part.begin(), part.end());
  return joined;
}

}  // namespace bytewright::bytes
