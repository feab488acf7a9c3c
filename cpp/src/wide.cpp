// A hex digit, a varint group and a byte are all runs of bits, so converting is regrouping them in one pass
// from the lowest bit up. Signs need a negation or a step of one, whose carry runs the same way.
#include "bytewright/wide.hpp"

#include <bit>
#include <string_view>

#include "varint/scheme.hpp"

namespace bytewright::wide {

using varint::Scheme;
using varint::Sign;

namespace {

constexpr std::size_t max_digits = 2 * max_integer_bytes;
constexpr std::string_view hex_digits = "0123456789abcdef";

/// Inverts a number or not, and adds 1, 0 or -1 to it, as its hex digits pass from the lowest.
struct Adjustment {
  unsigned invert = 0;
  int carry = 0;

  unsigned apply(unsigned digit) {
    const int sum = static_cast<int>(digit ^ invert) + carry;
    carry = sum >> 4;
    return static_cast<unsigned>(sum) & 0xFU;
  }
};

constexpr Adjustment keep{0, 0};
constexpr Adjustment negate{0xF, 1};
constexpr Adjustment increment{0, 1};
constexpr Adjustment decrement{0, -1};

/// Hands out bits in runs of any length from a source of runs of `unit` bits, which it asks by weight.
template <class Source>
class Regrouper {
 public:
  Regrouper(unsigned unit, Source source) : unit_(unit), source_(source) {}

  /// Puts one bit below all the others. Call it first.
  void prepend(bool bit) {
    held_ = bit ? 1 : 0;
    held_count_ = 1;
  }

  unsigned take(unsigned count) {
    for (; held_count_ < count; held_count_ += unit_) held_ |= source_(weight_++) << held_count_;
    const unsigned taken = held_ & ((1U << count) - 1);
    held_ >>= count;
    held_count_ -= count;
    return taken;
  }

 private:
  unsigned unit_;
  Source source_;
  std::size_t weight_ = 0;
  unsigned held_ = 0;
  unsigned held_count_ = 0;
};

struct Numeral {
  Status status = Status::ok;
  std::size_t length = 0;  ///< With the sign and the closing space.
  bool negative = false;
  std::span<const char16_t> digits;  ///< Without leading zeros.

  [[nodiscard]] unsigned digit(std::size_t weight) const {
    if (weight >= digits.size()) return 0;
    const unsigned character = digits[digits.size() - 1 - weight];
    return (character & 0xFU) + 9 * (character >> 6);
  }

  /// The bits of the magnitude or, for a negative with a sign bit, of the magnitude less one.
  [[nodiscard]] std::size_t bits(bool has_sign_bit) const {
    if (digits.empty()) return 0;
    const unsigned top = digit(digits.size() - 1);
    const bool loses_a_bit = has_sign_bit && negative && std::has_single_bit(top) &&
                             std::all_of(digits.begin() + 1, digits.end(), [](char16_t c) { return c == u'0'; });
    return 4 * (digits.size() - 1) + static_cast<std::size_t>(std::bit_width(top)) - (loses_a_bit ? 1 : 0);
  }

