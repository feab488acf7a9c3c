// The checksums that add bytes up. The vector loops take whole blocks, and the scalar twins the rest.
#include <algorithm>

#include "bytewright/checksum.hpp"
#include "simd.hpp"

namespace bytewright::checksum {

namespace {

using namespace simd;

/// Sixteen vectors, whose sums and sums of sums fit signed lanes of 16 bits.
constexpr std::size_t sum_block_size = 16 * width;
/// Adler-32's sums fit 32 bits for up to 5,552 bytes.
constexpr std::size_t run_size = 21 * sum_block_size;

/// Takes the next run of whole blocks from `in`. On the scalar path there are none.
Input take_blocks(Input& in, Path path) {
  const Input blocks =
      in.first(path == Path::simd ? std::min(run_size, in.size() / sum_block_size * sum_block_size) : 0);
  in = in.subspan(blocks.size());
  return blocks;
}

std::uint32_t total_of(Vector lanes) {
  std::array<std::uint32_t, 4> words{};
  store(words.data(), lanes);
  return words[0] + words[1] + words[2] + words[3];
}

/// For each 16-bit lane of a block's vectors, the sum of its even bytes and that of its odd ones.
struct Columns {
  Vector words = zero();
  Vector odd = zero();

  void add(Vector bytes) {
    words = wasm_i16x8_add(words, bytes);
    odd = wasm_i16x8_add(odd, wasm_u16x8_shr(bytes, 8));
  }
  void add(const Columns& other) {
    words = wasm_i16x8_add(words, other.words);
    odd = wasm_i16x8_add(odd, other.odd);
  }
  /// The words have wrapped, but the difference is whole.
  [[nodiscard]] Vector even() const { return wasm_i16x8_sub(words, wasm_i16x8_shl(odd, 8)); }
  /// Four lanes of 32 bits, whose total is that of each column times its weight.
  [[nodiscard]] Vector weighed(Vector even_weights, Vector odd_weights) const {
    return wasm_i32x4_add(wasm_i32x4_dot_i16x8(even(), even_weights), wasm_i32x4_dot_i16x8(odd, odd_weights));
  }
};

/// The sum of the bytes, where those at even places count `even_weight` times.
std::uint64_t weighed_sum(Input in, std::uint16_t even_weight, Path path) {
  const Vector weights = splat32(even_weight * 0x10001U);
  std::uint64_t total = 0;
  for (Input run = take_blocks(in, path); !run.empty(); run = take_blocks(in, path)) {
    Vector sums = zero();
    for (; !run.empty(); run = run.subspan(sum_block_size)) {
      Columns columns;
#pragma GCC unroll 16
      for (std::size_t at = 0; at < sum_block_size; at += width) columns.add(load(&run[at]));
      sums = wasm_i32x4_add(sums, columns.weighed(weights, splat16<1>()));
    }
    total += total_of(sums);
  }
  for (std::size_t at = 0; at < in.size(); ++at) total += in[at] * std::uint64_t{at % 2 == 0 ? even_weight : 1U};
  return total;
}

}  // namespace

/// `low` is the sum of the bytes, and `high` that of each `low`: a byte counts once for itself and each byte after it.
std::uint32_t adler32(std::uint32_t state, Input in, Path path) {
  constexpr std::uint32_t modulus = 65521;
  std::uint32_t low = state & 0xFFFFU;
  std::uint32_t high = state >> 16;
  for (Input run = take_blocks(in, path); !run.empty(); run = take_blocks(in, path)) {
    Vector lows = zero();
    Vector highs = zero();
    high += low * static_cast<std::uint32_t>(run.size());
    for (; !run.empty(); run = run.subspan(sum_block_size)) {
      Columns columns;
      Columns before;
#pragma GCC unroll 16
      for (std::size_t at = 0; at < sum_block_size; at += width) {
        before.add(columns);
        columns.add(load(&run[at]));
      }
      const Vector for_later_blocks = wasm_i32x4_shl(lows, 8);
      const Vector for_later_vectors = before.weighed(splat16<width>(), splat16<width>());
      const Vector for_later_lanes = columns.weighed(splat64<0x000A000C000E0010, 0x0002000400060008>(),
                                                     splat64<0x0009000B000D000F, 0x0001000300050007>());
      highs =
          wasm_i32x4_add(wasm_i32x4_add(highs, for_later_blocks), wasm_i32x4_add(for_later_vectors, for_later_lanes));
      lows = wasm_i32x4_add(lows, columns.weighed(splat16<1>(), splat16<1>()));
    }
    low = (low + total_of(lows)) % modulus;
    high = (high + total_of(highs)) % modulus;
  }
  while (!in.empty()) {
    const Input run = in.first(std::min(run_size, in.size()));
    for (const std::uint8_t byte : run) high += low += byte;
    low %= modulus;
    high %= modulus;
    in = in.subspan(run.size());
  }
  return high << 16 | low;
}

std::uint32_t internet(std::uint32_t state, Input in, Path path) {
  std::uint64_t total = state + weighed_sum(in, 256, path);
  while (total >> 16 != 0) total = (total & 0xFFFFU) + (total >> 16);
  return static_cast<std::uint32_t>(total);
}

std::uint32_t sum(std::uint32_t state, Input in, Path path) {
  return static_cast<std::uint32_t>(state + weighed_sum(in, 1, path));
}

std::uint32_t parity(std::uint32_t state, Input in, Path path) {
  Vector lanes = zero();
  for (; path == Path::simd && in.size() >= 4 * width; in = in.subspan(4 * width))
    lanes = lanes ^ (load(in.data()) ^ load(&in[width])) ^ (load(&in[2 * width]) ^ load(&in[3 * width]));
  std::array<std::uint8_t, width> columns{};
  store(columns.data(), lanes);
  for (const std::uint8_t byte : columns) state ^= byte;
  for (const std::uint8_t byte : in) state ^= byte;
  return state;
}

}  // namespace bytewright::checksum
