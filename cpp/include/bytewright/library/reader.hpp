// The input port of SRFI-56 and R7RS.
#pragma once

#include "bytewright/library/arrays.hpp"
#include "bytewright/library/source.hpp"
#include "bytewright/library/text.hpp"
#include "bytewright/library/varints.hpp"

namespace bytewright {

struct ReadTextOptions {
  Invalid invalid = Invalid::stop;
  Bom bom = Bom::keep;
};

/// Reads values one after another. A read throws `truncated` if the input ends first, and one that throws has consumed
/// nothing. A call that takes an `order` uses the reader's by default.
class Reader {
 public:
  /// Reads `bytes` in place, so they must outlive the reader.
  explicit Reader(Input bytes, Order order = native_order) : source_(bytes), order_(order) {}
  /// Keeps bytes that would not outlive it.
  explicit Reader(Bytes&& bytes, Order order = native_order) : source_(std::move(bytes)), order_(order) {}
  /// Reads `stream` from where it stands, which is position 0. Open a file with `std::ios::binary`.
  explicit Reader(std::istream& stream, Order order = native_order) : source_(stream), order_(order) {}

  [[nodiscard]] Order order() const { return order_; }
  void set_order(Order order) { order_ = order; }

  [[nodiscard]] std::size_t position() const { return source_.position(); }
  [[nodiscard]] bool at_end() { return !source_.has(1); }
  /// On a stream that cannot seek, this reads to the end and holds the bytes.
  [[nodiscard]] std::size_t remaining() { return source_.remaining(); }

  /// Throws `bounds` if the input has no such position, or if a stream cannot go back to it.
  Reader& seek(std::size_t position) {
    if (source_.seek(position)) return *this;
    const std::size_t origin = source_.offset() - source_.position();
    throw Error(ErrorCode::bounds, "Expected a position within the input", origin + position);
  }

  Reader& skip(std::size_t count) {
    // Reading a few bytes from a stream costs less than seeking in it.
    if (count <= 4096) {
      source_.advance(source_.peek(count).size());
    } else if (!source_.seek(position() + std::min(count, SIZE_MAX - position()))) {
      source_.throw_truncated(detail::plural(count, "byte"));
    }
    return *this;
  }

  /// Skips to a position that is a multiple of `size`.
  Reader& align(std::size_t size) { return skip(detail::gap_to(position(), size)); }

  /// A reader of the next `count` bytes, which this one moves past. Its errors' offsets count from this one's start.
  [[nodiscard]] Reader sub(std::size_t count) { return {source_.sub(count), order_}; }

  template <Number T>
  [[nodiscard]] T read(Order order) {
    const T value = detail::load<T>(source_.peek(sizeof(T)).data(), order);
    source_.advance(sizeof(T));
    return value;
  }

  template <Number T>
  [[nodiscard]] T read() {
    return read<T>(order_);
  }

  /// Reads an integer of `size` bytes. Throws `overflow` if its value needs more than 64 bits.
  [[nodiscard]] std::uint64_t read_uint(std::size_t size, std::optional<Order> order = std::nullopt) {
    return read_integer<std::uint64_t>(size, order.value_or(order_));
  }

  [[nodiscard]] std::int64_t read_int(std::size_t size, std::optional<Order> order = std::nullopt) {
    return read_integer<std::int64_t>(size, order.value_or(order_));
  }

  /// Reads an integer of any size, as `size` little-endian bytes.
  [[nodiscard]] Bytes read_big_uint(std::size_t size, std::optional<Order> order = std::nullopt) {
    detail::check_size(size, order.value_or(order_));
    return passing(size, detail::load_wide(source_.peek(size), order.value_or(order_)));
  }

  /// The same bytes as `read_big_uint` gives, to be taken as two's complement.
  [[nodiscard]] Bytes read_big_int(std::size_t size, std::optional<Order> order = std::nullopt) {
    return read_big_uint(size, order);
  }

  /// Throws `overflow` if the value does not fit `T`.
  template <WholeNumber T>
  [[nodiscard]] T read_varint(Format format, VarintOptions options = {}) {
    if (source_.available() >= 8 && !options.canonical) {
      const auto [value, length] = detail::decode_short_varint(source_.at_hand().data(), format);
      if (length > 0 && length <= options.max_bytes && Integer(value).fits<T>())
        return passing(length, static_cast<T>(value));
    }
    return read_any_varint<T>(format, detail::rules_of(options));
  }

  /// Reads a varint of any size, as the fewest little-endian bytes. They are two's complement if the format is signed.
  [[nodiscard]] Bytes read_big_varint(Format format, VarintOptions options = {}) {
    const varint::Rules rules = detail::rules_of(options);
    const Input item = peek_varint(rules);
    return passing(item.size(), detail::decode_wide_varint(item, format, rules, source_.offset()));
  }

  template <Number T>
  [[nodiscard]] std::vector<T> read_array(std::size_t count, std::optional<Order> order = std::nullopt) {
    const Input bytes = peek_items(count, sizeof(T));
    return passing(bytes.size(), decode_array<T>(bytes, order.value_or(order_)));
  }

