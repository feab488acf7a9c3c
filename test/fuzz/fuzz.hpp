// What the fuzz targets share. An input's last bytes choose the options, and the rest is the data.
#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include <cstdio>
#include <cstdlib>

#include "../cpp/kernels.hpp"

namespace bytewright::test {

inline void require(bool holds, const char* what) {
  if (holds) return;
  std::fprintf(stderr, "broken: %s\n", what);
  std::abort();
}

class Case {
 public:
  Case(const std::uint8_t* data, std::size_t size) : provider_(data, size), ration_{number(1, 80), number(1, 160)} {}

  unsigned number(unsigned least, unsigned most) { return provider_.ConsumeIntegralInRange(least, most); }
  bool flag() { return provider_.ConsumeBool(); }

  template <class T>
  T one_of(std::initializer_list<T> choices) {
    return choices.begin()[number(0, static_cast<unsigned>(choices.size() - 1))];
  }

  /// The rest of the input, as elements of T.
  template <class T = std::uint8_t>
  std::vector<T> data() {
    std::vector<T> elements(provider_.remaining_bytes() / sizeof(T));
    if (!elements.empty()) provider_.ConsumeData(elements.data(), elements.size() * sizeof(T));
    return elements;
  }

  /// SIMD against scalar at every call, and starved against whole.
  template <class Out, class In, class Kernel>
  Run<Out> check(const std::vector<In>& in, Kernel kernel) {
    Run<Out> done = run_both_ways<Out>(in, kernel, ration_);
    require(done.breach.empty(), done.breach.c_str());
    return done;
  }

  /// Checks that whatever `decoder` accepts, `encoder` writes back byte for byte.
  template <class Value, class Decoder, class Encoder>
  void check_round_trip(Bytes bytes, Decoder decoder, Encoder encoder) {
    const Run<Value> decoded = check<Value>(bytes, decoder);
    bytes.resize(decoded.consumed);
    require(check<std::uint8_t>(decoded.output, encoder).output == bytes, "the round trip changes the bytes");
  }

 private:
  FuzzedDataProvider provider_;
  Ration ration_;
};

}  // namespace bytewright::test
