// A Rice code's place depends on the length of the one before, so the fast kernels go a word at a time, not a vector.
//
// Decoding loads 64 bits, takes as many codes from them as usually fit, and only then checks that they did. Wasm has
// no scalar byte swap, so for high bit first a block of the input is reversed beforehand. The zigzag is undone
// afterwards, a vector at a time.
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

/// `std::rotl` takes a count of one type in one libc++, and of another in the next.
std::uint64_t rotated(std::uint64_t word, unsigned count) { return word << count % 64 | word >> (0 - count) % 64; }

constexpr std::size_t block_size = 512;

/// Takes `burst` codes from each word, between bits `at` and `end`, and leaves them zigzagged. Returns where they end.
template <First first, unsigned burst>
std::uint32_t* take_codes(unsigned k, const std::uint8_t* bytes, unsigned& at, unsigned end, std::uint32_t* to,
                          const std::uint32_t* to_end) {
  const std::uint32_t mask = (1U << k) - 1;
  unsigned bit = at;
  for (; bit < end && to_end - to >= std::ptrdiff_t{burst}; to += burst) {
    std::uint64_t word = first == First::high ? load_scalar<std::uint64_t>(bytes - bit / 8) << bit % 8
                                              : load_scalar<std::uint64_t>(bytes + bit / 8) >> bit % 8;
    unsigned used = burst * (k + 1);
#pragma GCC unroll 4
    for (unsigned i = 0; i < burst; ++i) {
      const auto zeros = static_cast<unsigned>(first == First::high ? std::countl_zero(word) : std::countr_zero(word));
      // Rotating brings the remainder to one end. Shifting by the constant first keeps it off the critical path.
      if constexpr (first == First::high) {
        word = rotated(opaque(rotated(word, k + 1)), zeros);
        to[i] = zeros << k | (static_cast<std::uint32_t>(word) & mask);
      } else {
        word = opaque(word >> 1) >> zeros % 64;
        to[i] = zeros << k | (static_cast<std::uint32_t>(word) & mask);
        word >>= k;
      }
      used += zeros;
    }
    if (used > word_bits) break;
    bit += used;
  }
  at = bit;
  return to;
}

template <First first>
std::uint32_t* take_block(unsigned k, const std::uint8_t* bytes, unsigned& at, unsigned end, std::uint32_t* to,
                          const std::uint32_t* to_end) {
  while (at < end && to < to_end) {
    if (k <= 10) {
      to = take_codes<first, 4>(k, bytes, at, end, to, to_end);
    } else if (k <= 23) {
      to = take_codes<first, 2>(k, bytes, at, end, to, to_end);
    }
    std::uint32_t* after =
        take_codes<first, 1>(k, bytes, at, end, to, k <= 23 ? std::min<const std::uint32_t*>(to + 1, to_end) : to_end);
    if (after == to) break;
    to = after;
  }
  return to;
}

void unzigzag(std::uint32_t* from, const std::uint32_t* end) {
  for (; end - from >= 4; from += 4) {
    const Vector values = load(from);
    store(from, wasm_u32x4_shr(values, 1) ^ wasm_i32x4_shr(wasm_i32x4_shl(values, 31), 31));
  }
  for (; from < end; ++from) *from = *from >> 1 ^ (0 - (*from & 1U));
}

Progress decode_words(Rice code, Place& place, Input in, Room out) {
  // Up to here, a quotient that fits a word cannot overflow.
  if (place.zeros != 0 || code.k > 26) return {};
  Progress done;
  auto* values = reinterpret_cast<std::uint32_t*>(out.data());
  for (;;) {
    const std::size_t size = std::min(in.size() - done.consumed, block_size) / width * width;
    if (size == 0) return done;
    const std::uint8_t* block = &in[done.consumed];
    const auto end = static_cast<unsigned>(8 * (size - 7));
    unsigned at = place.bit;
    std::uint32_t* from = values + done.produced;
    std::uint32_t* to = nullptr;
    if (code.first == First::high) {
      std::array<std::uint8_t, block_size> reversed;
      for (std::size_t i = 0; i < size; i += width) {
        store(&reversed[block_size - width - i],
              swizzle(load(block + i), splat64<0x08090A0B0C0D0E0F, 0x0001020304050607>()));
      }
      to = take_block<First::high>(code.k, &reversed[block_size - 8], at, end, from, values + out.size());
    } else {
      to = take_block<First::low>(code.k, block, at, end, from, values + out.size());
    }
    unzigzag(from, to);
    place.bit = at % 8;
    done = done + Progress{at / 8, static_cast<std::size_t>(to - from)};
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
