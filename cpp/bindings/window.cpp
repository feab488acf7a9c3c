// What the bindings of every codec share.
#include "window.hpp"

#include <emscripten/bind.h>

using namespace bytewright;
using namespace bytewright::bindings;
using namespace emscripten;

namespace {

val input_window() { return val(typed_memory_view(window.input.size(), window.input.data())); }
val output_window() { return val(typed_memory_view(window.output.size(), window.output.data())); }
void use_path(Path chosen) { path = chosen; }

}  // namespace

EMSCRIPTEN_BINDINGS(window) {
  enum_<Status>("Status")
      .value("ok", Status::ok)
      .value("needsInput", Status::needs_input)
      .value("needsRoom", Status::needs_room)
      .value("malformed", Status::malformed)
      .value("overflow", Status::overflow)
      .value("range", Status::range)
      .value("limit", Status::limit);
  enum_<Path>("Path").value("simd", Path::simd).value("scalar", Path::scalar);
  value_object<Result>("Result")
      .field("status", &Result::status)
      .field("consumed", &Result::consumed)
      .field("produced", &Result::produced)
      .field("rejected", &Result::rejected);
  function("inputWindow", &input_window);
  function("outputWindow", &output_window);
  function("usePath", &use_path);
}
