// Integers of any width, fixed and variable, in time linear in their length.
//
// They travel as numerals: an optional '-', lower-case hex digits, and a closing ' '. Hex is the one form
// that JavaScript turns into a BigInt, and back, in linear time.
#pragma once

#include "bytewright/endian.hpp"
#include "bytewright/result.hpp"
#include "bytewright/varint.hpp"

namespace bytewright::wide {

struct Field {
  std::size_t size = 1;  ///< In bytes, up to `max_integer_bytes`.
  bool is_signed = false;
  endian::Order order = endian::Order::big;
};

/// `range`: a value does not fit the field, or the field is impossible. `malformed`: not a numeral.
Result encode_fixed(Field field, std::span<const char16_t> numerals, Output out);
Result decode_fixed(Field field, Input in, std::span<char16_t> numerals);

/// `limit`, both ways: a magnitude over `max_integer_bytes`.
Result encode_varint(varint::Format format, std::span<const char16_t> numerals, Output out);
Result decode_varint(varint::Format format, Input in, std::span<char16_t> numerals, varint::Rules rules = {});

}  // namespace bytewright::wide
