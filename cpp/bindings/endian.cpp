#include "bytewright/endian.hpp"

#include <emscripten/bind.h>

#include "window.hpp"

using namespace bytewright;
using namespace bytewright::bindings;
using namespace emscripten;
using endian::Order;

namespace {

Result reorder(Order order, size_t size, size_t length, size_t at, size_t room) {
  return on_window(length, at, room, [&](auto in, auto out) { return endian::reorder(order, size, in, out, path); });
}

template <class T>
Result encode24(Order order, size_t length, size_t at, size_t room) {
  return on_window<T>(length, at, room, [&](auto in, auto out) { return endian::encode24(order, in, out, path); });
}

template <class T>
Result decode24(Order order, size_t length, size_t at, size_t room) {
  return on_window<std::uint8_t, T>(length, at, room,
                                    [&](auto in, auto out) { return endian::decode24(order, in, out, path); });
}

Result encode_float16(Order order, size_t length, size_t at, size_t room) {
  return on_window<double>(length, at, room,
                           [&](auto in, auto out) { return endian::encode_float16(order, in, out, path); });
}

Result decode_float16(Order order, size_t length, size_t at, size_t room) {
  return on_window<std::uint8_t, float>(
      length, at, room, [&](auto in, auto out) { return endian::decode_float16(order, in, out, path); });
}

}  // namespace

EMSCRIPTEN_BINDINGS(endian) {
  enum_<Order>("OrderCode")
      .value("little", Order::little)
      .value("big", Order::big)
      .value("littleSwapped", Order::little_swapped)
      .value("bigSwapped", Order::big_swapped);
  function("reorder", &reorder);
  function("encodeUint24", &encode24<std::uint32_t>);
  function("decodeUint24", &decode24<std::uint32_t>);
  function("encodeInt24", &encode24<std::int32_t>);
  function("decodeInt24", &decode24<std::int32_t>);
  function("encodeFloat16", &encode_float16);
  function("decodeFloat16", &decode_float16);
}
