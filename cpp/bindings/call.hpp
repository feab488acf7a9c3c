// What TypeScript passes to a kernel, besides its input.
#pragma once

#include "bytewright/bits.hpp"
#include "bytewright/endian.hpp"
#include "bytewright/text.hpp"
#include "bytewright/varint.hpp"
#include "bytewright/wide.hpp"

namespace bytewright::bindings {

enum class Flag : std::uint8_t {
  none = 0,
  last = 1,    ///< No input follows. The bridge passes it on with the last chunk only.
  scalar = 2,  ///< Take the scalar twin, which only the tests do.
  is_signed = 4,
  canonical = 8,
  replace = 16,
  low_first = 32,
};

/// A call's arguments. `variant` is the format, order, encoding or bit offset; `size` is a field's, a varint's
/// most bytes, or the encoding to convert to.
struct Call {
  std::uint32_t variant;
  std::uint32_t size;
  std::uint32_t flags;

  [[nodiscard]] bool has(Flag flag) const { return (flags & static_cast<std::uint32_t>(flag)) != 0; }
  [[nodiscard]] Path path() const { return has(Flag::scalar) ? Path::scalar : Path::simd; }
  [[nodiscard]] Chunk chunk() const { return has(Flag::last) ? Chunk::last : Chunk::partial; }
  [[nodiscard]] varint::Format format() const { return static_cast<varint::Format>(variant); }
  [[nodiscard]] endian::Order order() const { return static_cast<endian::Order>(variant); }
  [[nodiscard]] wide::Field wide_field() const { return {size, has(Flag::is_signed), order()}; }
  [[nodiscard]] bits::Field bit_field() const { return {size, has(Flag::is_signed), first()}; }
  [[nodiscard]] bits::First first() const { return has(Flag::low_first) ? bits::First::low : bits::First::high; }
  [[nodiscard]] varint::Rules rules() const {
    return {has(Flag::canonical) ? varint::Padding::reject : varint::Padding::accept, size == 0 ? SIZE_MAX : size};
  }
  [[nodiscard]] text::Options text_options() const {
    return {static_cast<text::Encoding>(variant), has(Flag::replace) ? text::Invalid::replace : text::Invalid::stop,
            chunk()};
  }
};

}  // namespace bytewright::bindings
