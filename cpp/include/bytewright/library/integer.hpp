// Integer arguments, which are checked by their value and not converted by their type.
#pragma once

#include <cmath>
#include <concepts>
#include <limits>

#include "bytewright/library/error.hpp"

namespace bytewright {

template <class T>
concept WholeNumber = std::integral<T> && !std::same_as<T, bool> && sizeof(T) <= 8;

/// A type that has a fixed binary form.
template <class T>
concept Number = WholeNumber<T> || std::same_as<T, float> || std::same_as<T, double>;

/// The exact value of any C++ number from -2^63 to 2^64 - 1. A parameter of this type cannot wrap or truncate.
class Integer {
 public:
  template <std::integral T>
    requires(sizeof(T) <= 8)
  constexpr Integer(T value) : bits_(static_cast<std::uint64_t>(value)) {
    if constexpr (std::is_signed_v<T>) is_negative_ = value < 0;
  }

  /// Throws `range` unless `value` is a whole number.
  template <std::floating_point T>
  Integer(T value) : is_negative_(value < 0) {
    if (!(value >= -0x1p63 && value < 0x1p64) || std::trunc(value) != value) {
      throw Error(ErrorCode::range, "Expected an integer of up to 64 bits, got " + std::to_string(value));
    }
    bits_ =
        is_negative_ ? static_cast<std::uint64_t>(static_cast<std::int64_t>(value)) : static_cast<std::uint64_t>(value);
  }

  [[nodiscard]] constexpr bool is_negative() const { return is_negative_; }
  /// The low 64 bits, in two's complement.
  [[nodiscard]] constexpr std::uint64_t bits() const { return bits_; }

  [[nodiscard]] constexpr bool fits(std::size_t width, bool is_signed) const {
    if (width == 0 || (is_negative_ && !is_signed)) return bits_ == 0;
    const std::size_t magnitude_width = width - (is_signed ? 1 : 0);
    return magnitude_width >= 64 || (is_negative_ ? ~bits_ : bits_) >> magnitude_width == 0;
  }

  template <WholeNumber T>
  [[nodiscard]] constexpr bool fits() const {
    return fits(8 * sizeof(T), std::is_signed_v<T>);
  }

  [[nodiscard]] std::string to_string() const {
    return is_negative_ ? std::to_string(static_cast<std::int64_t>(bits_)) : std::to_string(bits_);
  }

 private:
  std::uint64_t bits_ = 0;
  bool is_negative_ = false;
};

namespace detail {

inline std::string integer_of(std::size_t width, bool is_signed) {
  return "an integer that fits " + plural(width, "bit") + (is_signed ? ", signed" : ", unsigned");
}

[[noreturn, gnu::cold]] inline void throw_misfit(Integer value, std::size_t width, bool is_signed,
                                                 std::optional<std::size_t> index) {
  throw Error(ErrorCode::range, "Expected " + integer_of(width, is_signed) + ", got " + value.to_string(), index);
}

/// Returns the bits of a value that is to be written. `index` is its place in a list.
inline std::uint64_t check_fits(Integer value, std::size_t width, bool is_signed,
                                std::optional<std::size_t> index = std::nullopt) {
  if (!value.fits(width, is_signed)) throw_misfit(value, width, is_signed, index);
  return value.bits();
}

template <WholeNumber T>
[[noreturn, gnu::cold]] void throw_overflow(std::size_t offset) {
  throw Error(ErrorCode::overflow, "Expected " + integer_of(8 * sizeof(T), std::is_signed_v<T>), offset);
}

/// Converts a value that was read at `offset`.
template <WholeNumber T>
T narrow(Integer value, std::size_t offset) {
  if (!value.fits<T>()) throw_overflow<T>(offset);
  return static_cast<T>(value.bits());
}

/// Converts a value that is to be written. A float rounds, as in TypeScript, and an integer has to fit.
template <Number T, class Value>
T to_number(Value value) {
  if constexpr (std::floating_point<T>) {
    return static_cast<T>(value);
  } else {
    return static_cast<T>(check_fits(value, 8 * sizeof(T), std::is_signed_v<T>));
  }
}

/// The type that a call stores: the one that was named, or else that of the value.
template <class Named, class Value>
using Stored = std::conditional_t<std::is_void_v<Named>, Value, Named>;

}  // namespace detail

}  // namespace bytewright
