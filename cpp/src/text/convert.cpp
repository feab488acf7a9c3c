// Converting goes by way of UTF-16, a batch at a time, through the kernels that are there already.
//
// UTF-8 to Kim has a shorter way. A character is never longer in Kim, so each of its groups can be worked out in the
// lane of one UTF-8 byte, from that byte and the one before, and the spare lanes squeezed out. Blocks need not end with
// characters, so none waits for the one before it.
#include "text/decode_simd.hpp"

namespace bytewright::text {

namespace {

/// The byte `distance` places before each, from this block or the one before.
template <int distance>
Vector before(Vector last, Vector bytes) {
  constexpr int at = 16 - distance;
  return opaque(wasm_i8x16_shuffle(last, bytes, at, at + 1, at + 2, at + 3, at + 4, at + 5, at + 6, at + 7, at + 8,
                                   at + 9, at + 10, at + 11, at + 12, at + 13, at + 14, at + 15));
}

/// All ones in the lanes that at least so many more bytes of their character follow.
struct Following {
  Vector one;
  Vector two;
  Vector three;
};

Progress utf8_to_kim(Input in, Output out) {
  const std::size_t size = std::min(in.size(), out.size()) / width * width;
  const std::uint8_t* from = in.data();
  std::uint8_t* to = out.data();
  Vector last = zero();
  Following was{zero(), zero(), zero()};
  for (const std::uint8_t* end = from + size; from != end; from += width) {
    const Vector bytes = load(from);
    if (top_bits(bytes | was.one) == 0) {
      store(to, bytes);
      to += width;
      last = bytes;
      was = {zero(), zero(), zero()};
      continue;
    }
    const Vector trailing = below<0xC0>(bytes);
    const Vector previous = before<1>(last, bytes);
    const Vector carried = previous & trailing;
    const Vector lead = at_least<0xC0>(bytes);
    const Vector long_lead = at_least<0xE0>(bytes);
    Following now{lead, zero(), zero()};
    Vector invalid = lead & below<0xC2>(bytes);
    Vector upper = (wasm_u16x8_shr(bytes, 1) & splat8<0x1F>()) | (wasm_i16x8_shl(carried, 5) & splat8<0x60>());
    Vector dropped = zero();
    if (any(long_lead | was.two)) {
      now.three = at_least<0xF0>(bytes);
      now.two = long_lead | before<1>(was.three, now.three);
      now.one = lead | before<1>(was.two, now.two);
      const Vector is_low = below<0xA0>(bytes);
      invalid = invalid | (equals<0xE0>(previous) & is_low) | without(equals<0xED>(previous), is_low);
      Vector top = wasm_u16x8_shr(bytes, 2) & splat8<0x03>();
      if (any(now.three | was.three)) {
        const Vector is_lowest = below<0x90>(bytes);
        invalid = invalid | at_least<0xF5>(bytes) | (equals<0xF0>(previous) & is_lowest) |
                  without(equals<0xF4>(previous), is_lowest);
        top = without(top | (wasm_u16x8_shr(bytes, 2) & trailing & splat8<0x0C>()) |
                          (wasm_i16x8_shl(carried, 4) & splat8<0x70>()),
                      now.three);
      }
      upper = select(now.two, top, upper);
      dropped = now.two & equal8(top, opaque(zero()));
    }
    if (any(invalid | (before<1>(was.one, now.one) ^ trailing))) break;

    const Vector lowest = (bytes & splat8<0x7F>()) | (wasm_i16x8_shl(carried, 6) & splat8<0x40>());
    const Vector groups = select(now.one, upper | splat8<0x80>(), lowest);
    if (const unsigned spare = top_bits(dropped); spare != 0) {
      to = compress_bytes(groups, spare ^ 0xFFFFU, to);
    } else {
      store(to, groups);
      to += width;
    }
    last = bytes;
    was = now;
  }
  // Takes back the character that the last block left unfinished.
  from -= std::countl_one(top_bits(was.one) << 16);
  while (to != out.data() && to[-1] >= 0x80) --to;
  return {static_cast<std::size_t>(from - in.data()), static_cast<std::size_t>(to - out.data())};
}

/// One batch. It answers `needs_room` when it is only the batch that is full, but then it has advanced.
Result convert_batch(Options options, Encoding target, Input in, Output out, std::span<char16_t> units, Path path) {
  const Result decoded = decode(options, in, units, path);
  const Result encoded = encode({target, options.invalid}, units.first(decoded.produced), out, path);
  if (encoded.status == Status::ok) return {decoded.status, decoded.consumed, encoded.produced, decoded.rejected};

  // Decoding again, as far as was encoded, finds the place in the input.
  const std::size_t consumed = decode(options, in, units.first(encoded.consumed), path).consumed;
  if (encoded.status == Status::needs_room) return {Status::needs_room, consumed, encoded.produced};
  return {Status::range, consumed, encoded.produced, scalar::read(options.encoding, in.subspan(consumed)).length};
}

}  // namespace

Result convert(Options options, Encoding target, Input in, Output out, Path path) {
  const bool is_direct = path == Path::simd && options.encoding == Encoding::utf8 && target == Encoding::kim;
  std::array<char16_t, 2048> units;
  for (Progress done;;) {
    if (is_direct) done = done + utf8_to_kim(in.subspan(done.consumed), out.subspan(done.produced));
    const Result step = convert_batch(options, target, in.subspan(done.consumed), out.subspan(done.produced),
                                      std::span(units).first(is_direct ? 32 : units.size()), path);
    done = done + Progress{step.consumed, step.produced};
    if (step.status != Status::needs_room || step.consumed == 0)
      return {step.status, done.consumed, done.produced, step.rejected};
  }
}

}  // namespace bytewright::text
