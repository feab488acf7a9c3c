// DEC64: a signed 56-bit coefficient above a signed 8-bit exponent, worth coefficient × 10^exponent.
#pragma once

#include "bytewright/result.hpp"

namespace bytewright::dec64 {

using Word = std::uint64_t;

struct Parsed {
  Status status = Status::ok;  ///< `malformed`: no number. `range`: too large.
  Word word = 0;
};

/// Reads `[+-] digits [. digits] [e [+-] digits]` of any length, a piece at a time, in constant space.
class Parser {
 public:
  /// Stops with `malformed` at the first character that cannot come next.
  Result feed(std::span<const char16_t> text);

  /// Keeps the text's scale where it can. Digits that don't fit round once, half away from zero.
  [[nodiscard]] Parsed finish() const;

 private:
  enum class Place : std::uint8_t { start, whole, fraction, after_e, after_exponent_sign, exponent };

  bool accept(char16_t character);
  void accept_digit(unsigned digit);

  Place place_ = Place::start;
  bool has_digits_ = false;
  bool negative_ = false;
  bool exponent_negative_ = false;
  std::uint64_t leading_digits_ = 0;  ///< The first 18 significant digits: 17 to keep, one to round by.
  std::int64_t scale_ = 0;            ///< The power of ten of the last of those.
  std::int64_t exponent_ = 0;         ///< As written after the e.
};

}  // namespace bytewright::dec64
