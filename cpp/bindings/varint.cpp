#include "bytewright/varint.hpp"

#include <emscripten/bind.h>

#include "varint/scheme.hpp"
#include "window.hpp"

using namespace bytewright;
using namespace bytewright::bindings;
using namespace emscripten;
using varint::Format;
using varint::Sign;

namespace {

/// The type of the values in the window.
enum class Element : std::uint8_t { uint32, int32, uint64, int64, float64 };

/// Calls `use` with a zero of the element's type.
template <class Use>
Result with_type(Element element, Use use) {
  if (element == Element::uint32) return use(std::uint32_t{});
  if (element == Element::int32) return use(std::int32_t{});
  if (element == Element::uint64) return use(std::uint64_t{});
  return element == Element::int64 ? use(std::int64_t{}) : use(double{});
}

Result encode_varints(Format format, Element element, size_t length, size_t at, size_t room) {
  return with_type(element, [&]<class T>(T) {
    return on_window<T>(length, at, room, [&](auto in, auto out) { return varint::encode(format, in, out, path); });
  });
}

Result decode_varints(Format format, Element element, bool is_canonical, size_t max_bytes, size_t length, size_t at,
                      size_t room) {
  const varint::Rules rules(is_canonical ? varint::Padding::reject : varint::Padding::accept, max_bytes);
  return with_type(element, [&]<class T>(T) {
    return on_window<std::uint8_t, T>(length, at, room,
                                      [&](auto in, auto out) { return varint::decode(format, in, out, rules, path); });
  });
}

Result skip_varints(Format format, size_t length, size_t at, size_t room) {
  return on_window(length, at, room, [&](auto in, auto out) { return varint::skip(format, in, out.size(), path); });
}

}  // namespace

EMSCRIPTEN_BINDINGS(varint) {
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
  enum_<Element>("VarintElement")
      .value("uint32", Element::uint32)
      .value("int32", Element::int32)
      .value("uint64", Element::uint64)
      .value("int64", Element::int64)
      .value("float64", Element::float64);
  constant("MOST_VARINT_BYTES", varint::scheme_of(Format::kim).length(8 * max_integer_bytes, true));
  function("encodeVarints", &encode_varints);
  function("decodeVarints", &decode_varints);
  function("skipVarints", &skip_varints);
}
