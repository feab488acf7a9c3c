// Varints straight from their definitions. It shares no code with the kernels.
#pragma once

#include "kernels.hpp"

namespace bytewright::test {

using Int128 = __int128;

inline void append_reference(varint::Format format, Int128 value, Bytes& out) {
  using varint::Format;
  const std::size_t start = out.size();
  const bool has_marker = format == Format::kim && value < 0;
  if (has_marker) value = -value;
  if (format == Format::zigzag) value = value < 0 ? -2 * value - 1 : 2 * value;
  const Int128 lowest = format == Format::sleb128 ? -64 : 0;
  for (; value < lowest || value > lowest + 127; value >>= 7) out.push_back(static_cast<std::uint8_t>(value | 0x80));
  out.push_back(static_cast<std::uint8_t>(value | 0x80));
  if (has_marker) out.push_back(0x80);
  if (format == Format::kim || format == Format::ber) {
    std::reverse(out.begin() + static_cast<std::ptrdiff_t>(start), out.end());
  }
  out.back() &= 0x7F;
}

}  // namespace bytewright::test
