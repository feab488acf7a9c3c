// DEC64 numbers, which can be converted and compared. There is no arithmetic.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <compare>
#include <cstdlib>
#include <string_view>

#include "bytewright/dec64.hpp"
#include "bytewright/library/integer.hpp"

namespace bytewright {

/// A signed 56-bit coefficient times ten to a signed 8-bit exponent.
class Dec64 {
 public:
  /// Zero.
  constexpr Dec64() = default;

  /// Keeps the scale of the text, so "1.50" is 150 and -2. Throws `malformed`, or `range` if it is too large.
  [[nodiscard]] static Dec64 from(std::string_view text) {
    if (is_word(text, "nan")) return Dec64(nan_bits);
    const bool has_sign = text.starts_with('+') || text.starts_with('-');
    const std::u16string units(text.begin(), text.end());
    dec64::Parser parser;
    const Result fed = parser.feed(units);
    const dec64::Parsed parsed = fed.status == Status::ok ? parser.finish() : dec64::Parsed{fed.status};
    if (parsed.status == Status::ok) return Dec64(parsed.word);
    if (parsed.status == Status::range || is_word(text.substr(has_sign ? 1 : 0), "infinity")) throw too_large();
    throw Error(ErrorCode::malformed, "Expected a decimal number, got \"" + std::string(text.substr(0, 40)) + '"',
                fed.consumed);
  }

  template <WholeNumber T>
  [[nodiscard]] static Dec64 from(T value) {
    return from(Integer(value).to_string());
  }

  /// Takes the shortest decimal form of `value`, so 0.1 is 1 and -1.
  template <std::floating_point T>
  [[nodiscard]] static Dec64 from(T value) {
    if (std::isnan(value)) return Dec64(nan_bits);
    if (std::isinf(value)) throw too_large();
    std::array<char, 64> digits{};
    const char* const end =
        std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::scientific).ptr;
    const Dec64 shortest = from(std::string_view(digits.data(), static_cast<std::size_t>(end - digits.data())));
    // JavaScript writes 100 and not 1e2, and the two languages must give the same bits.
    return shortest.exponent() > 0 ? from(shortest.to_string()) : shortest;
  }

  [[nodiscard]] static constexpr Dec64 from(Dec64 value) { return value; }

  /// Builds exactly this number. Throws `range` unless the coefficient fits 56 bits and the exponent is within ±127.
  [[nodiscard]] static Dec64 from_parts(Integer coefficient, Integer exponent) {
    const Dec64 number(detail::check_fits(coefficient, 56, true) << 8 | (exponent.bits() & 0xFF));
    if (exponent.fits<std::int8_t>() && !number.is_nan()) return number;
    throw Error(ErrorCode::range, "Expected an exponent from -127 to 127, got " + exponent.to_string());
  }

  [[nodiscard]] static Dec64 from_bits(Integer bits) { return Dec64(detail::check_fits(bits, 64, false)); }

  [[nodiscard]] constexpr std::uint64_t bits() const { return bits_; }
  [[nodiscard]] constexpr std::int64_t coefficient() const { return static_cast<std::int64_t>(bits_) >> 8; }
  [[nodiscard]] constexpr int exponent() const { return static_cast<std::int8_t>(bits_); }
  [[nodiscard]] constexpr bool is_nan() const { return (bits_ & 0xFF) == nan_bits; }

  /// The same text as in TypeScript. It parses back to an equal value.
  [[nodiscard]] std::string to_string() const {
    if (is_nan()) return "NaN";
    if (coefficient() == 0 && exponent() > 0) return "0";
    std::string text = std::to_string(std::abs(coefficient()));
    const int point = static_cast<int>(text.size()) + exponent();
    if (point > 21 || point < -5) {
      if (text.size() > 1) text.insert(1, 1, '.');
      text.append(point > 0 ? "e+" : "e").append(std::to_string(point - 1));
    } else if (exponent() >= 0) {
      text.append(static_cast<std::size_t>(exponent()), '0');
    } else if (point > 0) {
      text.insert(static_cast<std::size_t>(point), 1, '.');
    } else {
      text = std::string("0.").append(static_cast<std::size_t>(-point), '0').append(text);
    }
    return coefficient() < 0 ? '-' + text : text;
  }

  /// The nearest `double`.
  [[nodiscard]] double to_double() const {
    if (is_nan()) return std::numeric_limits<double>::quiet_NaN();
    // With no decimal point in it, the text reads the same in every locale.
    return std::strtod((std::to_string(coefficient()) + 'e' + std::to_string(exponent())).c_str(), nullptr);
  }

  /// Compares exact values, so 1.5 equals 1.50. All nans are equal, and come after every number.
  [[nodiscard]] friend constexpr std::weak_ordering operator<=>(Dec64 a, Dec64 b) {
    if (a.is_nan() || b.is_nan()) return static_cast<int>(a.is_nan()) <=> static_cast<int>(b.is_nan());
    const int exponent = std::min(a.exponent(), b.exponent());
    return a.scaled_to(exponent) <=> b.scaled_to(exponent);
  }

  [[nodiscard]] friend constexpr bool operator==(Dec64 a, Dec64 b) { return std::is_eq(a <=> b); }

 private:
  static constexpr std::uint64_t nan_bits = 0x80;

  constexpr explicit Dec64(std::uint64_t bits) : bits_(bits) {}

  /// The coefficient for a lower exponent. It stops growing once it is beyond any coefficient, which is enough to
  /// compare.
  [[nodiscard]] constexpr std::int64_t scaled_to(int lower) const {
    constexpr std::int64_t beyond = std::int64_t{1} << 56;
    std::int64_t scaled = coefficient();
    for (int left = exponent() - lower; left > 0 && -beyond < scaled && scaled < beyond; --left) scaled *= 10;
    return scaled;
  }

  /// Whether `text` is the lower-case `word`, in any case.
  static bool is_word(std::string_view text, std::string_view word) {
    return std::equal(text.begin(), text.end(), word.begin(), word.end(),
                      [](char a, char b) { return (a | 0x20) == b; });
  }

  static Error too_large() { return {ErrorCode::range, "Expected a number that DEC64 can hold (up to about 3.6e143)"}; }

  std::uint64_t bits_ = 0;
};

}  // namespace bytewright
