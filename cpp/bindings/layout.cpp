// The record engine's module, for ts/bridge/records.ts. It stands apart so that only those who use columns download it.
#include <emscripten/emscripten.h>

#include "table_window.hpp"

using namespace bytewright;

namespace {

bindings::TableWindow window;

}  // namespace

extern "C" EMSCRIPTEN_KEEPALIVE void* find_window() { return &window; }

/// Decodes the first `length` bytes into the rows from `first` up to `last`, or encodes those rows.
extern "C" EMSCRIPTEN_KEEPALIVE Status run_kernel(bool encodes, Path path, std::size_t step_count, std::size_t length,
                                                  std::size_t capacity, std::size_t first, std::size_t last) {
  const layout::Plan plan(window.steps.data(), step_count);
  const layout::Table table{window.cells.data(), capacity, first, last, window.text};
  const Result done =
      encodes ? encode(plan, table, window.bytes, path) : decode(plan, Input(window.bytes).first(length), table, path);
  window.counts = {done.consumed, done.produced};
  return done.status;
}
