// Checksums. Each takes the state after the bytes before `in`, and gives the state after `in`. None can fail.
#pragma once

#include <array>

#include "bytewright/result.hpp"

namespace bytewright::checksum {

/// The division of a CRC of 1 to 32 bits. Making one takes some microseconds, so keep it.
///
/// Its state is what is XORed into the next four bytes, as a little-endian word. If `is_reflected`, that is the
/// register as it is shifted right; otherwise the register at the top of 32 bits, with its bytes reversed.
class Crc {
 public:
  Crc() = default;
  /// `polynomial` lacks its highest term, as catalogues list it.
  Crc(unsigned width, std::uint32_t polynomial, bool is_reflected);

  [[nodiscard]] std::uint32_t update(std::uint32_t state, Input in, Path path = Path::simd) const;

  /// A multiple of the polynomial that has few terms, each given by how far below the highest it is.
  struct Multiple {
    std::size_t count = 0;
    std::array<std::uint16_t, 10> distances{};
  };

 private:
  [[nodiscard]] std::uint32_t divide(std::uint32_t state, Input in) const;

  /// What a byte adds to the state, by how many bytes follow it.
  std::array<std::array<std::uint32_t, 256>, 16> tables_{};
  Multiple multiple_;
};

/// The state is the checksum, which starts at 1.
std::uint32_t adler32(std::uint32_t state, Input in, Path path = Path::simd);

/// The state is the ones' complement sum of big-endian words, not yet inverted. An odd last byte is a high one.
std::uint32_t internet(std::uint32_t state, Input in, Path path = Path::simd);

/// Of the bytes, modulo 2^32.
std::uint32_t sum(std::uint32_t state, Input in, Path path = Path::simd);

/// The XOR of the bytes.
std::uint32_t parity(std::uint32_t state, Input in, Path path = Path::simd);

}  // namespace bytewright::checksum
