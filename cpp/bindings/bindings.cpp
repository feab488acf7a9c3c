// Binds the codecs for ts/bridge. Bytes pass through a fixed window of static memory, which never grows.
//
// Embind publishes the window and names each kernel. The call that is made once a chunk is a plain export:
// embind's invoker, without generated code, costs more than a small chunk does.
#include <emscripten/bind.h>
#include <emscripten/emscripten.h>

#include <array>
#include <cstring>

#include "bytewright/dec64.hpp"
#include "call.hpp"

namespace {

using namespace bytewright;
using bindings::Call;

// The input holds the widest integer as a numeral. The output holds most results whole, so that they are
// copied out once, at their exact size.
alignas(64) std::array<std::uint8_t, 320 << 10> input;
alignas(64) std::array<std::uint8_t, 3 << 20> output;
std::array<std::uint32_t, 3> counts;  // Bytes consumed, produced and rejected by the last call.
dec64::Parser dec64_parser;
bits::Place rice_place;

using Kernel = Result (*)(const Call&, Input, Output);

/// A kernel's place in `kernels`. The names of these are given as each is published.
enum class KernelId : std::uint8_t {};
std::array<Kernel, 64> kernels;

[[gnu::noinline]] void name_kernel(const char* name, Kernel kernel) {
  static emscripten::enum_<KernelId> names("Kernel");
  static std::uint8_t count = 0;
  kernels[count] = kernel;
  names.value(name, KernelId{count++});
}

/// Publishes `kernel`, which takes spans of In and Out, as one that takes and counts bytes.
template <class In, class Out, class Typed>
void publish(const char* name, Typed kernel) {
  static const Typed typed = kernel;
  const Kernel in_bytes = [](const Call& call, Input in, Output out) -> Result {
    const Result done = typed(call, std::span(reinterpret_cast<const In*>(in.data()), in.size() / sizeof(In)),
                              std::span(reinterpret_cast<Out*>(out.data()), out.size() / sizeof(Out)));
    return {done.status, done.consumed * sizeof(In), done.produced * sizeof(Out), done.rejected * sizeof(In)};
  };
  name_kernel(name, in_bytes);
}

using Byte = std::uint8_t;

template <class T>
void publish_varints(const char* encoder, const char* decoder) {
  publish<T, Byte>(encoder, [](Call c, auto in, auto out) { return varint::encode(c.format(), in, out, c.path()); });
  publish<Byte, T>(decoder,
                   [](Call c, auto in, auto out) { return varint::decode(c.format(), in, out, c.rules(), c.path()); });
}

template <class T>
void publish_24(const char* encoder, const char* decoder) {
  publish<T, Byte>(encoder, [](Call c, auto in, auto out) { return endian::encode24(c.order(), in, out, c.path()); });
  publish<Byte, T>(decoder, [](Call c, auto in, auto out) { return endian::decode24(c.order(), in, out, c.path()); });
}

/// Feeds the parser and, after the last chunk, writes the word.
Result parse_dec64(Call call, std::span<const char16_t> in, std::span<dec64::Word> out) {
  const Result fed = dec64_parser.feed(in);
  if (fed.status != Status::ok || call.chunk() == Chunk::partial) return fed;
  const dec64::Parsed parsed = dec64_parser.finish();
  out[0] = parsed.word;
  return {parsed.status, fed.consumed, parsed.status == Status::ok ? 1U : 0U};
}

void begin_dec64() { dec64_parser = {}; }

}  // namespace

/// Runs a kernel from the first `length` bytes of the input into `room` bytes of the output, from `at`.
extern "C" EMSCRIPTEN_KEEPALIVE Status run_kernel(std::size_t kernel, std::uint32_t variant, std::uint32_t size,
                                                  std::uint32_t flags, std::size_t length, std::size_t at,
                                                  std::size_t room) {
  const Result done =
      kernels[kernel]({variant, size, flags}, Input(input).first(length), Output(output).subspan(at, room));
  counts = {done.consumed, done.produced, done.rejected};
  return done.status;
}

