#include "bytewright/bits.hpp"

#include <emscripten/bind.h>

#include "window.hpp"

using namespace bytewright;
using namespace bytewright::bindings;
using namespace emscripten;
using bits::Place;

namespace {

bits::First first(bool is_low_first) { return is_low_first ? bits::First::low : bits::First::high; }

Result copy_bits(unsigned skip, bool is_low_first, bool is_last, size_t length, size_t at, size_t room) {
  return on_window(length, at, room, [&](auto in, auto out) {
    return bits::copy(skip, chunk(is_last), in, out, path, first(is_low_first));
  });
}

Result pack_bits(unsigned width, bool is_signed, bool is_low_first, bool is_last, size_t length, size_t at,
                 size_t room) {
  const bits::Field field{width, is_signed, first(is_low_first)};
  return on_window<std::uint32_t>(length, at, room,
                                  [&](auto in, auto out) { return bits::pack(field, chunk(is_last), in, out, path); });
}

Result unpack_bits(unsigned width, bool is_signed, bool is_low_first, unsigned before, unsigned after, bool is_last,
                   size_t length, size_t at, size_t room) {
  const bits::Field field{width, is_signed, first(is_low_first)};
  return on_window<std::uint8_t, std::uint32_t>(length, at, room, [&](auto in, auto out) {
    return bits::unpack(field, {before, after}, chunk(is_last), in, out, path);
  });
}

/// A Rice kernel's result, and the place to pass to its next call. A double counts any run of zeros that memory holds.
struct RiceResult : Result {
  unsigned bit = 0;
  unsigned byte = 0;
  double zeros = 0;
};

/// The bits that the codes take, for the values in the first `length` bytes of the input window.
double measure_rice(unsigned k, size_t length) {
  const std::span values(reinterpret_cast<const std::int32_t*>(window.input.data()), length / sizeof(std::int32_t));
  return static_cast<double>(bits::rice_length(k, values));
}

RiceResult encode_rice(unsigned k, bool is_low_first, unsigned bit, unsigned byte, double zeros, size_t length,
                       size_t at, size_t room) {
  Place place{bit, byte, static_cast<std::uint64_t>(zeros)};
  const Result done = on_window<std::int32_t>(length, at, room, [&](auto in, auto out) {
    return bits::encode_rice({k, first(is_low_first)}, place, in, out, path);
  });
  return {done, place.bit, place.byte, static_cast<double>(place.zeros)};
}

RiceResult decode_rice(unsigned k, bool is_low_first, unsigned bit, unsigned byte, double zeros, size_t length,
                       size_t at, size_t room) {
  Place place{bit, byte, static_cast<std::uint64_t>(zeros)};
  const Result done = on_window<std::uint8_t, std::int32_t>(length, at, room, [&](auto in, auto out) {
    return bits::decode_rice({k, first(is_low_first)}, place, in, out, path);
  });
  return {done, place.bit, place.byte, static_cast<double>(place.zeros)};
}

}  // namespace

EMSCRIPTEN_BINDINGS(bits) {
  value_object<RiceResult>("RiceResult")
      .field("status", &RiceResult::status)
      .field("consumed", &RiceResult::consumed)
      .field("produced", &RiceResult::produced)
      .field("rejected", &RiceResult::rejected)
      .field("bit", &RiceResult::bit)
      .field("byte", &RiceResult::byte)
      .field("zeros", &RiceResult::zeros);
  function("copyBits", &copy_bits);
  function("packBits", &pack_bits);
  function("unpackBits", &unpack_bits);
  function("measureRice", &measure_rice);
  function("encodeRice", &encode_rice);
  function("decodeRice", &decode_rice);
}
