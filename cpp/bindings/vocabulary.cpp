// Embind describes both modules here: their kernels, their windows, and the words of a call or a plan.
// `npm run build:wasm` runs this, and writes the enums to ts/bridge/generated/vocabulary.ts.
#include <emscripten/bind.h>

#include "kernels.hpp"
#include "table_window.hpp"
#include "text/scalar.hpp"
#include "varint/scheme.hpp"

namespace {

using namespace bytewright;
using bindings::Flag;
using bindings::TableWindow;
using bindings::Window;
using emscripten::enum_;
using endian::Order;
using layout::Kind;
using layout::Option;
using layout::Step;
using text::Encoding;
using varint::Format;
using varint::Sign;

enum class Limit : std::uint32_t {
  integer_bytes = max_integer_bytes,
  varint_bytes = varint::scheme_of(Format::kim).length(8 * max_integer_bytes, true),
  character_bytes = text::scalar::kim_lookahead,  ///< Enough to settle any character.
};

enum class KernelId : std::uint8_t {};

// Offsets and sizes within a struct.
enum class WindowPart : std::uint32_t {};
enum class TablePart : std::uint32_t {};
enum class StepWord : std::uint8_t {};

}  // namespace

EMSCRIPTEN_BINDINGS(vocabulary) {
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

EMSCRIPTEN_BINDINGS(codecs) {
  enum_<KernelId> kernels("Kernel");
  std::uint8_t id = 0;
  for (const bindings::Named& kernel : bindings::list_kernels()) kernels.value(kernel.name, KernelId{id++});
  enum_<WindowPart>("WindowPart")
      .value("inputAt", WindowPart{offsetof(Window, input)})
      .value("inputSize", WindowPart{sizeof(Window::input)})
      .value("outputAt", WindowPart{offsetof(Window, output)})
      .value("outputSize", WindowPart{sizeof(Window::output)})
      .value("countsAt", WindowPart{offsetof(Window, counts)})
      .value("placeAt", WindowPart{offsetof(Window, place)});
}

EMSCRIPTEN_BINDINGS(records) {
  enum_<TablePart>("TablePart")
      .value("cellsAt", TablePart{offsetof(TableWindow, cells)})
      .value("cellsSize", TablePart{sizeof(TableWindow::cells)})
      .value("bytesAt", TablePart{offsetof(TableWindow, bytes)})
      .value("bytesSize", TablePart{sizeof(TableWindow::bytes)})
      .value("textAt", TablePart{offsetof(TableWindow, text)})
      .value("textSize", TablePart{sizeof(TableWindow::text)})
      .value("stepsAt", TablePart{offsetof(TableWindow, steps)})
      .value("stepsSize", TablePart{sizeof(TableWindow::steps)})
      .value("countsAt", TablePart{offsetof(TableWindow, counts)});
  enum_<Kind>("StepKind")
      .value("number", Kind::number)
      .value("varint", Kind::varint)
      .value("constant", Kind::constant)
      .value("padding", Kind::padding)
      .value("text", Kind::text);
  enum_<Option>("StepOption")
      .value("signed", Option::is_signed)
      .value("asDouble", Option::as_double)
      .value("canonical", Option::canonical)
      .value("prefixed", Option::prefixed)
      .value("nulPadded", Option::nul_padded)
      .value("spacePadded", Option::space_padded);
  const auto word = [](std::size_t offset) { return static_cast<StepWord>(offset / sizeof(std::uint32_t)); };
  enum_<StepWord>("StepWord")
      .value("kind", word(offsetof(Step, kind)))
      .value("size", word(offsetof(Step, size)))
      .value("advance", word(offsetof(Step, advance)))
      .value("cell", word(offsetof(Step, cell)))
      .value("variant", word(offsetof(Step, variant)))
      .value("options", word(offsetof(Step, options)))
      .value("width", word(offsetof(Step, width)))
      .value("shift", word(offsetof(Step, shift)))
      .value("value", word(offsetof(Step, value)))
      .value("count", word(sizeof(Step)));
}
