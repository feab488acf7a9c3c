#include "fuzz.hpp"

namespace bytewright::test {

/// Each target defines this.
void fuzz(Case& input);

}  // namespace bytewright::test

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  bytewright::test::Case input(data, size);
  bytewright::test::fuzz(input);
  return 0;
}
