// A CRC is a remainder, so adding a multiple of its polynomial to the data leaves it alone. A multiple stays one when
// its exponents count bytes instead of bits. Adding one to cancel a byte then XORs that byte into a few later ones, at
// fixed distances, and vectors do that for sixteen at once. This folds all the data into its last few hundred bytes,
// which the scalar twin divides by table.
#include <utility>

#include "checksum/multiple.hpp"
#include "simd.hpp"

namespace bytewright::checksum {

namespace {

using simd::load;
using simd::load_scalar;
using simd::opaque;
using simd::store;
using simd::store_scalar;
using simd::Vector;

/// Few enough bytes to stay in the first cache.
constexpr std::size_t block_size = 8192;
/// Four vectors a turn.
constexpr std::size_t turn = 4 * simd::width;
static_assert(most_distance % turn == 0 && block_size % turn == 0);

/// Each byte of `to` becomes that of `from`, XORed with those that lie at each distance before it in `folded`.
template <std::size_t count>
void fold_by(const Crc::Multiple& multiple, const std::uint8_t* from, const std::uint8_t* folded, Output to) {
  [&]<std::size_t... term>(std::index_sequence<term...>) {
    std::array earlier{(folded - multiple.distances[term])...};
    // Pointers that LLVM cannot relate to one another become registers, with the four vectors at fixed offsets.
    for (std::uint8_t* at = to.data(); at != to.data() + to.size(); at = opaque(at + turn)) {
#pragma GCC unroll 4
      for (std::size_t i = 0; i < turn; i += simd::width)
        store(at + i, (load(from + i) ^ ... ^ load(earlier[term] + i)));
      from = opaque(from + turn);
      ((earlier[term] = opaque(earlier[term] + turn)), ...);
    }
  }(std::make_index_sequence<count>());
}

constexpr std::array folds{fold_by<1>, fold_by<2>, fold_by<3>, fold_by<4>, fold_by<5>,
                           fold_by<6>, fold_by<7>, fold_by<8>, fold_by<9>, fold_by<10>};
static_assert(folds.size() == Crc::Multiple{}.distances.size());

std::uint32_t reflected(std::uint32_t bits) {
  std::uint32_t mirror = 0;
  for (int i = 0; i < 32; ++i, bits >>= 1) mirror = mirror << 1 | (bits & 1U);
  return mirror;
}

/// What a byte adds to the state, a bit at a time.
std::uint32_t state_of(std::uint32_t byte, std::uint32_t raised_polynomial, bool is_reflected) {
  std::uint32_t bits = is_reflected ? reflected(byte) : byte << 24;
  for (int i = 0; i < 8; ++i) bits = bits << 1 ^ (bits >> 31 != 0 ? raised_polynomial : 0);
  return is_reflected ? reflected(bits) : __builtin_bswap32(bits);
}

}  // namespace

Crc::Crc(unsigned width, std::uint32_t polynomial, bool is_reflected) : multiple_(sparse_multiple(width, polynomial)) {
  auto& first = tables_[0];
  for (std::uint32_t bit = 1; bit < first.size(); bit *= 2) {
    const std::uint32_t added = state_of(bit, polynomial << (32 - width), is_reflected);
    for (std::uint32_t lower = 0; lower < bit; ++lower) first[bit + lower] = first[lower] ^ added;
  }
  for (std::size_t table = 1; table < tables_.size(); ++table) {
    for (std::size_t byte = 0; byte < first.size(); ++byte)
      tables_[table][byte] = first[tables_[table - 1][byte] & 0xFFU] ^ tables_[table - 1][byte] >> 8;
  }
}

std::uint32_t Crc::divide(std::uint32_t state, Input in) const {
  const auto added = [this](std::uint32_t word, std::size_t following) {
    return (tables_[following + 3][word & 0xFFU] ^ tables_[following + 2][word >> 8 & 0xFFU]) ^
           (tables_[following + 1][word >> 16 & 0xFFU] ^ tables_[following][word >> 24]);
  };
  const auto word = [&in](std::size_t at) { return load_scalar<std::uint32_t>(&in[at]); };
  // Only the first word waits for the turn before, so it goes last.
  for (; in.size() >= 16; in = in.subspan(16))
    state = opaque(added(word(4), 8) ^ added(word(8), 4) ^ added(word(12), 0)) ^ added(word(0) ^ state, 12);
  for (const std::uint8_t byte : in) state = tables_[0][(state ^ byte) & 0xFFU] ^ state >> 8;
  return state;
}

std::uint32_t Crc::update(std::uint32_t state, Input in, Path path) const {
  if (path == Path::scalar || multiple_.count == 0 || in.size() < most_distance + 2 * turn) return divide(state, in);
  const auto fold = folds[multiple_.count - 1];
  const std::size_t furthest = *std::max_element(multiple_.distances.begin(), multiple_.distances.end());
  const std::size_t reach = (furthest + turn - 1) / turn * turn;

  // The bytes that were folded last stand before the block, and there is room for as many after it.
  alignas(64) std::array<std::uint8_t, most_distance + block_size + most_distance> space;
  std::uint8_t* const block = space.data() + most_distance;
  std::memset(space.data(), 0, most_distance);
  std::memcpy(block, in.data(), turn);
  store_scalar(block, load_scalar<std::uint32_t>(block) ^ state);
  std::size_t held = turn;
  for (in = in.subspan(turn); in.size() >= reach + turn;) {
    if (held == block_size) {
      std::memcpy(space.data(), block + block_size - most_distance, most_distance);
      held = 0;
    }
    const std::size_t size = std::min(block_size - held, (in.size() - reach) / turn * turn);
    fold(multiple_, in.data(), block + held, {block + held, size});
    held += size;
    in = in.subspan(size);
  }

  // The last bytes take in those before them, and are not cancelled themselves.
  std::array<std::uint8_t, most_distance> last;
  std::memset(block + held, 0, most_distance);
  fold(multiple_, in.data(), block + held, {last.data(), reach});
  return divide(divide(0, {last.data(), reach}), in.subspan(reach));
}

}  // namespace bytewright::checksum
