// The codecs' module, for ts/bridge/window.ts.
#include <emscripten/emscripten.h>

#include "kernels.hpp"

using namespace bytewright;
using bindings::window;

namespace {

/// Without the names, which only the build needs.
constexpr auto kernels = [] {
  constexpr auto all = bindings::list_kernels();
  std::array<bindings::Kernel, all.size()> table{};
  for (std::size_t i = 0; i < all.size(); ++i) table[i] = all[i].kernel;
  return table;
}();

}  // namespace

extern "C" EMSCRIPTEN_KEEPALIVE void* find_window() { return &window; }

/// Runs a kernel from the first `length` bytes of the input into `room` bytes of the output, from `at`.
extern "C" EMSCRIPTEN_KEEPALIVE Status run_kernel(std::size_t kernel, std::uint32_t variant, std::uint32_t size,
                                                  std::uint32_t flags, std::size_t length, std::size_t at,
                                                  std::size_t room) {
  const Result done = kernels[kernel]({variant, size, flags}, Input(window.input).first(length),
                                      Output(window.output).subspan(at, room));
  window.counts = {done.consumed, done.produced, done.rejected};
  return done.status;
}
