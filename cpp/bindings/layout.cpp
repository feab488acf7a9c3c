#include "bytewright/layout.hpp"

#include <emscripten/bind.h>

#include "window.hpp"

using namespace bytewright;
using namespace bytewright::bindings;
using namespace emscripten;
using layout::Kind;
using layout::Option;
using layout::Step;

namespace {

// The records are in the input window, and the table's cells in the output. Their text has space of its own.
// A chunk of this size and its table stay in the second-level cache.
constexpr size_t most_record_bytes = 128 << 10;
alignas(64) std::array<char16_t, 64 << 10> units;
std::array<Step, 1024> steps;

val text_window() { return val(typed_memory_view(sizeof units, reinterpret_cast<std::uint8_t*>(units.data()))); }
void set_step(size_t index, Step step) { steps[index] = step; }

Result decode_records(size_t step_count, size_t capacity, size_t first, size_t last, size_t length) {
  const layout::Table table{window.output.data(), capacity, first, last, units};
  return layout::decode({steps.data(), step_count}, Input(window.input).first(length), table, path);
}

Result encode_records(size_t step_count, size_t capacity, size_t first, size_t last) {
  const layout::Table table{window.output.data(), capacity, first, last, units};
  return layout::encode({steps.data(), step_count}, table, Output(window.input).first(most_record_bytes), path);
}

}  // namespace

EMSCRIPTEN_BINDINGS(layout) {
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
      .value("spacePadded", Option::space_padded)
      .value("replace", Option::replace)
      .value("boolean", Option::boolean)
      .value("unwanted", Option::unwanted);
  value_object<Step>("Step")
      .field("kind", &Step::kind)
      .field("size", &Step::size)
      .field("advance", &Step::advance)
      .field("cell", &Step::cell)
      .field("variant", &Step::variant)
      .field("options", &Step::options)
      .field("width", &Step::width)
      .field("shift", &Step::shift)
      .field("value", &Step::value)
      .field("count", &Step::count);
  constant("MOST_STEPS", steps.size());
  constant("MOST_RECORD_BYTES", most_record_bytes);
  constant("RECORD_SLACK", layout::slack);
  constant("MOST_TEXT_UNITS", units.size());
  constant("MOST_CELL_BYTES", window.output.size());
  function("textWindow", &text_window);
  function("setStep", &set_step);
  function("decodeRecords", &decode_records);
  function("encodeRecords", &encode_records);
}
