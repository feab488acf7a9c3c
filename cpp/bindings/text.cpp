#include "bytewright/text.hpp"

#include <emscripten/bind.h>

#include "text/scalar.hpp"
#include "window.hpp"

using namespace bytewright;
using namespace bytewright::bindings;
using namespace emscripten;
using text::Encoding;
using text::Invalid;

namespace {

Result encode_text(Encoding encoding, Invalid invalid, bool is_last, size_t length, size_t at, size_t room) {
  const text::Options options{encoding, invalid, chunk(is_last)};
  return on_window<char16_t>(length, at, room, [&](auto in, auto out) { return text::encode(options, in, out, path); });
}

Result decode_text(Encoding encoding, Invalid invalid, bool is_last, size_t length, size_t at, size_t room) {
  const text::Options options{encoding, invalid, chunk(is_last)};
  return on_window<std::uint8_t, char16_t>(length, at, room,
                                           [&](auto in, auto out) { return text::decode(options, in, out, path); });
}

Result convert_text(Encoding from, Encoding to, Invalid invalid, bool is_last, size_t length, size_t at, size_t room) {
  const text::Options options{from, invalid, chunk(is_last)};
  return on_window(length, at, room, [&](auto in, auto out) { return text::convert(options, to, in, out, path); });
}

}  // namespace

EMSCRIPTEN_BINDINGS(text) {
  enum_<Encoding>("EncodingCode")
      .value("utf8", Encoding::utf8)
      .value("utf16be", Encoding::utf16be)
      .value("utf16le", Encoding::utf16le)
      .value("utf32be", Encoding::utf32be)
      .value("utf32le", Encoding::utf32le)
      .value("kim", Encoding::kim)
      .value("latin1", Encoding::latin1)
      .value("ascii", Encoding::ascii);
  enum_<Invalid>("Invalid").value("stop", Invalid::stop).value("replace", Invalid::replace);
  constant("MOST_CHARACTER_BYTES", text::scalar::kim_lookahead);
  function("encodeText", &encode_text);
  function("decodeText", &decode_text);
  function("convertText", &convert_text);
}
