// The checksums by their definitions, and the check that the tests and the fuzzer put each kernel through.
#pragma once

#include "bytewright/checksum.hpp"
#include "kernels.hpp"

namespace bytewright::test {

struct Division {
  unsigned width;
  std::uint32_t polynomial;
  bool is_reflected;

  /// The register after `in`, a bit at a time.
  [[nodiscard]] std::uint32_t remainder(std::uint32_t first, Input in) const {
    std::uint64_t bits = first;
    for (const unsigned byte : in) {
      for (unsigned i = 0; i < 8; ++i) {
        bits = bits << 1 ^ std::uint64_t{byte >> (is_reflected ? i : 7 - i) & 1U} << width;
        if (bits >> width != 0) bits ^= std::uint64_t{1} << width | polynomial;
      }
    }
    return static_cast<std::uint32_t>(bits);
  }

  [[nodiscard]] std::uint32_t state_of(std::uint32_t bits) const {
    std::uint32_t state = 0;
    for (unsigned i = 0; i < width; ++i) state |= (bits >> (width - 1 - i) & 1U) << (is_reflected ? i : i ^ 7);
    return state;
  }
};

/// Whether both paths give `expected`, whole and in two pieces.
template <class Update>
bool gives(std::uint32_t expected, Update update, std::uint32_t state, Input in, std::size_t cut) {
  const std::array paths{Path::simd, Path::scalar};
  return std::all_of(paths.begin(), paths.end(), [&](Path path) {
    return update(state, in, path) == expected &&
           update(update(state, in.first(cut), path), in.subspan(cut), path) == expected;
  });
}

inline bool crc_holds(const checksum::Crc& crc, Division division, std::uint32_t first, Input in, std::size_t cut) {
  const auto update = [&](std::uint32_t state, Input piece, Path path) { return crc.update(state, piece, path); };
  return gives(division.state_of(division.remainder(first, in)), update, division.state_of(first), in, cut);
}

/// `seed` gives each its first state.
inline bool sums_hold(std::uint32_t seed, Input in, std::size_t cut) {
  std::uint32_t low = (seed & 0xFFFFU) % 65521;
  std::uint32_t high = (seed >> 16) % 65521;
  const std::uint32_t adler = high << 16 | low;
  std::uint32_t words = seed & 0xFFFFU;
  std::uint32_t sum = seed;
  std::uint32_t parity = seed & 0xFFU;
  for (std::size_t at = 0; at < in.size(); ++at) {
    low = (low + in[at]) % 65521;
    high = (high + low) % 65521;
    words += at % 2 == 0 ? 256U * in[at] : in[at];
    if (words > 0xFFFF) words -= 0xFFFF;
    sum += in[at];
    parity ^= in[at];
  }
  return gives(high << 16 | low, checksum::adler32, adler, in, cut) &&
         gives(words, checksum::internet, seed & 0xFFFFU, in, cut / 2 * 2) &&
         gives(sum, checksum::sum, seed, in, cut) && gives(parity, checksum::parity, seed & 0xFFU, in, cut);
}

}  // namespace bytewright::test