  /// Reads integers that are stored in `size` bytes each, such as 24-bit samples. They are signed if `T` is.
  template <WholeNumber T>
  [[nodiscard]] std::vector<T> read_array(std::size_t count, std::size_t size,
                                          std::optional<Order> order = std::nullopt) {
    detail::check_size(size, order.value_or(order_));
    const Input bytes = peek_items(count, size);
    return passing(bytes.size(), detail::decode_integers<T>(bytes, size, order.value_or(order_), source_.offset()));
  }

  /// Fills all of `target`.
  template <Numbers Range>
  void read_array_into(Range&& target, std::optional<Order> order = std::nullopt) {
    const auto numbers = detail::span_of(target);
    detail::copy_in_order(order.value_or(order_), sizeof numbers[0], source_.peek(numbers.size_bytes()),
                          detail::bytes_of(numbers));
    source_.advance(numbers.size_bytes());
  }

  template <WholeNumber T>
  [[nodiscard]] std::vector<T> read_varints(std::size_t count, Format format, VarintOptions options = {}) {
    const varint::Rules rules = detail::rules_of(options);
    // Each takes at least a byte, so nothing is allocated for a count that the input cannot hold.
    if (!source_.has(count)) check_whole(count, rules);
    std::vector<detail::LaneFor<T>> lanes(source_.has(count) ? count : source_.available());
    const std::size_t length = decode_varints<T>(std::span(lanes), count, format, rules, true);
    if constexpr (std::same_as<T, detail::LaneFor<T>>) {
      return passing(length, std::move(lanes));
    } else {
      const auto wide = std::find_if(lanes.begin(), lanes.end(), [](Integer value) { return !value.fits<T>(); });
      const auto index = static_cast<std::size_t>(wide - lanes.begin());
      if (index < count)
        detail::throw_overflow<T>(source_.offset() + varint::skip(format, source_.at_hand(), index).consumed);
      return passing(length, std::vector<T>(lanes.begin(), lanes.end()));
    }
  }

  /// Fills all of `target`, whose integers have 32 or 64 bits. After an error it may hold some of the values.
  template <Numbers Range>
  void read_varints_into(Range&& target, Format format, VarintOptions options = {}) {
    const auto lanes = detail::span_of(target);
    source_.advance(decode_varints<std::ranges::range_value_t<Range>>(lanes, lanes.size(), format,
                                                                      detail::rules_of(options), false));
  }

  [[nodiscard]] Bytes read_bytes(std::size_t count) {
    const Input bytes = source_.peek(count);
    return passing(count, Bytes(bytes.begin(), bytes.end()));
  }

  /// Decodes the next `byte_length` bytes. Throws `malformed` for a bad character, or for one that they cut off.
  [[nodiscard]] std::string read_text(std::size_t byte_length, Encoding encoding = Encoding::utf8,
                                      ReadTextOptions options = {}) {
    const Input bytes = source_.peek(byte_length);
    return passing(byte_length, detail::decode_text(bytes, encoding, options.invalid, options.bom, source_.offset(),
                                                    ErrorCode::malformed));
  }

  // These give `std::nullopt` at the end of the input.

  [[nodiscard]] std::optional<std::uint8_t> peek_byte() {
    return at_end() ? std::nullopt : std::optional(source_.at_hand()[0]);
  }

  [[nodiscard]] std::optional<std::uint8_t> read_byte() {
    return at_end() ? std::nullopt : std::optional(read<std::uint8_t>());
  }

  /// One character, as UTF-8. Throws `truncated` if the input ends inside it.
  [[nodiscard]] std::optional<std::string> peek_char(Encoding encoding = Encoding::utf8) {
    return at_end() ? std::nullopt : std::optional(decode_char(encoding).first);
  }

  [[nodiscard]] std::optional<std::string> read_char(Encoding encoding = Encoding::utf8) {
    if (at_end()) return std::nullopt;
    auto [character, length] = decode_char(encoding);
    return passing(length, std::move(character));
  }

  /// Reads `count` bytes, or as many as there are.
  [[nodiscard]] std::optional<Bytes> read_up_to(std::size_t count) {
    const auto found = count_up_to(count);
    return found ? std::optional(read_bytes(*found)) : std::nullopt;
  }

  /// Fills a range of `target`, as far as there are bytes, and returns how many there were.
  [[nodiscard]] std::optional<std::size_t> read_into(Output target, std::size_t start = 0,
                                                     std::optional<std::size_t> end = std::nullopt) {
    const Output room = detail::slice(target, start, end);
    const auto found = count_up_to(room.size());
    if (found) read_array_into(room.first(*found));
    return found;
  }

  /// Returns `read(*this)`, or `std::nullopt` if the input ends first. It then has consumed nothing. Bad data still
  /// throws.
  template <std::invocable<Reader&> Read>
  [[nodiscard]] auto try_read(Read read) {
    std::optional<std::decay_t<std::invoke_result_t<Read, Reader&>>> value;
    const Order order = order_;
    try {
      if (!source_.attempt([&] { value.emplace(read(*this)); })) order_ = order;
    } catch (...) {
      order_ = order;
      throw;
    }
    return value;
  }

