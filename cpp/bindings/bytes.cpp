#include "bytewright/bytes.hpp"

#include <emscripten/bind.h>

#include "window.hpp"

using namespace bytewright;
using namespace bytewright::bindings;
using namespace emscripten;

namespace {

Result encode_hex(size_t length, size_t at, size_t room) {
  return on_window(length, at, room, [](auto in, auto out) { return bytes::encode_hex(in, out, path); });
}

Result decode_hex(size_t length, size_t at, size_t room) {
  return on_window<char16_t>(length, at, room, [](auto in, auto out) { return bytes::decode_hex(in, out, path); });
}

}  // namespace

EMSCRIPTEN_BINDINGS(bytes) {
  function("encodeHex", &encode_hex);
  function("decodeHex", &decode_hex);
}
