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

// The table's cells are the output window. Records and their text have space of their own.
alignas(64) std::array<std::uint8_t, 64 << 10> records;
alignas(64) std::array<char16_t, 64 << 10> units;
std::array<Step, 1024> steps;

val record_window() { return val(typed_memory_view(records.size(), records.data())); }
val text_window() { return val(typed_memory_view(sizeof units, reinterpret_cast<std::uint8_t*>(units.data()))); }
void set_step(size_t index, Step step) { steps[index] = step; }

Result decode_records(size_t step_count, size_t capacity, size_t first, size_t last, size_t length) {
  const layout::Table table{window.output.data(), capacity, first, last, units};
  return layout::decode({steps.data(), step_count}, Input(records).first(length), table, path);
}

Result encode_records(size_t step_count, size_t capacity, size_t first, size_t last) {
  const layout::Table table{window.output.data(), capacity, first, last, units};
  return layout::encode({steps.data(), step_count}, table, records, path);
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
      .value("replace", Option::replace);
  value_object<Step>("Step")
      .field("kind", &Step::kind)
      .field("size", &Step::size)
      .field("advance", &Step::advance)
      .field("cell", &Step::cell)
      .field("variant", &Step::variant)
      .field("options", &Step::options)
      .field("width", &Step::width)
      .field("shift", &Step::shift)
      .field("value", &Step::value);
  constant("MOST_STEPS", steps.size());
  constant("MOST_RECORD_BYTES", records.size());
  constant("MOST_TEXT_UNITS", units.size());
  constant("MOST_CELL_BYTES", window.output.size());
  function("recordWindow", &record_window);
  function("textWindow", &text_window);
  function("setStep", &set_step);
  function("decodeRecords", &decode_records);
  function("encodeRecords", &encode_records);
}
