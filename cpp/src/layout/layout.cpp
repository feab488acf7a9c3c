// The scalar twins walk a record at a time. Records of a fixed size have a vector path. Others are walked either way,
// but on the fast path a varint that has a word after it is taken whole, with no branch on its length.
#include "bytewright/layout.hpp"

#include "layout/fixed.hpp"
#include "layout/text.hpp"

namespace bytewright::layout {

namespace {

/// What a walk keeps between steps.
struct Walk {
  char16_t* text;
  std::uint64_t length;  ///< The value of the last number, for a prefixed text.
};

/// Takes a varint of up to eight bytes, in any form, from a word. Returns its length, or 9 for a longer one.
std::size_t take_word(varint::Format format, std::uint64_t word, std::int64_t& value) {
  const std::uint64_t ends = ~word & 0x8080808080808080;
  const auto bits = static_cast<std::uint64_t>(std::countr_zero(ends)) + 1;
  std::uint64_t groups = word & (ends ^ (ends - 1)) & 0x7F7F7F7F7F7F7F7F;
  if (format == varint::Format::kim || format == varint::Format::ber) {
    groups <<= (64 - bits) % 64;
    groups = (groups & 0x00FF00FF00FF00FF) << 7 | (groups >> 8 & 0x00FF00FF00FF00FF);
    groups = (groups & 0x0000FFFF0000FFFF) << 14 | (groups >> 16 & 0x0000FFFF0000FFFF);
    groups = (groups & 0xFFFFFFFF) << 28 | groups >> 32;
    const std::uint64_t minus = format == varint::Format::kim && (word & 0xFF) == 0x80 ? 1 : 0;
    groups = (groups ^ (0 - minus)) + minus;
  } else {
    groups -= groups >> 1 & 0x3F803F803F803F80;
    groups -= 3 * (groups >> 2 & 0x0FFFC0000FFFC000);
    groups = (groups & 0xFFFFFFFF) | groups >> 32 << 28;
    if (format == varint::Format::zigzag) groups = groups >> 1 ^ (0 - (groups & 1));
    if (format == varint::Format::sleb128) groups -= (word >> (bits - 2) & 1) << bits / 8 * 7;
  }
  value = static_cast<std::int64_t>(groups);
  return static_cast<std::size_t>((bits + 7) / 8);
}

/// Where a walk stands.
struct Place {
  const Step* step;
  std::uint8_t* column;
  const std::uint8_t* from;
  const std::uint8_t* record;
  std::size_t row;
};

// Each of these says in `consumed` how far it moves on.

Result take_varint(const Step& step, Input in, std::uint8_t* cell, Walk& walk) {
  const varint::Rules rules{step.has(canonical) ? varint::Padding::reject : varint::Padding::accept,
                            step.size == 0 ? SIZE_MAX : step.size};
  const varint::Frame item = varint::frame(scheme_of(step), in, rules);
  if (item.status == Status::needs_input) return {Status::needs_input};
  const auto value = item.status == Status::ok ? varint::scalar::read(item) : std::nullopt;
  if (!value || !(step.cell == 0 ? !value->negative : fill_cell(step, *value, cell))) return {Status::malformed};
  walk.length = value->bits;
  return {Status::ok, item.bytes.size()};
}

Result take_text(const Step& step, const Table& table, Input in, std::uint8_t* cell, Walk& walk) {
  if ((step.has(prefixed) ? walk.length : step.size) > in.size()) return {Status::needs_input};
  const std::size_t size = step.has(prefixed) ? static_cast<std::size_t>(walk.length) : step.size;
  const auto start = static_cast<std::uint32_t>(walk.text - table.text.data());
  if (size > table.text.size() - start) return {Status::needs_room};
  walk.text = read_text(step, in.first(size), walk.text);
  if (walk.text == nullptr) return {Status::malformed};
  store_scalar(cell, Stretch{start, static_cast<std::uint32_t>(walk.text - table.text.data())});
  return {Status::ok, size};
}

Result take_value(const Step& step, const Table& table, Input in, std::uint8_t* cell, Walk& walk) {
  if (step.is(Kind::text)) return take_text(step, table, in, cell, walk);
  if (step.is(Kind::varint)) return take_varint(step, in, cell, walk);
  if (step.size > in.size()) return {Status::needs_input};
  return {take_fixed(step, in.data(), cell, walk.length) ? Status::ok : Status::malformed, step.advance};
}

[[gnu::noinline]] Result take_step(const Step& step, const Table& table, Input in, std::uint8_t* cell, Walk& walk) {
  Result all;
  for (std::size_t i = 0; i < step.count && all.status == Status::ok; ++i) {
    const Result one = take_value(step, table, in.subspan(all.consumed), cell + i * step.cell, walk);
    all = {one.status, all.consumed + one.consumed};
  }
  return all;
}

/// Takes a run of varints that have columns and eight bytes to look at, from `step` on and over the ends of records.
/// It calls nothing, so that all that it keeps stays in registers.
[[gnu::noinline]] void take_words(Plan plan, const Table& table, const std::uint8_t* last_word, Place& place) {
  auto [step, column, from, record, row] = place;
  const std::size_t column_size = 8 * table.capacity;
  while (from <= last_word && step->is(Kind::varint) && step->row_size() == 8 && !step->has(canonical)) {
    std::int64_t value = 0;
    const std::size_t size =
        take_word(static_cast<varint::Format>(step->variant), load_scalar<std::uint64_t>(from), value);
    // A step's `size` of 0 wraps round to the largest.
    if (size - 1 > std::min<std::size_t>(step->size - std::size_t{1}, 7)) break;
    if (step->has(as_double)) {
      if (static_cast<std::uint64_t>(value) + varint::max_safe_integer > 2 * varint::max_safe_integer) break;
      store_scalar(column + 8 * row, static_cast<double>(value));
    } else {
      store_scalar(column + 8 * row, value);
    }
    from += size;
    column += column_size;
    if (++step != plan.data() + plan.size()) continue;
    step = plan.data();
    column = table.cells;
    record = from;
    if (++row == table.last) break;
  }
  place = {step, column, from, record, row};
}

std::span<const char16_t> text_in(const Table& table, const std::uint8_t* cell) {
  const auto [start, end] = load_scalar<Stretch>(cell);
  return table.text.subspan(start, end - start);
}

/// `produced` is how far it moves on. A number with no cell is the length of the text after it, whose column is
/// `column`.
Result put_value(const Step* step, const Table& table, const std::uint8_t* column, std::size_t index, Output room) {
  const bool is_number = step->is(Kind::number) || step->is(Kind::varint);
  std::optional<Integer> value;
  if (step->is(Kind::text) || (is_number && step->cell == 0)) {
    const Step& text = step[is_number ? 1 : 0];
    const auto units = text_in(table, column + index * sizeof(Stretch));
    const auto size = write_text(text, units, nullptr);
    if (!size) return {Status::range};
    if (!is_number)
      return *size > room.size() ? Result{Status::needs_room}
                                 : Result{Status::ok, 0, *write_text(text, units, room.data())};
    value = Integer{false, *size};
  } else if (is_number) {
    value = take_cell(*step, column + index * step->cell);
  }
  if (!step->is(Kind::varint)) {
    if (step->size > room.size()) return {Status::needs_room};
    return {put_fixed(*step, value, room.data()) ? Status::ok : Status::range, 0, step->advance};
  }
  if (!value || (value->negative && !step->has(is_signed))) return {Status::range};
  const std::size_t size = varint::scalar::write(scheme_of(*step), *value, room);
  if (size == 0) return {Status::needs_room};
  return {step->size != 0 && size > step->size ? Status::range : Status::ok, 0, size};
}

}  // namespace

Result decode(Plan plan, Input in, const Table& table, Path path) {
  const std::size_t size = path == Path::simd ? fixed_size(plan) : 0;
  const std::size_t rows = size == 0 ? 0 : decode_fixed(plan, size, in, table);
  const std::uint8_t* end = in.data() + in.size();
  Place at{plan.data(), table.cells, in.data() + rows * size, in.data() + rows * size, table.first + rows};
  Walk walk{table.text.data(), 0};
  const auto stop = [&](Status status) {
    return Result{status, static_cast<std::size_t>(at.record - in.data()), at.row - table.first};
  };
  for (;;) {
    if (path == Path::simd && at.step->is(Kind::varint) && end - at.from >= 8 && at.row < table.last)
      take_words(plan, table, end - 8, at);
    if (at.record == end) return stop(Status::ok);
    if (at.row == table.last) return stop(Status::needs_room);
    const Result taken = take_step(*at.step, table, {at.from, static_cast<std::size_t>(end - at.from)},
                                   at.column + at.row * at.step->row_size(), walk);
    if (taken.status != Status::ok) return stop(taken.status);
    at.from += taken.consumed;
    at.column += at.step->row_size() * table.capacity;
    if (++at.step == plan.data() + plan.size()) at = {plan.data(), table.cells, at.from, at.from, at.row + 1};
  }
}

Result encode(Plan plan, const Table& table, Output out, Path path) {
  const std::size_t size = path == Path::simd ? fixed_size(plan) : 0;
  std::size_t rows = size == 0 ? 0 : encode_fixed(plan, size, table, out);
  for (std::size_t produced = rows * size;; ++rows) {
    if (table.first + rows == table.last) return {Status::ok, rows, produced};
    std::size_t at = produced;
    const std::uint8_t* column = table.cells;
    for (const Step& step : plan) {
      for (std::size_t i = 0; i < step.count; ++i) {
        const Result put = put_value(&step, table, column, (table.first + rows) * step.count + i, out.subspan(at));
        if (put.status != Status::ok) return {put.status, rows, produced};
        at += put.produced;
      }
      column += step.row_size() * table.capacity;
    }
    produced = at;
  }
}

}  // namespace bytewright::layout
