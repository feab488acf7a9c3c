#include "checksums.hpp"
#include "support.hpp"

namespace bytewright::test {
namespace {

TEST(Crc, DividesAsItsDefinitionDoesAtEveryWidth) {
  Random random;
  for (unsigned width = 1; width <= 32; ++width) {
    for (int trial = 0; trial < 12; ++trial) {
      const Division division{width, static_cast<std::uint32_t>(random.up_to_bits(width)), trial % 2 == 0};
      const checksum::Crc crc(width, division.polynomial, division.is_reflected);
      for (const std::uint64_t most : {40U, 1200U, 20000U}) {
        const Bytes in = random.bytes(random.below(most));
        const auto first = static_cast<std::uint32_t>(random.up_to_bits(width));
        ASSERT_TRUE(crc_holds(crc, division, first, in, random.below(in.size() + 1))) << width << ' ' << in.size();
      }
    }
  }
}

TEST(Crc, FoldsAtEveryLengthAroundATurnAndABlock) {
  Random random;
  for (const Division division : {Division{32, 0x04C11DB7, true}, Division{32, 0x1EDC6F41, true},
                                  Division{32, 0x814141AB, false}, Division{16, 0x8005, true}}) {
    const checksum::Crc crc(division.width, division.polynomial, division.is_reflected);
    for (std::size_t length = 0; length < 8700; length = length == 700 ? 8350 : length + 1) {
      const Bytes in = random.bytes(length);
      ASSERT_TRUE(crc_holds(crc, division, 0xFFFF, in, random.below(length + 1))) << length;
    }
  }
}

TEST(Sums, AddAsTheirDefinitionsDoWithoutOverflow) {
  Random random;
  for (std::size_t length = 0; length < 40000; length += length < 600 ? 1 : 383) {
    const auto seed = static_cast<std::uint32_t>(random.up_to_bits(32));
    ASSERT_TRUE(sums_hold(seed, random.bytes(length), random.below(length + 1))) << length;
    ASSERT_TRUE(sums_hold(0xFFF0FFF0, Bytes(length, 0xFF), random.below(length + 1))) << length;
  }
}

}  // namespace
}  // namespace bytewright::test
