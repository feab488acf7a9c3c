#include <gtest/gtest.h>

#include <fstream>

#include "vector_calls.hpp"

namespace bytewright::test {

TEST(Vectors, EveryCallGivesWhatTheFileSaysOnEveryMedium) {
  for (const Medium medium : {Medium::memory, Medium::file, Medium::pipe}) {
    vectors::Run run(medium);
    std::ifstream file(BYTEWRIGHT_VECTORS);
    int count = 0;
    for (std::string line; std::getline(file, line);) {
      if (line.empty() || line[0] == '#') continue;
      const std::size_t arrow = line.find(" -> ");
      const std::string expected = arrow == std::string::npos ? "" : line.substr(arrow + 4);
      EXPECT_EQ(run.call(line.substr(0, arrow)), expected) << line << ", on medium " << static_cast<int>(medium);
      ++count;
    }
    EXPECT_GT(count, 200);
  }
}

}  // namespace bytewright::test