  [[nodiscard]] auto stream(Adjustment adjustment) const {
    return Regrouper(4, [this, adjustment](std::size_t weight) mutable { return adjustment.apply(digit(weight)); });
  }
};

Numeral read_numeral(std::span<const char16_t> text) {
  const std::size_t first = text[0] == u'-' ? 1 : 0;
  std::size_t end = first;
  const auto is_digit = [](unsigned c) { return c - u'0' < 10 || c - u'a' < 6; };
  while (end < text.size() && is_digit(text[end])) ++end;
  if (end - first > max_digits) return {Status::limit, 0, false, {}};
  if (end == text.size()) return {Status::needs_input, 0, false, {}};
  if (end == first || text[end] != u' ') return {Status::malformed, 0, false, {}};
  std::size_t start = first;
  while (start < end && text[start] == u'0') ++start;
  return {Status::ok, end + 1, first == 1 && start < end, text.subspan(start, end - start)};
}

/// Writes `count` digits, leading zeros and all, and returns the numeral's length, or 0 for lack of room.
template <class Bits>
std::size_t write_numeral(bool negative, std::size_t count, Bits& bits, Adjustment adjustment,
                          std::span<char16_t> out) {
  const std::size_t length = count + (negative ? 2 : 1);
  if (length > out.size()) return 0;
  out[0] = u'-';
  for (std::size_t weight = 0; weight < count; ++weight) {
    out[length - 2 - weight] = static_cast<char16_t>(hex_digits[adjustment.apply(bits.take(4))]);
  }
  out[length - 1] = u' ';
  return length;
}

/// Calls `convert` for one item after another.
template <class In, class Out, class Convert>
Result each_integer(std::span<const In> in, std::span<Out> out, Convert convert) {
  Result done;
  while (done.status == Status::ok && done.consumed < in.size()) {
    const Result step = convert(in.subspan(done.consumed), out.subspan(done.produced));
    done = {step.status, done.consumed + step.consumed, done.produced + step.produced, step.rejected};
  }
  return done;
}

bool is_possible(Field field) { return field.size <= max_integer_bytes && endian::supports(field.order, field.size); }

}  // namespace

Result encode_fixed(Field field, std::span<const char16_t> numerals, Output out) {
  if (!is_possible(field)) return {Status::range};
  return each_integer(numerals, out, [=](std::span<const char16_t> rest, Output room) -> Result {
    const Numeral numeral = read_numeral(rest);
    if (numeral.status != Status::ok) return {numeral.status == Status::limit ? Status::range : numeral.status};
    const std::size_t needed = numeral.bits(field.is_signed) + (field.is_signed ? 1 : 0);
    if (needed > 8 * field.size || (numeral.negative && !field.is_signed)) return {Status::range};
    if (room.size() < field.size) return {Status::needs_room};
    auto bits = numeral.stream(numeral.negative ? negate : keep);
    for (std::size_t weight = 0; weight < field.size; ++weight) {
      room[endian::position(field.order, field.size, weight)] = static_cast<std::uint8_t>(bits.take(8));
    }
    return {Status::ok, numeral.length, field.size};
  });
}

Result decode_fixed(Field field, Input in, std::span<char16_t> numerals) {
  if (!is_possible(field)) return {Status::range};
  return each_integer(in, numerals, [=](Input rest, std::span<char16_t> room) -> Result {
    if (rest.size() < field.size) return {Status::needs_input};
    const auto byte = [=](std::size_t weight) -> unsigned {
      return rest[endian::position(field.order, field.size, weight)];
    };
    const bool negative = field.is_signed && byte(field.size - 1) >= 0x80;
    Regrouper bits(8, byte);
    const std::size_t length = write_numeral(negative, 2 * field.size, bits, negative ? negate : keep, room);
    return length == 0 ? Result{Status::needs_room} : Result{Status::ok, field.size, length};
  });
}

Result encode_varint(varint::Format format, std::span<const char16_t> numerals, Output out) {
  const Scheme scheme = varint::scheme_of(format);
  return each_integer(numerals, out, [=](std::span<const char16_t> rest, Output room) -> Result {
    const Numeral numeral = read_numeral(rest);
    if (numeral.status != Status::ok) return {numeral.status};
    if (numeral.negative && scheme.sign == Sign::none) return {Status::range};
    const std::size_t length = scheme.length(numeral.bits(scheme.has_sign_bit()), numeral.negative);
    if (room.size() < length) return {Status::needs_room};

    const Adjustment for_negative = scheme.sign == Sign::zigzag ? decrement : negate;
    auto bits = numeral.stream(numeral.negative && scheme.has_sign_bit() ? for_negative : keep);
    if (scheme.sign == Sign::zigzag) bits.prepend(numeral.negative);
    for (std::size_t weight = 0; weight < length; ++weight) scheme.put(room.first(length), weight, bits.take(7));
    return {Status::ok, numeral.length, length};
  });
}

Result decode_varint(varint::Format format, Input in, std::span<char16_t> numerals, varint::Rules rules) {
  const Scheme scheme = varint::scheme_of(format);
  return each_integer(in, numerals, [=](Input rest, std::span<char16_t> room) -> Result {
    if (room.empty()) return {Status::needs_room};
    const varint::Frame item = varint::frame(scheme, rest, rules);
    const std::size_t groups = item.bytes.size();
    if (item.status != Status::ok) return {item.status, 0, 0, groups};

    const bool negative = item.has_minus();
    const unsigned filler = scheme.sign == Sign::complement && negative ? 0x7F : 0;
    Regrouper bits(7, [&](std::size_t weight) { return weight < groups ? item.group(weight) : filler; });
    bits.take(scheme.shift());
    const Adjustment for_negative = scheme.sign == Sign::zigzag ? increment : negate;
    const std::size_t count = (7 * groups + 3) / 4;
    const std::size_t length =
        write_numeral(negative, count, bits, negative && scheme.has_sign_bit() ? for_negative : keep, room);
    if (length == 0) return {Status::needs_room};

    // The longest item has a few bits more than the widest integer.
    for (std::size_t weight = max_digits; weight < count; ++weight) {
      if (room[length - 2 - weight] != u'0') return {Status::limit, 0, 0, groups};
    }
    return {Status::ok, groups, length};
  });
}

}  // namespace bytewright::wide
