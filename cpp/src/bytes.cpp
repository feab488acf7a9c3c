#include "bytewright/bytes.hpp"

#include "driver.hpp"
#include "simd.hpp"

namespace bytewright::bytes {
namespace {

using namespace simd;

constexpr unsigned no_digit = 16;

unsigned value_of(char16_t unit) {
  const unsigned digit = unit - unsigned{'0'};
  const unsigned letter = (unit | 0x20U) - unsigned{'a'};
  if (digit < 10) return digit;
  return letter < 6 ? letter + 10 : no_digit;
}

/// The values of 16 digits. Anything else gives a value over 15.
Vector values_of(const char16_t* units) {
  // Narrowing saturates to 0 or 255, neither of which is a digit.
  const Vector ascii = wasm_u8x16_narrow_i16x8(load(units), load(units + 8));
  const Vector digit = wasm_i8x16_sub(ascii, splat8<'0'>());
  const Vector is_digit = equal8(wasm_u8x16_min(digit, splat8<9>()), digit);
  const Vector letter = wasm_u8x16_add_sat(wasm_i8x16_sub(ascii | splat8<0x20>(), splat8<'a'>()), splat8<10>());
  return select(is_digit, digit, letter);
}

/// Each pair of values as a byte, in a 16-bit lane.
Vector join_pairs(Vector values) { return wasm_u16x8_shr(wasm_i16x8_mul(values, splat16<0x1001>()), 8); }

}  // namespace

Result encode_hex(Input in, Output digits, Path path) {
  static constexpr std::array<std::uint8_t, width> alphabet{'0', '1', '2', '3', '4', '5', '6', '7',
                                                            '8', '9', 'a', 'b', 'c', 'd', 'e', 'f'};
  const auto block = [table = load(alphabet.data())](const std::uint8_t* from, std::uint8_t* to) {
    const Vector bytes = load(from);
    const Vector high = wasm_u16x8_shr(bytes, 4) & splat8<0x0F>();
    const Pair pairs = zip8(swizzle(table, high), swizzle(table, bytes & splat8<0x0F>()));
    store(to, pairs.first);
    store(to + width, pairs.second);
    return true;
  };
  const auto item = [](const std::uint8_t* from, std::uint8_t* to) {
    to[0] = alphabet[*from >> 4];
    to[1] = alphabet[*from & 15U];
    return true;
  };
  constexpr Stride stride{width, 2 * width};
  return drive(
      path, in, digits, [=](Input rest, Output room) { return each_block(stride, stride, rest, room, block); },
      [=](Input rest, Output room) { return each_item({1, 2}, rest, room, item); });
}

Result decode_hex(std::span<const char16_t> digits, Output out, Path path) {
  using Digits = std::span<const char16_t>;
  const auto block = [](const char16_t* from, std::uint8_t* to) {
    const Vector first = values_of(from);
    const Vector second = values_of(from + width);
    store(to, wasm_u8x16_narrow_i16x8(join_pairs(first), join_pairs(second)));
    return !any((first | second) & splat8<0xF0>());
  };
  const auto item = [](const char16_t* from, std::uint8_t* to) {
    const unsigned high = value_of(from[0]);
    const unsigned low = value_of(from[1]);
    *to = static_cast<std::uint8_t>(high << 4 | low);
    return (high | low) < no_digit;
  };
  constexpr Stride stride{2 * width, width};
  Result result = drive(
      path, digits, out, [=](Digits rest, Output room) { return each_block(stride, stride, rest, room, block); },
      [=](Digits rest, Output room) { return each_item({2, 1}, rest, room, item); });
  if (result.status == Status::range) result = {Status::malformed, result.consumed, result.produced, 2};
  return result;
}

}  // namespace bytewright::bytes
