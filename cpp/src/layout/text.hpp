// The text of a record, a character at a time: most are too short for a vector.
#pragma once

#include "layout/cells.hpp"
#include "text/scalar.hpp"

namespace bytewright::layout {

/// A text's cell.
struct Stretch {
  std::uint32_t start;
  std::uint32_t end;
};

inline text::Encoding encoding_of(const Step& step) { return static_cast<text::Encoding>(step.variant); }

/// Appends to `units`, which has room for a unit a byte, and gives where the text ends; or nothing for bad text.
[[gnu::noinline]] inline char16_t* read_text(const Step& step, Input bytes, char16_t* units) {
  const text::Encoding encoding = encoding_of(step);
  const bool has_ascii = text::scalar::length_of(encoding, 0) == 1;
  char16_t* to = units;
  for (std::size_t at = 0; at < bytes.size();) {
    const auto next = has_ascii && bytes[at] < 0x80 ? text::scalar::Character{Status::ok, 1, bytes[at]}
                                                    : text::scalar::read(encoding, bytes.subspan(at));
    if (next.status != Status::ok && !step.has(replace)) return nullptr;
    if (next.code == 0 && step.has(nul_padded)) break;
    to += text::scalar::write_utf16(next.code,
                                    [=](std::size_t i, std::uint32_t unit) { to[i] = static_cast<char16_t>(unit); });
    at += next.length;
  }
  while (step.has(space_padded) && to != units && to[-1] == u' ') --to;
  return to;
}

/// The bytes that the text takes, padding and all, which it writes to `to` unless that is null; or nothing if it
/// cannot.
[[gnu::noinline]] inline std::optional<std::size_t> write_text(const Step& step, std::span<const char16_t> units,
                                                               std::uint8_t* to) {
  const text::Encoding encoding = encoding_of(step);
  const bool is_padded = step.has(nul_padded) || step.has(space_padded);
  std::size_t size = 0;
  for (std::size_t at = 0; at < units.size() || (is_padded && size < step.size);) {
    text::scalar::Character next{Status::ok, 0, step.has(space_padded) ? 0x20U : 0U};
    if (at < units.size()) {
      next = text::scalar::read_utf16(units.size() - at, [=](std::size_t i) { return units[at + i]; });
      const bool is_lacking = next.code > text::highest_of(encoding);
      if ((next.status != Status::ok || is_lacking) && !step.has(replace)) return std::nullopt;
      if (next.code == 0 && step.has(nul_padded)) return std::nullopt;
      if (is_lacking) next.code = '?';
    }
    const std::size_t length = text::scalar::length_of(encoding, next.code);
    if (to != nullptr) text::scalar::write(encoding, next.code, {to + size, length});
    size += length;
    at += next.length;
  }
  return step.has(prefixed) || size == step.size ? std::optional(size) : std::nullopt;
}

}  // namespace bytewright::layout