EMSCRIPTEN_BINDINGS(bytewright) {
  using emscripten::constant;
  constant("inputAt", reinterpret_cast<std::uintptr_t>(input.data()));
  constant("inputSize", input.size());
  constant("outputAt", reinterpret_cast<std::uintptr_t>(output.data()));
  constant("outputSize", output.size());
  constant("countsAt", reinterpret_cast<std::uintptr_t>(counts.data()));
  constant("placeAt", reinterpret_cast<std::uintptr_t>(&rice_place));

  publish_varints<std::uint32_t>("encodeVarintUint32", "decodeVarintUint32");
  publish_varints<std::int32_t>("encodeVarintInt32", "decodeVarintInt32");
  publish_varints<std::uint64_t>("encodeVarintUint64", "decodeVarintUint64");
  publish_varints<std::int64_t>("encodeVarintInt64", "decodeVarintInt64");
  publish_varints<double>("encodeVarintFloat64", "decodeVarintFloat64");
  // Nothing is written: a byte of room stands for an item.
  publish<Byte, Byte>("skipVarints",
                      [](Call c, auto in, auto out) { return varint::skip(c.format(), in, out.size(), c.path()); });
  publish<char16_t, Byte>("encodeVarintWide",
                          [](Call c, auto in, auto out) { return wide::encode_varint(c.format(), in, out); });
  publish<Byte, char16_t>("decodeVarintWide", [](Call c, auto in, auto out) {
    return wide::decode_varint(c.format(), in, out, c.rules());
  });

  publish<Byte, Byte>("reorder",
                      [](Call c, auto in, auto out) { return endian::reorder(c.order(), c.size, in, out, c.path()); });
  publish_24<std::uint32_t>("encodeUint24", "decodeUint24");
  publish_24<std::int32_t>("encodeInt24", "decodeInt24");
  publish<double, Byte>("encodeFloat16",
                        [](Call c, auto in, auto out) { return endian::encode_float16(c.order(), in, out, c.path()); });
  publish<Byte, float>("decodeFloat16",
                       [](Call c, auto in, auto out) { return endian::decode_float16(c.order(), in, out, c.path()); });
  publish<char16_t, Byte>("encodeFixedWide",
                          [](Call c, auto in, auto out) { return wide::encode_fixed(c.wide_field(), in, out); });
  publish<Byte, char16_t>("decodeFixedWide",
                          [](Call c, auto in, auto out) { return wide::decode_fixed(c.wide_field(), in, out); });

  publish<char16_t, Byte>("encodeText",
                          [](Call c, auto in, auto out) { return text::encode(c.text_options(), in, out, c.path()); });
  publish<Byte, char16_t>("decodeText",
                          [](Call c, auto in, auto out) { return text::decode(c.text_options(), in, out, c.path()); });
  publish<Byte, Byte>("convertText", [](Call c, auto in, auto out) {
    return text::convert(c.text_options(), static_cast<text::Encoding>(c.size), in, out, c.path());
  });

  publish<Byte, Byte>("copyBits", [](Call c, auto in, auto out) {
    return bits::copy(c.variant, c.chunk(), in, out, c.path(), c.first());
  });
  publish<std::uint32_t, Byte>(
      "packBits", [](Call c, auto in, auto out) { return bits::pack(c.bit_field(), c.chunk(), in, out, c.path()); });
  publish<Byte, std::uint32_t>("unpackBits", [](Call c, auto in, auto out) {
    return bits::unpack(c.bit_field(), {c.variant % 8, c.variant / 8}, c.chunk(), in, out, c.path());
  });
  publish<std::int32_t, Byte>("encodeRice", [](Call c, auto in, auto out) {
    return bits::encode_rice({c.size, c.first()}, rice_place, in, out, c.path());
  });
  publish<Byte, std::int32_t>("decodeRice", [](Call c, auto in, auto out) {
    return bits::decode_rice({c.size, c.first()}, rice_place, in, out, c.path());
  });

  emscripten::function("beginDec64", &begin_dec64);
  publish<char16_t, dec64::Word>("parseDec64", parse_dec64);
}
