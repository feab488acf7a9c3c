// Checksums. To go on over more bytes, pass the last result as `previous`.
#pragma once

#include "bytewright/checksum.hpp"
#include "bytewright/library/numbers.hpp"

namespace bytewright {

/// The parameters of a CRC, as catalogues list them. `poly` and `init` are written high bit first.
struct CrcModel {
  Integer width;
  Integer poly;
  Integer init;
  bool refin;
  bool refout;
  Integer xorout;
};

namespace detail {

inline std::uint32_t check_bits(Integer value, unsigned width) {
  return static_cast<std::uint32_t>(check_fits(value, width, false));
}

}  // namespace detail

/// A CRC of 1 to 32 bits, as a function object. Making one takes some microseconds, so keep it.
class Crc {
 public:
  /// Throws `range` if a parameter does not fit.
  explicit Crc(const CrcModel& model)
      : width_(check_width(model.width)),
        init_(detail::check_bits(model.init, width_)),
        xorout_(detail::check_bits(model.xorout, width_)),
        refin_(model.refin),
        refout_(model.refout),
        kernel_(width_, detail::check_bits(model.poly, width_), refin_) {}

  [[nodiscard]] std::uint32_t operator()(Input bytes, std::optional<Integer> previous = std::nullopt) const {
    const std::uint32_t before = previous
                                     ? reflect_if(refin_ != refout_, detail::check_bits(*previous, width_) ^ xorout_)
                                     : reflect_if(refin_, init_);
    // The kernel keeps a register that is not reflected at the top of 32 bits, with its bytes reversed.
    const unsigned spare = 32 - width_;
    const std::uint32_t after =
        refin_ ? kernel_.update(before, bytes)
               : detail::reverse_bytes(kernel_.update(detail::reverse_bytes(before << spare), bytes)) >> spare;
    return reflect_if(refin_ != refout_, after) ^ xorout_;
  }

 private:
  static unsigned check_width(Integer width) {
    if (width.bits() >= 1 && width.bits() <= 32) return static_cast<unsigned>(width.bits());
    throw Error(ErrorCode::range, "Expected a width from 1 to 32, got " + width.to_string());
  }

  [[nodiscard]] std::uint32_t reflect_if(bool is_wanted, std::uint32_t bits) const {
    if (!is_wanted) return bits;
    std::uint32_t mirror = 0;
    for (unsigned i = 0; i < width_; ++i) mirror = mirror << 1 | (bits >> i & 1);
    return mirror;
  }

  unsigned width_;
  std::uint32_t init_;
  std::uint32_t xorout_;
  bool refin_;
  bool refout_;
  checksum::Crc kernel_;
};

/// The CRC of PNG, ZIP, gzip and Ethernet.
[[nodiscard]] inline std::uint32_t crc32(Input bytes, Integer previous = 0) {
  static const Crc crc({32, 0x04C11DB7, 0xFFFFFFFF, true, true, 0xFFFFFFFF});
  return crc(bytes, previous);
}

/// The CRC of iSCSI, SCTP and ext4.
[[nodiscard]] inline std::uint32_t crc32c(Input bytes, Integer previous = 0) {
  static const Crc crc({32, 0x1EDC6F41, 0xFFFFFFFF, true, true, 0xFFFFFFFF});
  return crc(bytes, previous);
}

[[nodiscard]] inline std::uint32_t adler32(Input bytes, Integer previous = 1) {
  constexpr std::uint32_t modulus = 65521;
  const std::uint32_t state = detail::check_bits(previous, 32);
  if (state >> 16 >= modulus || (state & 0xFFFF) >= modulus) {
    throw Error(ErrorCode::range, "Expected `previous` to be an Adler-32, whose halves are below 65521");
  }
  return checksum::adler32(state, bytes);
}

/// The checksum of IP, TCP and UDP. Every piece but the last must have an even length.
[[nodiscard]] inline std::uint16_t internet(Input bytes, Integer previous = 0xFFFF) {
  return static_cast<std::uint16_t>(0xFFFF - checksum::internet(0xFFFF - detail::check_bits(previous, 16), bytes));
}

/// The sum of the bytes, modulo 2^32.
[[nodiscard]] inline std::uint32_t sum(Input bytes, Integer previous = 0) {
  return checksum::sum(detail::check_bits(previous, 32), bytes);
}

/// The XOR of the bytes. TypeScript calls it `xor`, which is a keyword here.
[[nodiscard]] inline std::uint8_t xor_sum(Input bytes, Integer previous = 0) {
  return static_cast<std::uint8_t>(checksum::parity(detail::check_bits(previous, 8), bytes));
}

}  // namespace bytewright
