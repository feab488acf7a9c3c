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

/// Stops at anything invalid, and at a character of four bytes.
Progress utf8_to_kim(Input in, Output out) {
  const std::size_t size = std::min(in.size(), out.size()) / width * width;
  const std::uint8_t* from = in.data();
  std::uint8_t* to = out.data();
  Vector last = zero();
  Vector went_on = zero();
  for (const std::uint8_t* end = from + size; from != end; from += width) {
    const Vector bytes = load(from);
    const Vector previous = before<1>(last, bytes);
    if (top_bits(bytes | previous) == 0) {
      store(to, bytes);
      to += width;
      last = bytes;
      went_on = zero();
      continue;
    }
    const Vector trailing = below<0xC0>(bytes);
    // Flipping the top bit lets a signed comparison order bytes.
    const Vector ranked = bytes ^ splat8<0x80>();
    const Vector lead = greater8(ranked, splat8<0x41>());
    const Vector long_lead = greater8(ranked, splat8<0x5F>());
    const Vector in_long = greater8(previous ^ splat8<0x80>(), splat8<0x5F>());
    const Vector goes_on = lead | in_long;
    // The top bit marks a byte that is trailing or not as it should be, C0, C1 and F0 to FF.
    Vector invalid = (before<1>(went_on, goes_on) ^ trailing) | without(bytes, lead | trailing) |
                     wasm_u8x16_sub_sat(bytes, splat8<0x70>());
    // The last eight bits of the character so far.
    const Vector bits = (bytes ^ (lead & splat8<0xC0>())) ^
                        (((wasm_i16x8_shl(previous, 6) & splat8<0xC0>()) ^ splat8<0x80>()) & trailing);
    const Vector groups = select(goes_on, wasm_u16x8_shr(bits, 1) | splat8<0x80>(), without(bits, splat8<0x80>()));
    if (top_bits(long_lead | in_long) == 0) {
      if (top_bits(invalid) != 0) break;
      store(to, groups);
      to += width;
    } else {
      // After E0 a low byte is overlong, and after ED a high one is a surrogate.
      invalid = invalid | equal8(previous, (below<0xA0>(bytes) & splat8<0x0D>()) ^ splat8<0xED>());
      if (top_bits(invalid) != 0) break;
      const Vector all =
          select(long_lead, wasm_u16x8_shr(bytes, 2) & splat8<0x03>(), groups) | (long_lead & splat8<0x80>());
      to = compress_bytes(all, top_bits(long_lead & equals<0x80>(all)) ^ 0xFFFFU, to);
    }
    last = bytes;
    went_on = goes_on;
  }
  // Takes back the character that the last block left unfinished.
  from -= std::countl_one(top_bits(went_on) << 16);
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
  std::size_t batch = units.size();
  for (Progress done;;) {
    if (is_direct) {
      const Progress direct = utf8_to_kim(in.subspan(done.consumed), out.subspan(done.produced));
      done = done + direct;
      // The longer way takes the more, the sooner the short one stops.
      batch = direct.consumed < 64 ? std::min(2 * batch, units.size()) : 32;
    }
    const Result step = convert_batch(options, target, in.subspan(done.consumed), out.subspan(done.produced),
                                      std::span(units).first(batch), path);
    done = done + Progress{step.consumed, step.produced};
    if (step.status != Status::needs_room || step.consumed == 0)
      return {step.status, done.consumed, done.produced, step.rejected};
  }
}

}  // namespace bytewright::text
