// Every kernel behind one signature, and the check that the tests and the fuzzers put each through.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <string>
#include <vector>

#include "bytewright/bits.hpp"
#include "bytewright/bytes.hpp"
#include "bytewright/endian.hpp"
#include "bytewright/text.hpp"
#include "bytewright/varint.hpp"
#include "bytewright/wide.hpp"

namespace bytewright::test {

using Bytes = std::vector<std::uint8_t>;

inline constexpr std::initializer_list<varint::Format> formats{
    varint::Format::kim, varint::Format::ber, varint::Format::leb128, varint::Format::sleb128, varint::Format::zigzag};
inline constexpr std::initializer_list<endian::Order> orders{endian::Order::little, endian::Order::big,
                                                             endian::Order::little_swapped, endian::Order::big_swapped};
inline constexpr std::initializer_list<text::Encoding> encodings{text::Encoding::utf8,    text::Encoding::utf16be,
                                                                 text::Encoding::utf16le, text::Encoding::utf32be,
                                                                 text::Encoding::utf32le, text::Encoding::kim};

inline constexpr std::initializer_list<text::Encoding> all_encodings{
    text::Encoding::utf8,    text::Encoding::utf16be, text::Encoding::utf16le, text::Encoding::utf32be,
    text::Encoding::utf32le, text::Encoding::kim,     text::Encoding::latin1,  text::Encoding::ascii};
inline constexpr std::initializer_list<bits::First> firsts{bits::First::high, bits::First::low};

/// How much input and room each call gets, until a call that cannot advance is given more.
struct Ration {
  std::size_t input = std::size_t{1} << 24;
  std::size_t room = 4096;
};

template <class Out>
struct Run {
  Status status = Status::ok;
  std::size_t consumed = 0;
  std::vector<Out> output;
  /// How the kernel broke its contract, if it did.
  std::string breach;
};

template <class T>
bool same_bits(const std::vector<T>& a, const std::vector<T>& b) {
  return a.size() == b.size() && (a.empty() || std::memcmp(a.data(), b.data(), a.size() * sizeof(T)) == 0);
}

/// Runs `kernel(in, out, chunk, path)` to its end, and compares the two paths at every call. Each call has
/// buffers of its own, of the exact size, so that AddressSanitizer sees any step outside them.
template <class Out, class In, class Kernel>
Run<Out> run(const std::vector<In>& in, Kernel kernel, Ration ration = {}) {
  Run<Out> done;
  for (Ration now = ration;;) {
    const std::span rest = std::span(in).subspan(done.consumed);
    const std::span taken = rest.first(std::min(now.input, rest.size()));
    const std::vector<In> piece(taken.begin(), taken.end());
    const Chunk chunk = piece.size() == rest.size() ? Chunk::last : Chunk::partial;
    std::vector<Out> fast(now.room);
    std::vector<Out> twin(now.room);
    const Result result = kernel(std::span(piece), std::span(fast), chunk, Path::simd);
    if (result != kernel(std::span(piece), std::span(twin), chunk, Path::scalar)) done.breach = "results differ";
    if (result.consumed + result.rejected > piece.size() || result.produced > now.room) done.breach = "counts overrun";
    if (result.status == Status::ok && result.consumed != piece.size()) done.breach = "ok with input left";
    fast.resize(result.produced);
    twin.resize(result.produced);
    if (!same_bits(fast, twin)) done.breach = "outputs differ";

    done.status = result.status;
    done.consumed += result.consumed;
    done.output.insert(done.output.end(), fast.begin(), fast.end());
    const bool is_full = result.status == Status::needs_room;
    const bool is_fault = result.status > Status::needs_room;
    if (!done.breach.empty() || is_fault || (!is_full && chunk == Chunk::last)) return done;
    if (result.consumed > 0) {
      now = ration;
    } else {
      std::size_t& lacking = is_full ? now.room : now.input;
      lacking += 1 + lacking / 16;
    }
  }
}

/// Like `run`, but also a breach when starving the kernel changes what it gives in the end.
template <class Out, class In, class Kernel>
Run<Out> run_both_ways(const std::vector<In>& in, Kernel kernel, Ration ration) {
  Run<Out> whole = run<Out>(in, kernel);
  const Run<Out> starved = run<Out>(in, kernel, ration);
  if (!starved.breach.empty()) whole.breach = "starved: " + starved.breach;
  if (starved.status != whole.status || starved.consumed != whole.consumed ||
      !same_bits(starved.output, whole.output)) {
    whole.breach += " starving changes the result";
  }
  return whole;
}

inline auto varint_encoder(varint::Format format) {
  return [=](auto in, auto out, Chunk, Path path) { return varint::encode(format, in, out, path); };
}
inline auto varint_decoder(varint::Format format, varint::Rules rules = {}) {
  return [=](auto in, auto out, Chunk, Path path) { return varint::decode(format, in, out, rules, path); };
}
inline auto varint_skipper(varint::Format format) {
  return [=](auto in, auto out, Chunk, Path path) { return varint::skip(format, in, out.size(), path); };
}
inline auto wide_varint_encoder(varint::Format format) {
  return [=](auto in, auto out, Chunk, Path) { return wide::encode_varint(format, in, out); };
}
inline auto wide_varint_decoder(varint::Format format, varint::Rules rules = {}) {
  return [=](auto in, auto out, Chunk, Path) { return wide::decode_varint(format, in, out, rules); };
}
inline auto wide_fixed_encoder(wide::Field field) {
  return [=](auto in, auto out, Chunk, Path) { return wide::encode_fixed(field, in, out); };
}
inline auto wide_fixed_decoder(wide::Field field) {
  return [=](auto in, auto out, Chunk, Path) { return wide::decode_fixed(field, in, out); };
}
inline auto reorderer(endian::Order order, std::size_t size) {
  return [=](auto in, auto out, Chunk, Path path) { return endian::reorder(order, size, in, out, path); };
}
inline auto encoder24(endian::Order order) {
  return [=](auto in, auto out, Chunk, Path path) { return endian::encode24(order, in, out, path); };
}
inline auto decoder24(endian::Order order) {
  return [=](auto in, auto out, Chunk, Path path) { return endian::decode24(order, in, out, path); };
}
inline auto hex_encoder() {
  return [](auto in, auto out, Chunk, Path path) { return bytes::encode_hex(in, out, path); };
}
inline auto hex_decoder() {
  return [](auto in, auto out, Chunk, Path path) { return bytes::decode_hex(in, out, path); };
}
inline auto float16_encoder(endian::Order order) {
  return [=](auto in, auto out, Chunk, Path path) { return endian::encode_float16(order, in, out, path); };
}
inline auto float16_decoder(endian::Order order) {
  return [=](auto in, auto out, Chunk, Path path) { return endian::decode_float16(order, in, out, path); };
}
inline auto text_encoder(text::Encoding encoding, text::Invalid invalid = text::Invalid::stop) {
  return [=](auto in, auto out, Chunk chunk, Path path) {
    return text::encode({encoding, invalid, chunk}, in, out, path);
  };
}
inline auto text_decoder(text::Encoding encoding, text::Invalid invalid = text::Invalid::stop) {
  return [=](auto in, auto out, Chunk chunk, Path path) {
    return text::decode({encoding, invalid, chunk}, in, out, path);
  };
}
inline auto text_converter(text::Encoding from, text::Encoding to, text::Invalid invalid = text::Invalid::stop) {
  return [=](auto in, auto out, Chunk chunk, Path path) {
    return text::convert({from, invalid, chunk}, to, in, out, path);
  };
}
inline auto bit_copier(unsigned skip, bits::First first) {
  return [=](auto in, auto out, Chunk chunk, Path path) { return bits::copy(skip, chunk, in, out, path, first); };
}
inline auto bit_packer(bits::Field field) {
  return [=](auto in, auto out, Chunk chunk, Path path) { return bits::pack(field, chunk, in, out, path); };
}
inline auto bit_unpacker(bits::Field field, bits::Margins margins) {
  return [=](auto in, auto out, Chunk chunk, Path path) { return bits::unpack(field, margins, chunk, in, out, path); };
}

/// Keeps a place for each path, and answers `limit`, as no Rice kernel does, on one of them if the two part.
template <auto kernel>
auto with_places(bits::Rice code, bits::Place start, bits::Place& end) {
  return [=, &end, fast = start, twin = start](auto in, auto out, Chunk, Path path) mutable -> Result {
    if (path == Path::simd) return kernel(code, fast, in, out, path);
    const Result done = kernel(code, twin, in, out, path);
    end = twin;
    return fast == twin ? done : Result{Status::limit};
  };
}
inline auto rice_encoder(bits::Rice code, bits::Place start, bits::Place& end) {
  return with_places<bits::encode_rice>(code, start, end);
}
inline auto rice_decoder(bits::Rice code, bits::Place start, bits::Place& end) {
  return with_places<bits::decode_rice>(code, start, end);
}

}  // namespace bytewright::test
