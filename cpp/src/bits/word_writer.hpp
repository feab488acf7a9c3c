#pragma once

#include "bytewright/bits.hpp"
#include "simd.hpp"

namespace bytewright::bits {

/// Appends from 1 to 56 bits at a time. It writes eight bytes from the first unfinished one.
class WordWriter {
 public:
  WordWriter(First first, std::uint8_t* to) : is_high_first_(first == First::high), to_(to) {}

  void put(std::uint64_t bits, unsigned count) {
    using namespace simd;
    if (is_high_first_) {
      held_ = held_ << count | bits;
      held_count_ += count;
      // Wasm has no scalar byte swap.
      const Vector reversed = swizzle(splat64(held_ << (64 - held_count_)), splat64<0x0001020304050607>());
      store_scalar(to_, wasm_i64x2_extract_lane(reversed, 0));
    } else {
      held_ |= bits << held_count_;
      held_count_ += count;
      store_scalar(to_, held_);
      held_ >>= held_count_ & ~7U;
    }
    to_ += held_count_ / 8;
    held_count_ %= 8;
  }

  /// The first unfinished byte, and how many of its bits are written.
  [[nodiscard]] std::uint8_t* next() const { return to_; }
  [[nodiscard]] unsigned bit() const { return held_count_; }

  /// What that byte holds so far.
  [[nodiscard]] std::uint8_t byte() const {
    return static_cast<std::uint8_t>(is_high_first_ ? held_ << (8 - held_count_) : held_);
  }

 private:
  bool is_high_first_;
  std::uint8_t* to_;
  std::uint64_t held_ = 0;
  unsigned held_count_ = 0;
};

}  // namespace bytewright::bits
