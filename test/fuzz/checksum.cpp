#include "../cpp/checksums.hpp"
#include "fuzz.hpp"

namespace bytewright::test {

void fuzz(Case& input) {
  const unsigned width = input.number(1, 32);
  const std::uint32_t most = ~0U >> (32 - width);
  const Division division{width, input.number(0, most), input.flag()};
  const std::uint32_t first = input.number(0, most);
  const unsigned place = input.number(0, 0xFFFF);
  // Repeats make it long enough for several blocks.
  const unsigned repeats = input.number(1, 8);
  const Bytes pattern = input.data();
  Bytes in;
  for (unsigned i = 0; i < repeats; ++i) in.insert(in.end(), pattern.begin(), pattern.end());
  const std::size_t cut = place % (in.size() + 1);
  const checksum::Crc crc(width, division.polynomial, division.is_reflected);
  require(crc_holds(crc, division, first, in, cut), "the CRC is not the remainder");
  require(sums_hold(first, in, cut), "a sum is not as defined");
}

}  // namespace bytewright::test
