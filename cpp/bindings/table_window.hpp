#pragma once

#include <array>

#include "bytewright/layout.hpp"

namespace bytewright::bindings {

/// The record engine's window.
struct alignas(64) TableWindow {
  std::array<std::uint8_t, 3 << 20> cells;
  std::array<std::uint8_t, 64 << 10> bytes;
  std::array<char16_t, 64 << 10> text;
  std::array<layout::Step, 1024> steps;
  /// What the last call consumed and produced.
  std::array<std::uint32_t, 2> counts;
};

}  // namespace bytewright::bindings
