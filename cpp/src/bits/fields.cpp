// Copying joins each byte, shifted up, with the top of the next, sixteen at a time.
//
// Unpacking takes eight fields a step, because their places in the bytes repeat with that period. A swizzle
// gives each field the four bytes from its first, a multiplication shifts each lane up by its own amount,
// and one shift brings them all down. Fields over 25 bits can touch a fifth byte, which a second swizzle adds.
// Low bit first, the bytes are taken in the other order, and a wide field's odd byte is its first.
//
// Packing checks four values at once and joins them in pairs; the pairs go through a 64-bit register that
// is stored whole after each.
#include "bits/word_writer.hpp"
#include "bytewright/bits.hpp"
#include "driver.hpp"
#include "simd.hpp"

namespace bytewright::bits {

using namespace simd;

namespace {

constexpr std::size_t group = 8;

bool is_possible(Field field) { return field.width >= 1 && field.width <= 32; }

/// Adding this moves a field's range to start at zero.
std::uint32_t bias_of(Field field) { return field.is_signed ? 1U << (field.width - 1) : 0; }
std::uint32_t mask_of(Field field) { return 0xFFFFFFFFU >> (32 - field.width); }

Progress pack_vector(Field field, std::span<const std::uint32_t> in, Output out) {
  const unsigned size = field.width;
  // Of two neighbours, the one whose bits go higher is shifted up.
  const unsigned first_shift = field.first == First::high ? size : 0;
  const Vector mask = splat32(mask_of(field));
  const Vector bias = splat32(bias_of(field));
  return each_block({group, size}, {group, size + 8}, in, out, [=](const std::uint32_t* from, std::uint8_t* to) {
    const Vector first = load(from);
    const Vector second = load(from + 4);
    if (any(without(wasm_i32x4_add(first, bias) | wasm_i32x4_add(second, bias), mask))) return false;
    WordWriter writer(field.first, to);
    if (size > 28) {
      for (std::size_t i = 0; i < group; ++i) writer.put(from[i] & mask_of(field), size);
      return true;
    }
    const auto put_four = [&](Vector values) {
      const Vector pairs = wasm_i64x2_shl(values & splat64<0xFFFFFFFF>(), by(first_shift)) |
                           wasm_i64x2_shl(wasm_u64x2_shr(values, 32), by(size - first_shift));
      const auto front = static_cast<std::uint64_t>(wasm_i64x2_extract_lane(pairs, 0));
      const auto back = static_cast<std::uint64_t>(wasm_i64x2_extract_lane(pairs, 1));
      if (size <= 14) {
        writer.put(front << 2 * first_shift | back << 2 * (size - first_shift), 4 * size);
      } else {
        writer.put(front, 2 * size);
        writer.put(back, 2 * size);
      }
    };
    put_four(first & mask);
    put_four(second & mask);
    return true;
  });
}

Result pack_scalar(Field field, Chunk chunk, std::span<const std::uint32_t> in, Output out) {
  Result done;
  while (done.consumed < in.size()) {
    const std::size_t count = std::min(group, in.size() - done.consumed);
    const std::size_t length = (count * field.width + 7) / 8;
    if (count < group && chunk == Chunk::partial) return {Status::needs_input, done.consumed, done.produced};
    if (length > out.size() - done.produced) return {Status::needs_room, done.consumed, done.produced};
    std::array<std::uint8_t, 32 + 8> packed{};
    WordWriter writer(field.first, packed.data());
    for (const std::uint32_t value : in.subspan(done.consumed, count)) {
      if (value + bias_of(field) > mask_of(field)) return {Status::range, done.consumed, done.produced};
      writer.put(value & mask_of(field), field.width);
      ++done.consumed;
    }
    std::copy_n(packed.data(), length, &out[done.produced]);
    done.produced += length;
  }
  return done;
}

/// How to take four fields, the first of which starts at bit `start`, from the vector at byte `offset`.
struct Quartet {
  std::size_t offset;
  Vector four_bytes;
  Vector odd_byte;
  Vector raise;
};

[[gnu::noinline]] Quartet plan_quartet(Field field, std::size_t start) {
  const bool is_high_first = field.first == First::high;
  const auto bit = [=](std::size_t i) { return start % 8 + i / 4 * field.width; };
  const auto shift = [=](std::size_t i) {
    if (is_high_first) return bit(i) % 8;
    return (field.width > 25 ? 8 : 32 - field.width) - bit(i) % 8;
  };
  return {start / 8, make_control([=](std::size_t i) { return bit(i) / 8 + (is_high_first ? 3 - i % 4 : i % 4); }),
          make_control([=](std::size_t i) { return i % 4 == 0 ? bit(i) / 8 + (is_high_first ? 3 : 0) : width; }),
          make_control([=](std::size_t i) { return 1U << shift(i) >> 8 * (i % 4); })};
}

Progress unpack_vector(Field field, unsigned skip, Input in, std::span<std::uint32_t> out) {
  const std::size_t size = field.width;
  if (in.size() < size + width) return {};
  const Quartet front = plan_quartet(field, skip);
  const Quartet back = plan_quartet(field, skip + 4 * size);
  const Vector kept = splat32(field.is_signed ? ~0U : mask_of(field));
  const auto each_group = [=](auto raise) {
    // A byte to spare keeps the margin after the input, and the end itself, for the scalar twin.
    const Stride reach{back.offset + width + 2, group};
    return each_block({size, group}, reach, in, out, [=](const std::uint8_t* from, std::uint32_t* to) {
      const unsigned down = by(32 - field.width);
      store(to, wasm_i32x4_shr(raise(front, from + front.offset), down) & kept);
      store(to + 4, wasm_i32x4_shr(raise(back, from + back.offset), down) & kept);
      return true;
    });
  };
  const auto raise_four = [](const Quartet& plan, const std::uint8_t* from) {
    return wasm_i32x4_mul(swizzle(load(from), plan.four_bytes), plan.raise);
  };
  if (size <= 25) return each_group(raise_four);
  const std::size_t lag = field.first == First::low ? 1 : 0;
  return each_group([=](const Quartet& plan, const std::uint8_t* from) {
    const Vector odd = wasm_i32x4_mul(swizzle(load(from + 1 - lag), plan.odd_byte), plan.raise);
    return wasm_i32x4_shl(raise_four(plan, from + lag) | wasm_u32x4_shr(odd, 8), by(lag == 0 ? 0 : 32 - field.width));
  });
}

Result unpack_scalar(Field field, Margins margins, Chunk chunk, Input in, std::span<std::uint32_t> out) {
  const std::uint64_t unused = margins.before + (chunk == Chunk::last ? margins.after : 0);
  const std::uint64_t available =
      (std::max<std::uint64_t>(std::uint64_t{8} * in.size(), unused) - unused) / field.width;
  auto count = static_cast<std::size_t>(std::min<std::uint64_t>(available, out.size()));
  const bool finishes = chunk == Chunk::last && count == available;
  if (!finishes) count -= count % group;

  std::uint64_t held = 0;
  std::uint64_t held_end = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint64_t end = margins.before + std::uint64_t{i + 1} * field.width;
    for (; held_end < end; held_end += 8) {
      const std::uint64_t byte = in[static_cast<std::size_t>(held_end / 8)];
      held = field.first == First::high ? held << 8 | byte : held >> 8 | byte << 56;
    }
    const std::uint64_t below = field.first == First::high ? held_end - end : 64 - (held_end - end) - field.width;
    const std::uint32_t value = static_cast<std::uint32_t>(held >> below) & mask_of(field);
    out[i] = (value ^ bias_of(field)) - bias_of(field);
  }
  const std::size_t consumed = finishes ? in.size() : count / group * field.width;
  if (consumed == in.size()) return {Status::ok, consumed, count};
  const bool starved = chunk == Chunk::partial && available - count < group;
  return {starved ? Status::needs_input : Status::needs_room, consumed, count};
}

}  // namespace

