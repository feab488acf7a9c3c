#include "fuzz.hpp"

namespace bytewright::test {

void fuzz(Case& input) {
  const bits::Field field{input.number(0, 33), input.flag(), input.one_of(firsts)};
  const bits::Margins margins{input.number(0, 7), input.number(0, 7)};
  if (input.number(0, 3) == 0) {
    input.check<std::uint8_t>(input.data<std::uint32_t>(), bit_packer(field));
    return;
  }
  const Bytes bytes = input.data();
  input.check<std::uint8_t>(bytes, bit_copier(margins.before, field.first));
  std::vector<std::uint32_t> values = input.check<std::uint32_t>(bytes, bit_unpacker(field, margins)).output;
  const Bytes packed = input.check<std::uint8_t>(values, bit_packer(field)).output;
  const auto spare = static_cast<unsigned>(8 * packed.size() - values.size() * field.width);
  require(run<std::uint32_t>(packed, bit_unpacker(field, {0, spare})).output == values,
          "the round trip changes a field");
}

}  // namespace bytewright::test
