// Bit strings, high bit first in each byte and in each field.
//
// Eight fields fill a whole number of bytes, so `pack` and `unpack` stop only after a multiple of eight
// until the last chunk, and the offset into the first byte is the same for every chunk.
#pragma once

#include "bytewright/result.hpp"

namespace bytewright::bits {

/// Copies the bits of `in` from bit `skip` (0 to 7) on. The last chunk's last byte is filled with zeros.
Result copy(unsigned skip, Chunk chunk, Input in, Output out, Path path = Path::simd);

struct Field {
  unsigned width = 1;  ///< 1 to 32; anything else is `range`.
  bool is_signed = false;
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

}  // namespace bytewright::bits
