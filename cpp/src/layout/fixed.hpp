// The vector path, for records of a fixed size. It takes a block of rows a column at a time. A column that has no
// vector loop, such as a check on a constant, goes row by row.
#pragma once

#include "layout/gather.hpp"
#include "layout/scatter.hpp"

namespace bytewright::layout {

/// The size of a record that has no varints or text, or else 0.
inline std::size_t fixed_size(Plan plan) {
  std::size_t size = 0;
  for (const Step& step : plan) {
    if (step.is(Kind::varint) || step.is(Kind::text)) return 0;
    size += std::size_t{step.advance} * step.count;
  }
  return size;
}

/// Returns whether the field is sound in every row.
inline bool decode_column(const Step& step, Source field, std::uint8_t* cells, std::size_t rows) {
  if (step.is(Kind::padding)) return true;
  if (can_gather(step)) {
    if (!step.has(unwanted) || step.has(boolean)) gather(step, field, cells, rows);
    return !step.has(boolean) || are_in_range(step, cells, rows);
  }
  std::uint64_t unused = 0;
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t i = 0; i < step.count; ++i, cells += step.cell) {
      if (!take_fixed(step, field.first + row * field.stride + i * step.size, cells, unused)) return false;
    }
  }
  return true;
}

/// Returns whether every value fits.
inline bool encode_column(const Step& step, const std::uint8_t* cells, Target field, std::size_t rows,
                          std::size_t after) {
  if (!step.is(Kind::number)) {
    fill(step, field, rows);
    return true;
  }
  if (is_plain(step)) {
    scatter(step, cells, field, rows, after);
    return are_in_range(step, cells, rows);
  }
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t i = 0; i < step.count; ++i, cells += step.cell) {
      if (!put_fixed(step, take_cell(step, cells), field.first + row * field.stride + i * step.size)) return false;
    }
  }
  return true;
}

/// Calls `take(step, at, cells, rows)` for each column of each block, of up to `records` rows of `size` bytes. `at` is
/// where its field starts. Returns the rows before the first block with a fault, which the walk then finds.
template <class Take>
std::size_t in_blocks(Plan plan, const Table& table, std::size_t size, std::size_t records, Take take) {
  constexpr std::size_t least_rows = simd::width;
  // A block's records stay in the first-level cache for all its columns.
  const std::size_t block = std::max((16 << 10) / size, least_rows);
  const std::size_t all =
      std::min({records, table.last - table.first, std::max(table.capacity - table.first, slack) - slack});
  std::size_t done = 0;
  while (all - done >= least_rows) {
    const std::size_t rows = all - done < block + least_rows ? all - done : block;
    std::size_t offset = 0;
    std::uint8_t* column = table.cells;
    for (const Step& step : plan) {
      const std::size_t end = offset + std::size_t{step.advance} * step.count;
      if (!take(step, done * size + offset, column + (table.first + done) * step.row_size(), rows, size - end))
        return done;
      offset = end;
      column += step.row_size() * table.capacity;
    }
    done += rows;
  }
  return done;
}

/// Returns the rows that it took.
inline std::size_t decode_fixed(Plan plan, std::size_t size, Input in, const Table& table) {
  return in_blocks(plan, table, size, (std::max(in.size(), slack) - slack) / size,
                   [&](const Step& step, std::size_t at, std::uint8_t* cells, std::size_t rows, std::size_t) {
                     return decode_column(step, {in.data() + at, size}, cells, rows);
                   });
}

/// Returns the rows that it wrote.
inline std::size_t encode_fixed(Plan plan, std::size_t size, const Table& table, Output out) {
  return in_blocks(plan, table, size, out.size() / size,
                   [&](const Step& step, std::size_t at, std::uint8_t* cells, std::size_t rows, std::size_t after) {
                     return encode_column(step, cells, {out.data() + at, size}, rows, after);
                   });
}

}  // namespace bytewright::layout
