#include "records.hpp"
#include "support.hpp"

namespace bytewright::test {
namespace {

using layout::Kind;

TEST(Layout, SplitsAndJoinsStereoSamples) {
  const layout::Step sample{code_of(Kind::number), 3, 3, 4, 0, layout::is_signed, 24};
  const Steps plan{sample, sample};
  Bytes bytes;
  for (std::uint8_t i = 0; i < 40; ++i) bytes.insert(bytes.end(), {i, 0, 0, i, 0xFF, 0xFF});
  Columns columns(plan, 64);
  EXPECT_EQ(layout::decode(plan, bytes, columns.table(64)), (Result{Status::ok, 240, 40}));
  std::array<std::int32_t, 128> cells{};
  std::memcpy(cells.data(), columns.cells.data(), sizeof cells);
  for (int i = 0; i < 40; ++i) EXPECT_EQ(std::pair(cells[i], cells[64 + i]), std::pair(i, i - 256));

  Bytes out(240);
  EXPECT_EQ(layout::encode(plan, columns.table(40), out), (Result{Status::ok, 40, 240}));
  EXPECT_EQ(out, bytes);
  columns.cells[4 * 17 + 3] = 1;
  EXPECT_EQ(layout::encode(plan, columns.table(40), out), (Result{Status::range, 17, 102}));
}

TEST(Layout, InterleavesAnArrayInEveryOrderAndLength) {
  for (const std::uint32_t size : {1U, 2U, 3U, 4U, 8U}) {
    for (std::uint32_t count = 1; count <= 20; ++count) {
      for (std::uint32_t order = 0; order < 2; ++order) {
        for (const std::uint32_t gap : {0U, 1U, 9U}) {
          const Steps plan{{code_of(Kind::number), size, size, std::bit_ceil(size), order, 0, 8 * size, 0, 0, count},
                           {code_of(Kind::padding), gap, gap}};
          Random random;
          const Bytes bytes =
              random.list(53 * (size * count + gap), [&] { return static_cast<std::uint8_t>(random.below(256)); });
          const Checked checked = check_records(plan, bytes, 80, bytes.size());
          EXPECT_EQ(std::pair(checked.rows, checked.breach), std::pair(std::size_t{53}, std::string()))
              << size << ' ' << count;
        }
      }
    }
  }
}

TEST(Layout, StopsAtABooleanThatIsNeitherZeroNorOne) {
  for (const std::uint32_t skipped : {0U, 0U + layout::unwanted}) {
    const Steps plan{{code_of(Kind::number), 1, 1, 1, 0, layout::boolean | skipped, 8}};
    Bytes bytes(100, 1);
    bytes[41] = 2;
    Columns columns(plan, 128);
    EXPECT_EQ(layout::decode(plan, bytes, columns.table(128)), (Result{Status::malformed, 41, 41}));
  }
}

TEST(Layout, StopsBeforeARecordThatIsCutOffOrBad) {
  const Steps plan{{code_of(Kind::constant), 1, 1, 0, 0, 0, 0, 0, 7}, {code_of(Kind::varint), 0, 0, 8, 2}};
  Columns columns(plan, 8);
  EXPECT_EQ(layout::decode(plan, Bytes{7, 1, 7, 0x81}, columns.table(8)), (Result{Status::needs_input, 2, 1}));
  EXPECT_EQ(layout::decode(plan, Bytes{7, 1, 8, 1}, columns.table(8)), (Result{Status::malformed, 2, 1}));
  EXPECT_EQ(layout::decode(plan, Bytes{7, 1, 7, 1}, columns.table(1)), (Result{Status::needs_room, 2, 1}));
}

TEST(Layout, RandomPlansKeepTheContract) {
  Random random;
  std::size_t rows = 0;
  for (int round = 0; round < 3000; ++round) {
    const Steps plan =
        random_plan([&](std::uint32_t bound) { return static_cast<std::uint32_t>(random.below(bound)); });
    // Many small bytes let more records be sound.
    const std::size_t most = round % 100 == 0 ? 40000 : 3000;
    const Bytes bytes = random.list(random.below(most), [&] {
      if (round % 5 == 1) return static_cast<std::uint8_t>(random.below(2));
      return static_cast<std::uint8_t>(random.below(round % 3 == 0 || random.below(4) == 0 ? 256 : 3));
    });
    const Checked checked = check_records(plan, bytes, 1 + random.below(most / 25), random.below(2 * most));
    ASSERT_EQ(checked.breach, "") << "round " << round;
    rows += checked.rows;
  }
  EXPECT_GT(rows, 20000);
}

}  // namespace
}  // namespace bytewright::test
