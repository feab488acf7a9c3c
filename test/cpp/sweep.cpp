// Puts all 2^32 values through the Kim and BER kernels, against the definition: `npm run sweep`.
#include <cstdio>
#include <future>

#include "reference.hpp"

namespace {

using namespace bytewright;
using namespace bytewright::test;

template <class T>
bool sweep(varint::Format format, const char* name) {
  constexpr std::uint32_t block = 1U << 14;
  // An odd multiplier visits every value once, and mixes the lengths in each vector more than counting does.
  constexpr std::uint32_t scatter = 0x9E3779B1;
  std::vector<T> values(block);
  std::vector<T> decoded(block);
  Bytes expected;
  Bytes encoded(std::size_t{8} * block);
  for (std::uint64_t first = 0; first >> 32 == 0; first += block) {
    expected.clear();
    for (std::uint32_t i = 0; i < block; ++i) {
      values[i] = static_cast<T>(static_cast<std::uint32_t>(first + i) * scatter);
      append_reference(format, values[i], expected);
    }
    const Result written = varint::encode<T>(format, values, encoded);
    const Result read = varint::decode<T>(format, expected, decoded, varint::Padding::reject);
    if (written != Result{Status::ok, block, expected.size()} || read != Result{Status::ok, expected.size(), block} ||
        !std::equal(expected.begin(), expected.end(), encoded.begin()) || decoded != values) {
      std::printf("%s: wrong in the block from %llu\n", name, static_cast<unsigned long long>(first));
      return false;
    }
  }
  std::printf("%s: all 2^32 values agree\n", name);
  return true;
}

}  // namespace

int main() {
  auto ber = std::async(std::launch::async, sweep<std::uint32_t>, varint::Format::ber, "ber uint32");
  auto kim = std::async(std::launch::async, sweep<std::uint32_t>, varint::Format::kim, "kim uint32");
  const bool signed_agrees = sweep<std::int32_t>(varint::Format::kim, "kim int32");
  return ber.get() && kim.get() && signed_agrees ? 0 : 1;
}
