// Records to and from columns. A plan says what a record holds, and a table has a column for each of its values.
//
// Results count records on the table's side. The engine stops before a record that it cannot take whole, and does not
// say which field is at fault.
#pragma once

#include "bytewright/result.hpp"

namespace bytewright::layout {

enum class Kind : std::uint8_t {
  number,    ///< `width` bits, `shift` up from the lowest, of `size` bytes (1 to 8) in the order `variant`.
  varint,    ///< In the format `variant`, of at most `size` bytes unless that is 0.
  constant,  ///< `size` bytes, 1 to 4, that are `value` when little-endian.
  padding,   ///< `size` bytes: any when read, `value` when written. Numbers that share bytes follow zeros, and OR in.
  text,      ///< In the encoding `variant`: `size` bytes or, when `prefixed`, as many as the step before says.
};

enum Option : std::uint16_t {
  is_signed = 1,
  as_double = 2,  ///< The cell is a double that holds a safe integer.
  canonical = 4,
  prefixed = 8,
  nul_padded = 16,
  space_padded = 32,
  replace = 64,    ///< Bad text is replaced, as by `text::Invalid::replace`.
  boolean = 128,   ///< The number is a byte that must be 0 or 1.
  unwanted = 256,  ///< Decoding checks it, but may leave its column as it is.
};

struct Step {
  std::uint32_t kind = 0;
  std::uint32_t size = 0;
  std::uint32_t advance = 0;  ///< How far it moves on: `size`, unless bytes are shared. Varints and prefixed text say.
  std::uint32_t cell = 0;     ///< The bytes of a value in its column: 1, 2, 4 or 8; 0 for none, as for a text's length.
  std::uint32_t variant = 0;
  std::uint32_t options = 0;
  std::uint32_t width = 0;
  std::uint32_t shift = 0;
  std::uint32_t value = 0;
  std::uint32_t count = 1;  ///< How many times a varint, or a number with bytes of its own, stands here.

  [[nodiscard]] bool is(Kind which) const { return kind == static_cast<std::uint32_t>(which); }
  [[nodiscard]] bool has(Option option) const { return (options & option) != 0; }
  /// The bytes that a row has in its column.
  [[nodiscard]] std::size_t row_size() const { return std::size_t{cell} * count; }
};

/// The caller answers for its sense, and a record takes at least a byte.
using Plan = std::span<const Step>;

/// The vector path stops this many bytes before the end of the input, and this many rows before that of the table.
inline constexpr std::size_t slack = 16;

struct Table {
  /// The columns, one after another in the order of the steps, each of `capacity` rows.
  std::uint8_t* cells;
  std::size_t capacity;
  /// The rows to fill or to take.
  std::size_t first;
  std::size_t last;
  /// The cell of a text has two 32-bit indices into this: its start and its end. Each decode fills it from 0.
  std::span<char16_t> text;
};

/// `malformed`: the record at `consumed` is bad in any way, or has a value that its cell cannot hold.
Result decode(Plan plan, Input in, const Table& table, Path path = Path::simd);

/// `range`: the row at `consumed`, from `first`, cannot be written.
Result encode(Plan plan, const Table& table, Output out, Path path = Path::simd);

}  // namespace bytewright::layout
