// Rounding half away from zero depends on the first dropped digit alone, and a coefficient has at most 17
// digits. So 18 leading digits and a count of the rest decide the result exactly, however long the text is.
#include "bytewright/dec64.hpp"

#include <algorithm>

namespace bytewright::dec64 {

namespace {

constexpr std::int64_t max_exponent = 127;
constexpr std::uint64_t eighteen_digits = 100'000'000'000'000'000;

/// Far beyond the digits that any text has, so that a clamped exponent still outweighs them.
constexpr std::int64_t exponent_clamp = std::int64_t{1} << 56;

Word pack(bool negative, std::uint64_t magnitude, std::int64_t exponent) {
  return (negative ? 0 - magnitude : magnitude) << 8 | static_cast<std::uint8_t>(exponent);
}

Parsed round_to_word(bool negative, std::uint64_t digits, std::int64_t exponent) {
  if (digits == 0) return {Status::ok, exponent < -max_exponent ? 0 : pack(false, 0, std::min(exponent, max_exponent))};
  const std::uint64_t largest = (std::uint64_t{1} << 55) - (negative ? 0 : 1);

  // Each round starts again from the truncated digits, so no rounding builds on another.
  std::uint64_t rounded = digits;
  for (; rounded != 0 && (rounded > largest || exponent < -max_exponent); ++exponent) {
    rounded = (digits + 5) / 10;
    digits /= 10;
  }
  if (rounded == 0) return {Status::ok, 0};

  for (; exponent > max_exponent; --exponent) {
    rounded *= 10;
    if (rounded > largest) return {Status::range, 0};
  }
  return {Status::ok, pack(negative, rounded, exponent)};
}

}  // namespace

Result Parser::feed(std::span<const char16_t> text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (!accept(text[i])) return {Status::malformed, i, 0, 1};
  }
  return {Status::ok, text.size()};
}

bool Parser::accept(char16_t character) {
  const bool is_sign = character == u'+' || character == u'-';
  if (character >= u'0' && character <= u'9') {
    accept_digit(static_cast<unsigned>(character - u'0'));
  } else if (is_sign && place_ == Place::start) {
    negative_ = character == u'-';
    place_ = Place::whole;
  } else if (is_sign && place_ == Place::after_e) {
    exponent_negative_ = character == u'-';
    place_ = Place::after_exponent_sign;
  } else if (character == u'.' && place_ <= Place::whole) {
    place_ = Place::fraction;
  } else if ((character == u'e' || character == u'E') && has_digits_ && place_ <= Place::fraction) {
    place_ = Place::after_e;
  } else {
    return false;
  }
  return true;
}

void Parser::accept_digit(unsigned digit) {
  if (place_ >= Place::after_e) {
    place_ = Place::exponent;
    exponent_ = std::min(exponent_ * 10 + digit, exponent_clamp);
    return;
  }
  place_ = std::max(place_, Place::whole);
  has_digits_ = true;
  if (place_ == Place::fraction) --scale_;
  if (leading_digits_ < eighteen_digits) {
    leading_digits_ = leading_digits_ * 10 + digit;
  } else {
    ++scale_;
  }
}

Parsed Parser::finish() const {
  if (!has_digits_ || place_ == Place::after_e || place_ == Place::after_exponent_sign) return {Status::malformed, 0};
  return round_to_word(negative_, leading_digits_, scale_ + (exponent_negative_ ? -exponent_ : exponent_));
}

}  // namespace bytewright::dec64
