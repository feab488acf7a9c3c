#include "bytewright/wide.hpp"

#include <emscripten/bind.h>

#include "window.hpp"

using namespace bytewright;
using namespace bytewright::bindings;
using namespace emscripten;
using endian::Order;
using varint::Format;

namespace {

Result encode_wide_fields(size_t size, bool is_signed, Order order, size_t length, size_t at, size_t room) {
  return on_window<char16_t>(length, at, room,
                             [&](auto in, auto out) { return wide::encode_fixed({size, is_signed, order}, in, out); });
}

Result decode_wide_fields(size_t size, bool is_signed, Order order, size_t length, size_t at, size_t room) {
  return on_window<std::uint8_t, char16_t>(
      length, at, room, [&](auto in, auto out) { return wide::decode_fixed({size, is_signed, order}, in, out); });
}

Result encode_wide_varints(Format format, size_t length, size_t at, size_t room) {
  return on_window<char16_t>(length, at, room, [&](auto in, auto out) { return wide::encode_varint(format, in, out); });
}

Result decode_wide_varints(Format format, bool is_canonical, size_t max_bytes, size_t length, size_t at, size_t room) {
  const varint::Rules rules(is_canonical ? varint::Padding::reject : varint::Padding::accept, max_bytes);
  return on_window<std::uint8_t, char16_t>(
      length, at, room, [&](auto in, auto out) { return wide::decode_varint(format, in, out, rules); });
}

}  // namespace

EMSCRIPTEN_BINDINGS(wide) {
  constant("MOST_INTEGER_BYTES", max_integer_bytes);
  function("encodeWideFields", &encode_wide_fields);
  function("decodeWideFields", &decode_wide_fields);
  function("encodeWideVarints", &encode_wide_varints);
  function("decodeWideVarints", &decode_wide_varints);
}
