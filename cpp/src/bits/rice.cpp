// A Rice code's place depends on the length of the one before, so the fast kernels go a word at a time, not a vector.
//
// Decoding only finds where each code starts, and notes the 31 bits from there. It takes as many codes from a word as
// usually fit, and only then checks that they did. The notes become values afterwards, four at a time: as a float, a
// note has the quotient in its exponent and the remainder at the top of its fraction.
//
// Wasm has no scalar byte swap, so a block of the input is first turned round; for low bit first, bit by bit.
//
// The scalar twins go a bit at a time, and alone take a code that is longer than a word.
#include "bits/word_writer.hpp"
#include "bytewright/bits.hpp"
#include "driver.hpp"

namespace bytewright::bits {

using namespace simd;

namespace {

using Values = std::span<const std::int32_t>;
using Room = std::span<std::int32_t>;

/// The bits that a word surely has after any offset into its first byte.
constexpr unsigned word_bits = 56;

std::uint64_t zigzag(std::int32_t value) {
  return static_cast<std::uint32_t>(value) << 1 ^ static_cast<std::uint32_t>(value >> 31);
}

unsigned shift_in_byte(First first, unsigned bit) { return first == First::high ? 7 - bit : bit; }

/// The weight of a remainder's `index`th bit in the stream.
unsigned weight_of(Rice code, unsigned index) { return code.first == First::high ? code.k - 1 - index : index; }

Progress encode_words(Rice code, Place& place, Values in, Output out) {
  if (place.zeros != 0 || out.size() < 8) return {};
  const bool is_high_first = code.first == First::high;
  WordWriter writer(code.first, out.data());
  if (place.bit != 0) writer.put(is_high_first ? place.byte >> (8 - place.bit) : place.byte, place.bit);
  const std::uint64_t one = std::uint64_t{1} << code.k;
  const std::uint8_t* last = &out[out.size() - 8];
  std::size_t count = 0;
  for (; count < in.size() && writer.next() <= last; ++count) {
    const std::uint64_t value = zigzag(in[count]);
    const std::uint64_t quotient = value >> code.k;
    if (quotient + 1 + code.k > word_bits) break;
    const std::uint64_t remainder = value & (one - 1);
    writer.put(is_high_first ? one | remainder : (remainder << 1 | 1) << quotient,
               static_cast<unsigned>(quotient) + 1 + code.k);
  }
  place = {writer.bit(), writer.byte()};
  return {count, static_cast<std::size_t>(writer.next() - out.data())};
}

Result encode_scalar(Rice code, Place& place, Values in, Output out) {
  std::size_t produced = 0;
  const auto put = [&](std::uint64_t bit) {
    place.byte |= static_cast<unsigned>(bit & 1U) << shift_in_byte(code.first, place.bit);
    if (++place.bit < 8) return;
    out[produced++] = static_cast<std::uint8_t>(place.byte);
    place.bit = place.byte = 0;
  };
  for (std::size_t i = 0; i < in.size(); ++i) {
    const std::uint64_t value = zigzag(in[i]);
    for (const std::uint64_t quotient = value >> code.k; place.zeros < quotient;) {
      if (place.bit + (quotient - place.zeros) >= 8 && produced == out.size()) return {Status::needs_room, i, produced};
      const auto run = static_cast<unsigned>(std::min<std::uint64_t>(quotient - place.zeros, 8 - place.bit));
      place.zeros += run;
      place.bit += run - 1;
      put(0);
    }
    if ((place.bit + 1 + code.k) / 8 > out.size() - produced) return {Status::needs_room, i, produced};
    put(1);
    for (unsigned index = 0; index < code.k; ++index) put(value >> weight_of(code, index));
    place.zeros = 0;
  }
  return {Status::ok, in.size(), produced};
}

constexpr std::size_t block_size = 2048;

/// Reverses the bits of each byte.
Vector mirrored(Vector bytes) {
  const Vector nibbles = splat64<0x0E060A020C040800, 0x0F070B030D050901>();
  return wasm_i16x8_shl(swizzle(nibbles, bytes & splat8<0x0F>()), 4) |
         swizzle(nibbles, wasm_u16x8_shr(bytes, 4) & splat8<0x0F>());
}

/// Notes the codes that start from bit `at` and before bit `end`, `burst` to a word. `first` is the block's first word.
template <unsigned burst>
std::uint32_t* note_codes(unsigned k, const std::uint8_t* first, unsigned& at, unsigned end, std::uint32_t* to,
                          const std::uint32_t* to_end) {
  if (at >= end) return to;
  // With this many bits in all, no one code is longer than its note.
  const std::uint64_t most = std::min(word_bits, 31 + (burst - 1) * (k + 1));
  const std::uint64_t fixed = opaque(std::uint64_t{k + 1});
  unsigned bit = at;
  std::uint64_t word = load_scalar<std::uint64_t>(first - bit / 8) << bit % 8;
  // Counting the words that are sure to fit both ends saves testing each end.
  const auto words =
      std::min<std::size_t>((end - bit - 1) / word_bits + 1, static_cast<std::size_t>(to_end - to) / burst);
  for (const std::uint32_t* last = to + words * burst; to != last; to += burst) {
    // Loaded now, what follows the word is ready by the time that it is wanted.
    const std::uint64_t following = load_scalar<std::uint64_t>(first - 7 - bit / 8) << std::uint64_t{bit} % 8;
    std::uint64_t used = 0;
#pragma GCC unroll 6
    for (unsigned i = 0; i < burst; ++i) {
      to[i] = static_cast<std::uint32_t>(word >> 33);
      const std::uint64_t length = opaque(opaque(static_cast<std::uint64_t>(std::countl_zero(word))) + fixed);
      word <<= length % 64;
      used = opaque(used + length);
    }
    if (used > most) break;
    word |= following >> (word_bits - used);
    bit += static_cast<unsigned>(used);
  }
  at = bit;
  return to;
}

[[gnu::noinline]] std::uint32_t* note_block(unsigned k, const std::uint8_t* first, unsigned& at, unsigned end,
                                            std::uint32_t* to, const std::uint32_t* to_end) {
  while (to < to_end) {
    if (k <= 5) {
      to = note_codes<6>(k, first, at, end, to, to_end);
    } else if (k <= 10) {
      to = note_codes<4>(k, first, at, end, to, to_end);
    } else if (k <= 15) {
      to = note_codes<3>(k, first, at, end, to, to_end);
    }
    std::uint32_t* after =
        note_codes<1>(k, first, at, end, to, k <= 15 ? std::min<const std::uint32_t*>(to + 1, to_end) : to_end);
    if (after == to) break;
    to = after;
  }
  return to;
}

Vector to_values(Rice code, Vector notes) {
  // Without the bit below a float's last, converting cannot round up.
  const Vector floats = wasm_f32x4_convert_i32x4(opaque(without(notes, wasm_u32x4_shr(notes, 24))));
  const Vector inverted = wasm_i32x4_sub(floats ^ splat32<0x7F800000>(), splat32<(255U - 127 - 30) << 23>());
  Vector folded = wasm_u32x4_shr(inverted, by(23 - code.k));
  if (code.first == First::low) {
    const Vector mask = splat32((1U << code.k) - 1);
    folded = select(mask, wasm_u32x4_shr(mirrored(reverse32(folded)), by(32 - code.k)), folded);
  }
  return wasm_u32x4_shr(folded, 1) ^ wasm_i32x4_shr(wasm_i32x4_shl(folded, 31), 31);
}

Progress decode_words(Rice code, Place& place, Input in, Room out) {
  // The remainder has to fit a float's fraction.
  if (place.zeros != 0 || code.k > 23) return {};
  std::array<std::uint8_t, block_size> turned;
  for (Progress done;;) {
    const std::size_t size =
        std::min({in.size() - done.consumed, block_size, 4 * std::min(out.size(), block_size) + 32}) / width * width;
    // The last vector of values may reach three past the notes.
    if (size == 0 || out.size() - done.produced < 4) return done;
    for (std::size_t i = 0; i < size; i += width) {
      const Vector bytes = swizzle(load(&in[done.consumed + i]), splat64<0x08090A0B0C0D0E0F, 0x0001020304050607>());
      store(&turned[block_size - width - i], code.first == First::low ? mirrored(bytes) : bytes);
    }
    const auto end = static_cast<unsigned>(8 * (size - 14));
    auto* notes = reinterpret_cast<std::uint32_t*>(&out[done.produced]);
    unsigned at = place.bit;
    const std::uint32_t* notes_end =
        note_block(code.k, &turned[block_size - 8], at, end, notes, notes + (out.size() - done.produced - 3));
    done = done + Progress{at / 8, static_cast<std::size_t>(notes_end - notes)};
    place.bit = at % 8;
    for (; notes < notes_end; notes += 4) store(notes, to_values(code, load(notes)));
    if (at < end) return done;
  }
}

Result decode_scalar(Rice code, Place& place, Input in, Room out) {
  std::uint64_t at = place.bit;
  const std::uint64_t end = std::uint64_t{8} * in.size();
  const auto byte = [&] { return in[static_cast<std::size_t>(at / 8)]; };
  const auto peek = [&] { return byte() >> shift_in_byte(code.first, at % 8) & 1U; };
  const auto stop = [&](Status status, std::size_t produced) -> Result {
    place.bit = at % 8;
    return {status, static_cast<std::size_t>(at / 8), produced};
  };
  for (std::size_t produced = 0;; ++produced) {
    if (at >= end && place.zeros == 0) return stop(Status::ok, produced);
    if (produced == out.size()) return stop(Status::needs_room, produced);
    while (at < end && peek() == 0) {
      const std::uint64_t run = byte() == 0 ? 8 - at % 8 : 1;
      at += run;
      place.zeros += run;
    }
    if (at + 1 + code.k > end) return stop(Status::needs_input, produced);
    if (place.zeros >> (32 - code.k) != 0) return stop(Status::overflow, produced);
    auto value = static_cast<std::uint32_t>(place.zeros << code.k);
    ++at;
    for (unsigned index = 0; index < code.k; ++index, ++at) value |= peek() << weight_of(code, index);
    out[produced] = static_cast<std::int32_t>(value >> 1 ^ (0 - (value & 1U)));
    place.zeros = 0;
  }
}

}  // namespace

std::uint64_t rice_length(unsigned k, Values values) {
  std::uint64_t zeros = 0;
  for (const std::int32_t value : values) zeros += zigzag(value) >> k;
  return zeros + std::uint64_t{k + 1} * values.size();
}

Result encode_rice(Rice code, Place& place, Values in, Output out, Path path) {
  if (code.k > 32 || place.bit > 7) return {Status::range};
  return drive(
      path, in, out, [&](Values rest, Output room) { return encode_words(code, place, rest, room); },
      [&](Values rest, Output room) { return encode_scalar(code, place, rest, room); });
}

Result decode_rice(Rice code, Place& place, Input in, Room out, Path path) {
  if (code.k > 32 || place.bit > 7) return {Status::range};
  return drive(
      path, in, out, [&](Input rest, Room room) { return decode_words(code, place, rest, room); },
      [&](Input rest, Room room) { return decode_scalar(code, place, rest, room); });
}

}  // namespace bytewright::bits
