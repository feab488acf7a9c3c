// The names that C++ and TypeScript share. `npm run build:wasm` reads these enums, and `Kernel`, from the running
// module, and writes them to ts/bridge/generated/vocabulary.ts.
#include <emscripten/bind.h>

#include "call.hpp"
#include "text/scalar.hpp"
#include "varint/scheme.hpp"

namespace {

using namespace bytewright;
using bindings::Flag;
using endian::Order;
using text::Encoding;
using varint::Format;
using varint::Sign;

enum class Limit : std::uint32_t {
  integer_bytes = max_integer_bytes,
  varint_bytes = varint::scheme_of(Format::kim).length(8 * max_integer_bytes, true),
  character_bytes = text::scalar::kim_lookahead,  ///< Enough to settle any character.
};

}  // namespace

EMSCRIPTEN_BINDINGS(vocabulary) {
  using emscripten::enum_;
  enum_<Status>("Status")
      .value("ok", Status::ok)
      .value("needsInput", Status::needs_input)
      .value("needsRoom", Status::needs_room)
      .value("malformed", Status::malformed)
      .value("overflow", Status::overflow)
      .value("range", Status::range)
      .value("limit", Status::limit);
  enum_<Flag>("Flag")
      .value("none", Flag::none)
      .value("last", Flag::last)
      .value("scalar", Flag::scalar)
      .value("signed", Flag::is_signed)
      .value("canonical", Flag::canonical)
      .value("replace", Flag::replace)
      .value("lowFirst", Flag::low_first);
  enum_<Format>("FormatCode")
      .value("kim", Format::kim)
      .value("ber", Format::ber)
      .value("leb128", Format::leb128)
      .value("sleb128", Format::sleb128)
      .value("zigzag", Format::zigzag);
  enum_<Sign>("Sign")
      .value("none", Sign::none)
      .value("marker", Sign::marker)
      .value("complement", Sign::complement)
      .value("zigzag", Sign::zigzag);
  enum_<Order>("OrderCode")
      .value("little", Order::little)
      .value("big", Order::big)
      .value("littleSwapped", Order::little_swapped)
      .value("bigSwapped", Order::big_swapped);
  enum_<Encoding>("EncodingCode")
      .value("utf8", Encoding::utf8)
      .value("utf16be", Encoding::utf16be)
      .value("utf16le", Encoding::utf16le)
      .value("utf32be", Encoding::utf32be)
      .value("utf32le", Encoding::utf32le)
      .value("kim", Encoding::kim)
      .value("latin1", Encoding::latin1)
      .value("ascii", Encoding::ascii);
  enum_<Limit>("Limit")
      .value("integerBytes", Limit::integer_bytes)
      .value("varintBytes", Limit::varint_bytes)
      .value("characterBytes", Limit::character_bytes);
}
