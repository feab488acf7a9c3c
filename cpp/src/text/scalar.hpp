// The scalar twin of the text kernels: one character at a time, and the only judge of faults.
#pragma once

#include <algorithm>

#include "bytewright/endian.hpp"
#include "bytewright/text.hpp"

namespace bytewright::text {

constexpr endian::Order order_of(Encoding encoding) {
  return encoding == Encoding::utf16be || encoding == Encoding::utf32be ? endian::Order::big : endian::Order::little;
}

constexpr std::uint32_t highest_of(Encoding encoding) {
  if (encoding == Encoding::ascii) return 0x7F;
  return encoding == Encoding::latin1 ? 0xFF : 0x10FFFF;
}

namespace scalar {

inline constexpr std::uint32_t replacement = 0xFFFD;

/// A character and its length, or why the `length` elements ahead are not one.
struct Character {
  Status status;
  std::size_t length;
  std::uint32_t code = replacement;
};

constexpr bool is_surrogate(std::uint32_t code) { return code >> 11 == 0xD800 >> 11; }

constexpr Character checked(std::size_t length, std::uint32_t code) {
  return code > 0x10FFFF || is_surrogate(code) ? Character{Status::malformed, length}
                                               : Character{Status::ok, length, code};
}

/// `available` counts units; the length is in units too.
template <class Unit>
Character read_utf16(std::size_t available, Unit unit) {
  const std::uint32_t first = unit(0);
  if (first >> 10 != 0xD800 >> 10) return checked(1, first);
  if (available < 2) return {Status::needs_input, 1};
  const std::uint32_t second = unit(1);
  if (second >> 10 != 0xDC00 >> 10) return {Status::malformed, 1};
  return {Status::ok, 2, 0x10000 + ((first & 0x3FFU) << 10 | (second & 0x3FFU))};
}

/// Returns how many units it handed to `put`.
template <class Put>
std::size_t write_utf16(std::uint32_t code, Put put) {
  if (code < 0x10000) {
    put(0, code);
    return 1;
  }
  put(0, 0xD7C0 + (code >> 10));
  put(1, 0xDC00 | (code & 0x3FFU));
  return 2;
}

/// Rejects the longest prefix that some valid sequence has, which is what one U+FFFD stands for.
inline Character read_utf8(Input in) {
  const std::uint32_t lead = in[0];
  if (lead < 0x80) return {Status::ok, 1, lead};
  if (lead < 0xC2 || lead > 0xF4) return {Status::malformed, 1};
  const std::size_t length = 2 + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  // The second byte's range rules out overlong forms, surrogates and anything past U+10FFFF.
  unsigned lowest = 0x80;
  unsigned highest = 0xBF;
  if (lead == 0xE0) lowest = 0xA0;
  if (lead == 0xED) highest = 0x9F;
  if (lead == 0xF0) lowest = 0x90;
  if (lead == 0xF4) highest = 0x8F;
  std::uint32_t code = lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i, lowest = 0x80, highest = 0xBF) {
    if (i == in.size()) return {Status::needs_input, i};
    if (in[i] < lowest || in[i] > highest) return {Status::malformed, i};
    code = code << 6 | (in[i] & 0x3FU);
  }
  return {Status::ok, length, code};
}

/// A Kim item this long is refused without waiting for its end.
inline constexpr std::size_t kim_lookahead = 32;

inline Character read_kim(Input in) {
  std::uint32_t code = 0;
  const std::size_t searched = std::min(in.size(), kim_lookahead);
  for (std::size_t i = 0; i < searched; ++i) {
    code = code << 7 | (in[i] & 0x7FU);
    if (in[i] < 0x80) return in[0] == 0x80 || i >= 3 ? Character{Status::malformed, i + 1} : checked(i + 1, code);
  }
  return {searched == kim_lookahead ? Status::malformed : Status::needs_input, searched};
}

inline std::uint32_t read_word(endian::Order order, std::size_t size, const std::uint8_t* from) {
  std::uint32_t word = 0;
  for (std::size_t weight = 0; weight < size; ++weight) {
    word |= std::uint32_t{from[endian::position(order, size, weight)]} << (8 * weight);
  }
  return word;
}

inline void write_word(endian::Order order, std::size_t size, std::uint32_t word, std::uint8_t* to) {
  for (std::size_t weight = 0; weight < size; ++weight) {
    to[endian::position(order, size, weight)] = static_cast<std::uint8_t>(word >> (8 * weight));
  }
}

inline Character read(Encoding encoding, Input in) {
  const endian::Order order = order_of(encoding);
  switch (encoding) {
    case Encoding::utf8:
      return read_utf8(in);
    case Encoding::kim:
      return read_kim(in);
    case Encoding::latin1:
    case Encoding::ascii:
      return in[0] > highest_of(encoding) ? Character{Status::malformed, 1} : Character{Status::ok, 1, in[0]};
    case Encoding::utf16be:
    case Encoding::utf16le: {
      if (in.size() < 2) return {Status::needs_input, in.size()};
      const Character found = read_utf16(in.size() / 2, [=](std::size_t i) { return read_word(order, 2, &in[2 * i]); });
      return {found.status, found.status == Status::needs_input ? in.size() : 2 * found.length, found.code};
    }
    default:
      return in.size() < 4 ? Character{Status::needs_input, in.size()} : checked(4, read_word(order, 4, in.data()));
  }
}

inline std::size_t length_of(Encoding encoding, std::uint32_t code) {
  const auto reaches = [=](std::uint32_t bound) { return code >= bound ? 1U : 0U; };
  switch (encoding) {
    case Encoding::utf8:
      return 1 + reaches(0x80) + reaches(0x800) + reaches(0x10000);
    case Encoding::kim:
      return 1 + reaches(0x80) + reaches(0x4000);
    case Encoding::utf16be:
    case Encoding::utf16le:
      return 2 + 2 * reaches(0x10000);
    case Encoding::latin1:
    case Encoding::ascii:
      return 1;
    default:
      return 4;
  }
}

/// Fills `out`, which has the character's exact length.
inline void write(Encoding encoding, std::uint32_t code, Output out) {
  const endian::Order order = order_of(encoding);
  const std::size_t last = out.size() - 1;
  switch (encoding) {
    case Encoding::utf8:
      for (std::size_t i = last; i > 0; --i, code >>= 6) out[i] = static_cast<std::uint8_t>(0x80 | (code & 0x3FU));
      out[0] = static_cast<std::uint8_t>(last == 0 ? code : code | 0xFF00U >> out.size());
      break;
    case Encoding::kim:
      for (std::size_t i = 0; i <= last; ++i, code >>= 7) {
        out[last - i] = static_cast<std::uint8_t>((code & 0x7FU) | (i > 0 ? 0x80U : 0U));
      }
      break;
    case Encoding::utf16be:
    case Encoding::utf16le:
      write_utf16(code, [=](std::size_t i, std::uint32_t unit) { write_word(order, 2, unit, &out[2 * i]); });
      break;
    default:
      write_word(order, out.size(), code, out.data());
  }
}

inline bool stops_at(Options options, Status status) {
  if (status == Status::ok) return false;
  return options.invalid == Invalid::stop || (status == Status::needs_input && options.chunk == Chunk::partial);
}

inline Result encode(Options options, std::span<const char16_t> in, Output out) {
  std::size_t consumed = 0;
  std::size_t produced = 0;
  while (consumed < in.size()) {
    Character next = read_utf16(in.size() - consumed, [&](std::size_t i) { return in[consumed + i]; });
    if (next.status == Status::needs_input && options.chunk == Chunk::last) next.status = Status::malformed;
    if (next.code > highest_of(options.encoding)) {
      next = {next.status == Status::ok ? Status::malformed : next.status, next.length, '?'};
    }
    if (stops_at(options, next.status)) return {next.status, consumed, produced, next.length};
    const std::size_t length = length_of(options.encoding, next.code);
    if (out.size() - produced < length) return {Status::needs_room, consumed, produced};
    write(options.encoding, next.code, out.subspan(produced, length));
    consumed += next.length;
    produced += length;
  }
  return {Status::ok, consumed, produced};
}

inline Result decode(Options options, Input in, std::span<char16_t> out) {
  std::size_t consumed = 0;
  std::size_t produced = 0;
  while (consumed < in.size()) {
    const Character next = read(options.encoding, in.subspan(consumed));
    if (stops_at(options, next.status)) return {next.status, consumed, produced, next.length};
    if (next.length == kim_lookahead && in[consumed + next.length - 1] >= 0x80) {
      // An endless item is one U+FFFD however it is cut up: drop all but three bytes, which keep it invalid.
      consumed += next.length - 3;
      continue;
    }
    if (out.size() - produced < (next.code < 0x10000 ? 1U : 2U)) return {Status::needs_room, consumed, produced};
    produced += write_utf16(
        next.code, [&](std::size_t i, std::uint32_t unit) { out[produced + i] = static_cast<char16_t>(unit); });
    consumed += next.length;
  }
  return {Status::ok, consumed, produced};
}

}  // namespace scalar
}  // namespace bytewright::text