Result copy(unsigned skip, Chunk chunk, Input in, Output out, Path path, First first) {
  if (skip > 7) return {Status::range};
  // Of a byte and the next, one is shifted up and the other down.
  const std::size_t upper = first == First::high ? 0 : 1;
  const unsigned up = first == First::high ? skip : 8 - skip;
  const Vector upper_bits = splat8(static_cast<std::uint8_t>(0xFFU << up));
  const auto vector = [=](Input rest, Output room) {
    return each_block({width, width}, {width + 1, width}, rest, room, [=](const std::uint8_t* from, std::uint8_t* to) {
      store(to, select(upper_bits, wasm_i16x8_shl(load(from + upper), by(up)),
                       wasm_u16x8_shr(load(from + 1 - upper), by(8 - up))));
      return true;
    });
  };
  const auto scalar = [=](Input rest, Output room) -> Result {
    for (std::size_t i = 0; i < rest.size(); ++i) {
      const bool is_last = i + 1 == rest.size();
      if (is_last && chunk == Chunk::partial) return {Status::needs_input, i, i};
      if (i == room.size()) return {Status::needs_room, i, i};
      const std::array<unsigned, 2> pair{rest[i], is_last ? 0U : rest[i + 1]};
      room[i] = static_cast<std::uint8_t>(pair[upper] << up | pair[1 - upper] >> (8 - up));
    }
    return {Status::ok, rest.size(), rest.size()};
  };
  return drive(path, in, out, vector, scalar);
}

Result pack(Field field, Chunk chunk, std::span<const std::uint32_t> in, Output out, Path path) {
  if (!is_possible(field)) return {Status::range};
  using Values = std::span<const std::uint32_t>;
  return drive(
      path, in, out, [=](Values rest, Output room) { return pack_vector(field, rest, room); },
      [=](Values rest, Output room) { return pack_scalar(field, chunk, rest, room); });
}

Result unpack(Field field, Margins margins, Chunk chunk, Input in, std::span<std::uint32_t> out, Path path) {
  if (!is_possible(field) || margins.before > 7 || margins.after > 7) return {Status::range};
  // No input is invalid, so the scalar twin has only the tail to do.
  const Progress bulk = path == Path::simd ? unpack_vector(field, margins.before, in, out) : Progress{};
  const Result tail = unpack_scalar(field, margins, chunk, in.subspan(bulk.consumed), out.subspan(bulk.produced));
  return {tail.status, bulk.consumed + tail.consumed, bulk.produced + tail.produced};
}

}  // namespace bytewright::bits
