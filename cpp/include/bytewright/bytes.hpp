// Bytes as plain hex: two digits each, and nothing between them.
#pragma once

#include "bytewright/result.hpp"

namespace bytewright::bytes {

/// Writes lower-case ASCII.
Result encode_hex(Input in, Output digits, Path path = Path::simd);

/// Takes either case. `malformed`: a pair has something other than a digit.
Result decode_hex(std::span<const char16_t> digits, Output out, Path path = Path::simd);

}  // namespace bytewright::bytes
