// The scalar twins walk a record at a time. Records of a fixed size have a vector path. Others are walked either way,
// but on the fast path a varint that has a word after it is taken whole, with no branch on its length.
#include "bytewright/layout.hpp"

#include "layout/fixed_simd.hpp"
#include "layout/text.hpp"

namespace bytewright::layout {

namespace {

/// The size of a record that has no varints or text, or else 0.
std::size_t fixed_size(Plan plan) {
  std::size_t size = 0;
  for (const Step& step : plan) {
    if (step.is(Kind::varint) || step.is(Kind::text)) return 0;
    size += step.advance;
  }
  return size;
}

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

/// A step that is neither a varint nor text, whose bytes are there. Returns whether they are sound.
[[gnu::noinline]] bool take_fixed(const Step& step, const std::uint8_t* from, std::uint8_t* cell,
                                  std::uint64_t& length) {
  if (step.is(Kind::padding)) return true;
  if (step.is(Kind::constant)) return read_bytes(step, from) == step.value;
  const Integer value = read_number(step, from);
  length = value.bits;
  return step.cell == 0 ? !value.negative : fill_cell(step, value, cell);
}

[[gnu::noinline]] Result take_step(const Step& step, const Table& table, Input in, std::uint8_t* cell, Walk& walk) {
  if (step.is(Kind::text)) return take_text(step, table, in, cell, walk);
  if (step.is(Kind::varint)) return take_varint(step, in, cell, walk);
  if (step.size > in.size()) return {Status::needs_input};
  return {take_fixed(step, in.data(), cell, walk.length) ? Status::ok : Status::malformed, step.advance};
}

/// Takes a run of varints that have columns and eight bytes to look at, from `step` on and over the ends of records.
/// It calls nothing, so that all that it keeps stays in registers.
[[gnu::noinline]] void take_words(Plan plan, const Table& table, const std::uint8_t* last_word, Place& place) {
  auto [step, column, from, record, row] = place;
  const std::size_t column_size = 8 * table.capacity;
  while (from <= last_word && step->is(Kind::varint) && step->cell != 0 && !step->has(canonical)) {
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

/// Returns the rows that it took: none if one of them is bad, which the walk then finds.
std::size_t decode_fixed(Plan plan, std::size_t size, Input in, const Table& table) {
  const std::size_t rows = in.size() < 8 ? 0 : std::min((in.size() - 8) / size, table.last - table.first) / 4 * 4;
  const std::uint8_t* from = in.data();
  std::uint8_t* column = table.cells;
  std::uint64_t unused = 0;
  for (const Step& step : plan) {
    std::uint8_t* cell = column + table.first * step.cell;
    if (rows > 0 && fits_lane(step)) {
      gather_column(step, {from, size, rows}, cell);
    } else if (!step.is(Kind::padding)) {
      for (std::size_t row = 0; row < rows; ++row) {
        if (!take_fixed(step, from + row * size, cell + row * step.cell, unused)) return 0;
      }
    }
    if (rows > 0) from += step.advance;
    column += step.cell * table.capacity;
  }
  return rows;
}

/// A step that is neither a varint nor text, for which there is room. Returns whether the value fits.
[[gnu::noinline]] bool put_fixed(const Step& step, std::optional<Integer> value, std::uint8_t* to) {
  if (step.is(Kind::number)) return value && write_number(step, *value, to);
  for (std::size_t i = 0; i < step.size; ++i)
    to[i] = static_cast<std::uint8_t>(step.is(Kind::constant) ? step.value >> 8 * i : step.value);
  return true;
}

std::span<const char16_t> text_in(const Table& table, const std::uint8_t* cell) {
  const auto [start, end] = load_scalar<Stretch>(cell);
  return table.text.subspan(start, end - start);
}

/// `produced` is how far it moves on. A number with no cell is the length of the text after it, whose cell is at
/// `column`.
Result put_step(const Step* step, const Table& table, const std::uint8_t* column, std::size_t row, Output room) {
  const bool is_number = step->is(Kind::number) || step->is(Kind::varint);
  std::optional<Integer> value;
  if (step->is(Kind::text) || (is_number && step->cell == 0)) {
    const Step& text = step[is_number ? 1 : 0];
    const auto units = text_in(table, column + row * sizeof(Stretch));
    const auto size = write_text(text, units, nullptr);
    if (!size) return {Status::range};
    if (!is_number)
      return *size > room.size() ? Result{Status::needs_room}
                                 : Result{Status::ok, 0, *write_text(text, units, room.data())};
    value = Integer{false, *size};
  } else if (is_number) {
    value = take_cell(*step, column + row * step->cell);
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

/// Returns the rows that it wrote: none if one of them is bad, which the walk then finds.
std::size_t encode_fixed(Plan plan, std::size_t size, const Table& table, Output out) {
  // A vector of the narrowest cells reaches twelve past its four.
  const std::size_t rows = std::min({out.size() / size, table.last - table.first,
                                     std::max<std::size_t>(table.capacity - table.first, 12) - 12}) /
                           4 * 4;
  if (rows == 0) return 0;
  std::uint8_t* to = out.data();
  const std::uint8_t* column = table.cells;
  for (const Step& step : plan) {
    const std::uint8_t* cell = column + table.first * step.cell;
    if (has_own_bytes(step)) {
      if (!scatter_column(step, cell, {to, size, rows})) return 0;
    } else {
      for (std::size_t row = 0; row < rows; ++row) {
        if (!put_fixed(step, step.cell == 0 ? std::nullopt : take_cell(step, cell + row * step.cell), to + row * size))
          return 0;
      }
    }
    to += step.advance;
    column += step.cell * table.capacity;
  }
  return rows;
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
                                   at.column + at.row * at.step->cell, walk);
    if (taken.status != Status::ok) return stop(taken.status);
    at.from += taken.consumed;
    at.column += at.step->cell * table.capacity;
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
      const Result put = put_step(&step, table, column, table.first + rows, out.subspan(at));
      if (put.status != Status::ok) return {put.status, rows, produced};
      at += put.produced;
      column += step.cell * table.capacity;
    }
    produced = at;
  }
}

}  // namespace bytewright::layout
