// Random plans for the record engine, and the check that the tests and the fuzzer put each through.
#pragma once

#include <bit>

#include "bytewright/layout.hpp"
#include "kernels.hpp"

namespace bytewright::test {

using Steps = std::vector<layout::Step>;

constexpr std::uint32_t code_of(layout::Kind kind) { return static_cast<std::uint32_t>(kind); }

/// `below(n)` makes each choice.
template <class Below>
layout::Step random_number(Below below) {
  const std::uint32_t size = 1 + below(8);
  const bool as_double = size > 4 && below(2) == 0;
  const std::uint32_t cell = below(8) == 0 ? 8 : std::bit_ceil(size);
  const std::uint32_t options = below(2) * layout::is_signed | (as_double ? layout::as_double : 0U);
  const std::uint32_t count = below(3) == 0 ? 1 + below(20) : 1;
  if (below(12) == 0) return {code_of(layout::Kind::number), 1, 1, 1, 0, layout::boolean, 8, 0, 0, 1 + count % 3};
  return {
      code_of(layout::Kind::number), size, size, cell, below(size % 2 == 0 ? 4 : 2), options, 8 * size, 0, 0, count};
}

template <class Below>
layout::Step random_varint(Below below) {
  const std::uint32_t format = below(5);
  const bool is_signed = format != 1 && format != 2;
  const std::uint32_t options =
      (is_signed ? layout::is_signed : 0U) | below(2) * layout::as_double | (below(4) == 0 ? layout::canonical : 0U);
  const std::uint32_t count = below(6) == 0 ? 3 : 1;
  return {code_of(layout::Kind::varint), below(4) == 0 ? 1 + below(10) : 0, 0, 8, format, options, 0, 0, 0, count};
}

template <class Below>
Steps random_plan(Below below) {
  using layout::Kind;
  Steps plan;
  const std::uint32_t kinds = below(2) == 0 ? 5 : 8;
  for (std::uint32_t count = 1 + below(6); count > 0; --count) {
    const std::uint32_t kind = below(kinds);
    if (kind < 3) plan.push_back(random_number(below));
    if (kind == 3) plan.push_back({code_of(below(8) == 0 ? Kind::constant : Kind::padding), 1, 1});
    if (kind == 4) {
      const std::uint32_t width = 1 + below(23);
      const std::uint32_t order = below(2);
      plan.push_back({code_of(Kind::padding), 3, 0});
      plan.push_back({code_of(Kind::number), 3, 0, 4, order, below(2) * layout::is_signed, width, 0});
      plan.push_back({code_of(Kind::number), 3, 3, 4, order, below(2) * layout::is_signed, 24 - width, width});
    }
    if (kind == 5 || kind == 6) plan.push_back(random_varint(below));
    if (kind == 7) {
      const std::uint32_t options =
          std::array{0U, 0U + layout::prefixed, 0U + layout::nul_padded, 0U + layout::space_padded}[below(4)];
      if (options == layout::prefixed) plan.push_back({code_of(Kind::number), 1, 1, 0, 0, 0, 8});
      plan.push_back({code_of(Kind::text), 4, 4, 8, below(8), options});
    }
  }
  return plan;
}

/// A table in memory of the exact size, so that AddressSanitizer sees any step outside it.
struct Columns {
  Columns(const Steps& plan, std::size_t rows) : capacity(rows), text(2048) {
    for (const layout::Step& step : plan) cells.resize(cells.size() + step.row_size() * rows);
  }

  layout::Table table(std::size_t last) { return {cells.data(), capacity, 0, last, text}; }

  /// Whether the first `rows` are the same, text and all.
  [[nodiscard]] bool agrees(const Steps& plan, const Columns& other, std::size_t rows) const {
    std::size_t at = 0;
    for (const layout::Step& step : plan) {
      const std::size_t size = step.has(layout::unwanted) ? 0 : step.row_size() * rows;
      if (!std::equal(cells.data() + at, cells.data() + at + size, other.cells.data() + at)) return false;
      for (std::size_t row = 0; step.is(layout::Kind::text) && row < rows; ++row) {
        std::array<std::uint32_t, 2> edges{};
        std::memcpy(edges.data(), &cells[at + 8 * row], 8);
        if (!std::equal(text.data() + edges[0], text.data() + edges[1], other.text.data() + edges[0])) return false;
      }
      at += step.row_size() * capacity;
    }
    return true;
  }

  std::size_t capacity;
  Bytes cells;
  std::vector<char16_t> text;
};

struct Checked {
  std::size_t rows = 0;
  std::string breach;
};

inline Steps with_every_other_unwanted(Steps plan) {
  for (std::size_t i = 0; i < plan.size(); i += 2) {
    if (plan[i].is(layout::Kind::number)) plan[i].options |= layout::unwanted;
  }
  return plan;
}

/// Both paths must agree both ways, and what was decoded must survive being encoded and decoded again.
inline Checked check_records(const Steps& plan, const Bytes& in, std::size_t capacity, std::size_t room) {
  Columns fast(plan, capacity);
  Columns twin(plan, capacity);
  const Result decoded = layout::decode(plan, in, fast.table(capacity), Path::simd);
  const std::size_t rows = decoded.produced;
  if (decoded != layout::decode(plan, in, twin.table(capacity), Path::scalar)) return {rows, "decoding results differ"};
  if (!fast.agrees(plan, twin, rows)) return {rows, "columns differ"};

  const Steps fewer = with_every_other_unwanted(plan);
  Columns some(plan, capacity);
  if (decoded != layout::decode(fewer, in, some.table(capacity)) || !some.agrees(fewer, twin, rows))
    return {rows, "skipping a column changes the rest"};

  Bytes fast_out(room);
  Bytes twin_out(room);
  const Result encoded = layout::encode(plan, fast.table(rows), fast_out, Path::simd);
  if (encoded != layout::encode(plan, twin.table(rows), twin_out, Path::scalar))
    return {rows, "encoding results differ"};
  if (encoded.status > Status::needs_room) return {rows, "what was decoded cannot be encoded"};
  fast_out.resize(encoded.produced);
  twin_out.resize(encoded.produced);
  if (fast_out != twin_out) return {rows, "bytes differ"};

  Columns again(plan, capacity);
  const bool survives = layout::decode(plan, fast_out, again.table(capacity)).produced == encoded.consumed;
  return {rows, survives && again.agrees(plan, twin, encoded.consumed) ? "" : "the round trip changes a value"};
}

}  // namespace bytewright::test
