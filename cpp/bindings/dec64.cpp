#include "bytewright/dec64.hpp"

#include <emscripten/bind.h>

#include "window.hpp"

using namespace bytewright;
using namespace bytewright::bindings;
using namespace emscripten;

namespace {

dec64::Parser parser;

/// Feeds the parser and, after the last chunk, writes the word. That, or a fault, starts it afresh.
Result parse_dec64(bool is_last, size_t length, size_t at, size_t room) {
  return on_window<char16_t, dec64::Word>(length, at, room, [&](auto in, auto out) {
    const Result fed = parser.feed(in);
    if (fed.status == Status::ok && !is_last) return fed;
    const dec64::Parsed parsed = parser.finish();
    parser = {};
    if (fed.status != Status::ok) return fed;
    out[0] = parsed.word;
    return Result{parsed.status, fed.consumed, parsed.status == Status::ok ? 1U : 0U};
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(dec64) { function("parseDec64", &parse_dec64); }
