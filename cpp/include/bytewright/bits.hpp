// Bit strings: fields of one width, and Rice codes.
//
// Eight fields fill a whole number of bytes, so `pack` and `unpack` stop only after a multiple of eight
// until the last chunk, and the offset into the first byte is the same for every chunk.
#pragma once

#include "bytewright/result.hpp"

namespace bytewright::bits {

/// Which bit of each byte, and of each field, comes first.
enum class First : std::uint8_t { high, low };

/// Copies the bits of `in` from bit `skip` (0 to 7) on. The last chunk's last byte is filled with zeros.
Result copy(unsigned skip, Chunk chunk, Input in, Output out, Path path = Path::simd, First first = First::high);

struct Field {
  unsigned width = 1;  ///< 1 to 32; anything else is `range`.
  bool is_signed = false;
  First first = First::high;
};

/// Signed values come as their two's complement. `range`: the value at `consumed` does not fit.
Result pack(Field field, Chunk chunk, std::span<const std::uint32_t> in, Output out, Path path = Path::simd);

/// The bits, 0 to 7, that are not part of the input: before it in its first byte, and after it in its very last.
struct Margins {
  unsigned before = 0;
  unsigned after = 0;
};

/// Signed values are sign-extended. Bits too few for a field at the end of the last chunk are passed over.
Result unpack(Field field, Margins margins, Chunk chunk, Input in, std::span<std::uint32_t> out,
              Path path = Path::simd);

/// A Rice code, as in FLAC: a value is zigzagged, and written as a quotient in zeros, a 1, and its `k` low bits.
struct Rice {
  unsigned k = 0;  ///< 0 to 32; anything else is `range`.
  First first = First::high;
};

/// Where a Rice kernel stands, to be passed to its next call. Codes do not end with bytes, and one can outrun any span.
struct Place {
  std::uint32_t bit = 0;    ///< How many bits, 0 to 7, of the next byte are done with.
  std::uint32_t byte = 0;   ///< When encoding, that byte so far. The caller writes it after the last call.
  std::uint64_t zeros = 0;  ///< How many of the next code's zeros are done with.

  friend bool operator==(const Place&, const Place&) = default;
};

/// How many bits the codes of `values` take. `k` is from 0 to 32.
std::uint64_t rice_length(unsigned k, std::span<const std::int32_t> values);

Result encode_rice(Rice code, Place& place, std::span<const std::int32_t> in, Output out, Path path = Path::simd);

/// `overflow`: the code that began `place.zeros` bits ago holds more than 32 bits.
Result decode_rice(Rice code, Place& place, Input in, std::span<std::int32_t> out, Path path = Path::simd);

}  // namespace bytewright::bits