  /// Whether `read(*this)` could finish without waiting for a stream. It consumes nothing.
  template <std::invocable<Reader&> Read>
  [[nodiscard]] bool ready(Read read) {
    return source_.is_ready([&] {
      const Order order = order_;
      static_cast<void>(try_read([&](Reader& reader) { return static_cast<void>(read(reader)), true; }));
      order_ = order;
    });
  }

  [[nodiscard]] bool ready() {
    return ready([](Reader& reader) { return reader.peek_byte(); });
  }

 private:
  /// The longest varint of `max_integer_bytes`, with Kim's sign. The kernels look no further.
  static constexpr std::size_t longest_varint = (8 * max_integer_bytes + 7) / 7 + 1;

  Reader(detail::Source source, Order order) : source_(std::move(source)), order_(order) {}

  /// Moves past `count` bytes once `value` has been decoded from them.
  template <class T>
  T passing(std::size_t count, T value) {
    source_.advance(count);
    return value;
  }

  template <WholeNumber T>
  T read_integer(std::size_t size, Order order) {
    detail::check_size(size, order);
    const Input field = source_.peek(size);
    return passing(size, detail::load_integer<T>(field, order, source_.offset()));
  }

  template <WholeNumber T>
  [[gnu::noinline]] T read_any_varint(Format format, varint::Rules rules) {
    const Input item = peek_varint(rules);
    detail::LaneFor<T> value = 0;
    const Status status = varint::decode(format, item, std::span(&value, 1), rules, Path::scalar).status;
    if (status != Status::ok) detail::throw_bad_varint<T>(status, source_.offset());
    return passing(item.size(), detail::narrow<T>(value, source_.offset()));
  }

  Input peek_items(std::size_t count, std::size_t size) {
    if (count > SIZE_MAX / size) source_.throw_truncated(detail::plural(count, "item"));
    return source_.peek(count * size);
  }

  std::optional<std::size_t> count_up_to(std::size_t count) {
    const std::size_t found = source_.has(count) ? count : std::min(count, remaining());
    return found == 0 && count > 0 ? std::nullopt : std::optional(found);
  }

  /// The length of the varint that is `ahead` bytes on, or of as much of it as shows that it is too long or cut off.
  std::size_t measure_varint(std::size_t ahead, varint::Rules rules) {
    const std::size_t limit = std::min(rules.max_bytes, longest_varint);
    for (std::size_t length = 0; length < limit;) {
      if (!source_.has(ahead + length + 1)) source_.throw_truncated("a whole varint", ahead);
      if (source_.at_hand()[ahead + length++] < 0x80) return length;
    }
    return limit;
  }

  Input peek_varint(varint::Rules rules) { return source_.peek(measure_varint(0, rules)); }

  /// Throws `truncated` if the input ends inside the next `count` varints, unless one of them is too long first.
  void check_whole(std::size_t count, varint::Rules rules) {
    for (std::size_t ahead = 0; count > 0; --count) {
      ahead += measure_varint(ahead, rules);
      if (source_.at_hand()[ahead - 1] >= 0x80) return;
    }
  }

  /// Decodes `count` varints into `lanes` without moving, and returns their length. With `needs_all`, it reports that
  /// they are cut off in preference to a bad value before that, as TypeScript's `readVarints` does.
  template <WholeNumber T, class Lane>
  std::size_t decode_varints(std::span<Lane> lanes, std::size_t count, Format format, varint::Rules rules,
                             bool needs_all) {
    Result done;
    for (bool has_more = true; done.produced < count;) {
      const Result step =
          varint::decode(format, source_.at_hand().subspan(done.consumed), lanes.subspan(done.produced), rules);
      done = {step.status, done.consumed + step.consumed, done.produced + step.produced};
      if (done.produced == count) break;
      if (done.status > Status::needs_room) {
        if (needs_all) check_whole(count, rules);
        detail::throw_bad_varint<T>(done.status, source_.offset() + done.consumed);
      }
      if (!has_more) source_.throw_truncated("a whole varint", done.consumed);
      // Each of the missing varints needs at least one more byte.
      has_more = source_.has(source_.available() + (count - done.produced));
    }
    return done.consumed;
  }

  /// The next character and its length. It asks a stream for no byte past the character's last.
  std::pair<std::string, std::size_t> decode_char(Encoding encoding) {
    for (std::size_t length = 1;; ++length) {
      const Input bytes = source_.peek(length);
      std::array<std::uint8_t, 4> utf8{};
      const Result result =
          text::convert({encoding, Invalid::stop, Chunk::partial}, Encoding::utf8, bytes, utf8, Path::scalar);
      if (result.status == Status::ok) return {{utf8.data(), utf8.data() + result.produced}, length};
      if (result.status == Status::needs_input && source_.has(length + 1)) continue;
      if (result.status == Status::needs_input) source_.note_end(source_.offset());
      detail::throw_bad_text(result, source_.at_hand(), encoding, Encoding::utf8, source_.offset(),
                             ErrorCode::truncated);
    }
  }

  detail::Source source_;
  Order order_;
};

}  // namespace bytewright
