// The codecs' window, and each kernel under its name. Bytes pass through that static memory, which never grows.
#pragma once

#include <array>

#include "bytewright/bytes.hpp"
#include "bytewright/dec64.hpp"
#include "call.hpp"

namespace bytewright::bindings {

struct alignas(64) Window {
  /// It holds the widest integer as a numeral.
  std::array<std::uint8_t, 320 << 10> input;
  /// It holds most results whole, so that they are copied out once, at their exact size.
  std::array<std::uint8_t, 3 << 20> output;
  /// The bytes that the last call consumed, produced and rejected.
  std::array<std::uint32_t, 3> counts;
  bits::Place place;
};

inline Window window;

using Kernel = Result (*)(const Call&, Input, Output);

struct Named {
  const char* name;
  Kernel kernel;
};

/// `Typed` takes spans of In and Out. This takes and counts bytes.
template <class In, class Out, class Typed>
Result in_bytes(const Call& call, Input in, Output out) {
  const Result done = Typed{}(call, std::span(reinterpret_cast<const In*>(in.data()), in.size() / sizeof(In)),
                              std::span(reinterpret_cast<Out*>(out.data()), out.size() / sizeof(Out)));
  return {done.status, done.consumed * sizeof(In), done.produced * sizeof(Out), done.rejected * sizeof(In)};
}

template <class In, class Out, class Typed>
constexpr Named named(const char* name, Typed) {
  return {name, in_bytes<In, Out, Typed>};
}

using Byte = std::uint8_t;

template <class T>
constexpr Named varint_encoder(const char* name) {
  return named<T, Byte>(name, [](Call c, auto in, auto out) { return varint::encode(c.format(), in, out, c.path()); });
}

template <class T>
constexpr Named varint_decoder(const char* name) {
  return named<Byte, T>(
      name, [](Call c, auto in, auto out) { return varint::decode(c.format(), in, out, c.rules(), c.path()); });
}

template <class T>
constexpr Named encoder24(const char* name) {
  return named<T, Byte>(name, [](Call c, auto in, auto out) { return endian::encode24(c.order(), in, out, c.path()); });
}

template <class T>
constexpr Named decoder24(const char* name) {
  return named<Byte, T>(name, [](Call c, auto in, auto out) { return endian::decode24(c.order(), in, out, c.path()); });
}

/// Feeds the parser and, after the last chunk, writes the word. That, or a fault, starts it afresh.
inline Result parse_dec64(Call call, std::span<const char16_t> in, std::span<dec64::Word> out) {
  static dec64::Parser parser;
  const Result fed = parser.feed(in);
  if (fed.status == Status::ok && call.chunk() == Chunk::partial) return fed;
  const dec64::Parsed parsed = parser.finish();
  parser = {};
  if (fed.status != Status::ok) return fed;
  out[0] = parsed.word;
  return {parsed.status, fed.consumed, parsed.status == Status::ok ? 1U : 0U};
}

/// A kernel's place here is its number in the enum `Kernel`.
constexpr auto list_kernels() {
  return std::array{
      varint_encoder<std::uint32_t>("encodeVarintUint32"),
      varint_decoder<std::uint32_t>("decodeVarintUint32"),
      varint_encoder<std::int32_t>("encodeVarintInt32"),
      varint_decoder<std::int32_t>("decodeVarintInt32"),
      varint_encoder<std::uint64_t>("encodeVarintUint64"),
      varint_decoder<std::uint64_t>("decodeVarintUint64"),
      varint_encoder<std::int64_t>("encodeVarintInt64"),
      varint_decoder<std::int64_t>("decodeVarintInt64"),
      varint_encoder<double>("encodeVarintFloat64"),
      varint_decoder<double>("decodeVarintFloat64"),
      // Nothing is written: a byte of room stands for an item.
      named<Byte, Byte>("skipVarints",
                        [](Call c, auto in, auto out) { return varint::skip(c.format(), in, out.size(), c.path()); }),
      named<char16_t, Byte>("encodeVarintWide",
                            [](Call c, auto in, auto out) { return wide::encode_varint(c.format(), in, out); }),
      named<Byte, char16_t>(
          "decodeVarintWide",
          [](Call c, auto in, auto out) { return wide::decode_varint(c.format(), in, out, c.rules()); }),

      named<Byte, Byte>(
          "reorder", [](Call c, auto in, auto out) { return endian::reorder(c.order(), c.size, in, out, c.path()); }),
      encoder24<std::uint32_t>("encodeUint24"),
      decoder24<std::uint32_t>("decodeUint24"),
      encoder24<std::int32_t>("encodeInt24"),
      decoder24<std::int32_t>("decodeInt24"),
      named<double, Byte>(
          "encodeFloat16",
          [](Call c, auto in, auto out) { return endian::encode_float16(c.order(), in, out, c.path()); }),
      named<Byte, float>(
          "decodeFloat16",
          [](Call c, auto in, auto out) { return endian::decode_float16(c.order(), in, out, c.path()); }),
      named<char16_t, Byte>("encodeFixedWide",
                            [](Call c, auto in, auto out) { return wide::encode_fixed(c.wide_field(), in, out); }),
      named<Byte, char16_t>("decodeFixedWide",
                            [](Call c, auto in, auto out) { return wide::decode_fixed(c.wide_field(), in, out); }),

      named<char16_t, Byte>(
          "encodeText", [](Call c, auto in, auto out) { return text::encode(c.text_options(), in, out, c.path()); }),
      named<Byte, char16_t>(
          "decodeText", [](Call c, auto in, auto out) { return text::decode(c.text_options(), in, out, c.path()); }),
      named<Byte, Byte>("convertText",
                        [](Call c, auto in, auto out) {
                          return text::convert(c.text_options(), static_cast<text::Encoding>(c.size), in, out,
                                               c.path());
                        }),

      named<Byte, Byte>(
          "copyBits",
          [](Call c, auto in, auto out) { return bits::copy(c.variant, c.chunk(), in, out, c.path(), c.first()); }),
      named<std::uint32_t, Byte>(
          "packBits",
          [](Call c, auto in, auto out) { return bits::pack(c.bit_field(), c.chunk(), in, out, c.path()); }),
      named<Byte, std::uint32_t>("unpackBits",
                                 [](Call c, auto in, auto out) {
                                   return bits::unpack(c.bit_field(), {c.variant % 8, c.variant / 8}, c.chunk(), in,
                                                       out, c.path());
                                 }),
      named<std::int32_t, Byte>("encodeRice",
                                [](Call c, auto in, auto out) {
                                  return bits::encode_rice({c.size, c.first()}, window.place, in, out, c.path());
                                }),
      named<Byte, std::int32_t>("decodeRice",
                                [](Call c, auto in, auto out) {
                                  return bits::decode_rice({c.size, c.first()}, window.place, in, out, c.path());
                                }),

      named<Byte, Byte>("encodeHex", [](Call c, auto in, auto out) { return bytes::encode_hex(in, out, c.path()); }),
      named<char16_t, Byte>("decodeHex",
                            [](Call c, auto in, auto out) { return bytes::decode_hex(in, out, c.path()); }),

      named<char16_t, dec64::Word>("parseDec64", [](Call c, auto in, auto out) { return parse_dec64(c, in, out); }),
  };
}

}  // namespace bytewright::bindings
