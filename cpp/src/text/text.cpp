#include "bytewright/text.hpp"

#include "driver.hpp"
#include "text/decode_simd.hpp"
#include "text/encode_simd.hpp"
#include "text/scalar.hpp"

namespace bytewright::text {

namespace {

using Units = std::span<const char16_t>;
using UnitRoom = std::span<char16_t>;

struct VectorKernels {
  Progress (*encode)(Units, Output);
  Progress (*decode)(Input, UnitRoom);
};

/// `reach` is the most bytes that a decoding block looks at.
template <Encoding encoding, auto decode_block, std::size_t reach>
constexpr VectorKernels kernels{VectorEncoder<encoding>::run, [](Input in, UnitRoom out) {
                                  return each_text_block<decode_block>({reach, 17}, in, out);
                                }};

VectorKernels kernels_of(Encoding encoding) {
  switch (encoding) {
    case Encoding::utf8:
      return kernels<Encoding::utf8, decode_utf8_block, 16>;
    case Encoding::utf16be:
      return kernels<Encoding::utf16be, decode_utf16_block<true>, 34>;
    case Encoding::utf16le:
      return kernels<Encoding::utf16le, decode_utf16_block<false>, 34>;
    case Encoding::utf32be:
      return kernels<Encoding::utf32be, decode_utf32_block<true>, 32>;
    case Encoding::utf32le:
      return kernels<Encoding::utf32le, decode_utf32_block<false>, 32>;
    case Encoding::latin1:
      return kernels<Encoding::latin1, decode_bytes_block<Encoding::latin1>, 16>;
    case Encoding::ascii:
      return kernels<Encoding::ascii, decode_bytes_block<Encoding::ascii>, 16>;
    default:
      return kernels<Encoding::kim, decode_kim_block, 16>;
  }
}

}  // namespace

[[gnu::noinline]] Result encode(Options options, Units in, Output out, Path path) {
  return drive(path, in, out, kernels_of(options.encoding).encode,
               [=](Units rest, Output room) { return scalar::encode(options, rest, room); });
}

[[gnu::noinline]] Result decode(Options options, Input in, UnitRoom out, Path path) {
  return drive(path, in, out, kernels_of(options.encoding).decode,
               [=](Input rest, UnitRoom room) { return scalar::decode(options, rest, room); });
}

}  // namespace bytewright::text
