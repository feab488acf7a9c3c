// Finds the multiple of a CRC's polynomial by which it is folded.
#pragma once

#include <algorithm>
#include <bit>

#include "bytewright/checksum.hpp"

namespace bytewright::checksum {

/// The table has to divide this many bytes after a fold.
inline constexpr std::size_t most_distance = 320;
/// A load that straddles two stores waits for both to finish, so it must not follow them closely.
inline constexpr std::size_t least_distance = 144;

/// It has no terms if none with few enough is found.
inline Crc::Multiple sparse_multiple(unsigned width, std::uint32_t polynomial) {
  // For CRC-32 and CRC-32C, a longer search finds fewer terms.
  if (width == 32 && polynomial == 0x04C11DB7) return {4, {300, 300 - 89, 300 - 117, 300 - 155}};
  if (width == 32 && polynomial == 0x1EDC6F41) return {5, {290, 290 - 32, 290 - 107, 290 - 113, 290 - 136}};

  std::array<std::uint32_t, most_distance + 1> powers{1};
  const std::uint32_t highest = 1U << (width - 1);
  for (std::size_t n = 1; n < powers.size(); ++n)
    powers[n] = (powers[n - 1] & ~highest) << 1 ^ ((powers[n - 1] & highest) != 0 ? polynomial : 0);

  // x^high + x^low, plus their remainder, is a multiple. Among thousands, some remainder has few bits.
  std::size_t high = 0;
  std::size_t low = 0;
  int fewest = 33;
  for (std::size_t n = least_distance + width; n <= most_distance; ++n) {
    for (std::size_t m = width; m + least_distance <= n; ++m) {
      const int bits = std::popcount(powers[n] ^ powers[m]);
      if (bits >= fewest) continue;
      fewest = bits;
      high = n;
      low = m;
    }
  }
  Crc::Multiple multiple;
  if (static_cast<std::size_t>(fewest) >= multiple.distances.size()) return multiple;
  const auto add = [&](std::size_t power) {
    multiple.distances[multiple.count++] = static_cast<std::uint16_t>(high - power);
  };
  add(low);
  for (unsigned bit = 0; bit < width; ++bit) {
    if (((powers[high] ^ powers[low]) >> bit & 1U) != 0) add(bit);
  }
  return multiple;
}

}  // namespace bytewright::checksum
