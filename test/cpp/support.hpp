#pragma once

#include <gtest/gtest.h>

#include <random>
#include <string_view>

#include "kernels.hpp"

namespace bytewright::test {

/// Seeded, so that every run sees the same cases.
class Random {
 public:
  std::uint64_t below(std::uint64_t bound) { return engine_() % bound; }

  /// A value whose width is uniform from 0 to `bits`, with all ones and single bits common.
  std::uint64_t up_to_bits(unsigned bits) {
    const std::uint64_t width = below(bits + 1);
    const std::uint64_t mask = width == 0 ? 0 : ~std::uint64_t{0} >> (64 - width);
    const std::uint64_t kind = below(8);
    if (kind == 0) return mask;
    return kind == 1 ? mask ^ mask >> 1 : engine_() & mask;
  }

  Ration ration() { return {1 + below(100), 1 + below(200)}; }

  template <class Make>
  auto list(std::size_t length, Make make) {
    std::vector<decltype(make())> items(length);
    std::generate(items.begin(), items.end(), make);
    return items;
  }

  Bytes bytes(std::size_t length) {
    return list(length, [this] { return static_cast<std::uint8_t>(engine_()); });
  }

 private:
  std::mt19937_64 engine_{20260101};
};

/// Runs a kernel whole and starved, and fails the test if it breaks the contract.
template <class Out, class In, class Kernel>
Run<Out> checked(const std::vector<In>& in, Kernel kernel, Ration ration = {1, 1}) {
  Run<Out> done = run_both_ways<Out>(in, kernel, ration);
  EXPECT_EQ(done.breach, "") << testing::PrintToString(in);
  return done;
}

inline std::vector<char16_t> units(std::u16string_view text) { return {text.begin(), text.end()}; }

}  // namespace bytewright::test
