#include "../cpp/records.hpp"
#include "fuzz.hpp"

namespace bytewright::test {

void fuzz(Case& input) {
  const Steps plan = random_plan([&](std::uint32_t bound) { return input.number(0, bound - 1); });
  const std::size_t capacity = input.number(1, 150);
  const std::size_t room = input.number(0, 3000);
  const Checked checked = check_records(plan, input.data(), capacity, room);
  require(checked.breach.empty(), checked.breach.c_str());
}

}  // namespace bytewright::test
