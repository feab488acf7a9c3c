// The output port of SRFI-56 and R7RS.
#pragma once

#include <ostream>

#include "bytewright/library/arrays.hpp"
#include "bytewright/library/text.hpp"
#include "bytewright/library/varints.hpp"

namespace bytewright {

/// Writes values one after another. A value that does not fit throws `range`, and then nothing is written. A call that
/// takes an `order` uses the writer's by default.
class Writer {
 public:
  /// Collects the bytes in memory. It grows as needed, from room for `capacity`.
  explicit Writer(Order order = native_order, std::size_t capacity = 0) : order_(order) { room_for(capacity); }

  /// Passes each value straight to `stream`, and throws `state` once that has failed. Open a file with
  /// `std::ios::binary`.
  explicit Writer(std::ostream& stream, Order order = native_order) : order_(order), stream_(&stream) {
    check_stream();
  }

  Writer(Writer&& other) noexcept { swap(other); }
  Writer& operator=(Writer&& other) noexcept {
    swap(other);
    return *this;
  }

  [[nodiscard]] Order order() const { return order_; }
  void set_order(Order order) { order_ = order; }

  /// How many bytes it has written.
  [[nodiscard]] std::size_t length() const { return sent_ + held(); }

  /// The bytes so far, which `set` can change. They are valid until the next write. On a stream these three throw
  /// `state`.
  [[nodiscard]] Output view() {
    check_in_memory();
    return {buffer_.data(), held()};
  }

  [[nodiscard]] Bytes to_bytes() const {
    check_in_memory();
    return {buffer_.data(), buffer_.data() + held()};
  }

  /// Hands over the bytes without copying them, and leaves the writer empty.
  [[nodiscard]] Bytes take() {
    buffer_.resize(view().size());
    next_ = end_ = nullptr;
    return std::exchange(buffer_, {});
  }

  /// Flushes the stream, and throws `state` if that fails. Call it after the last write to learn of a full disk.
  Writer& flush() {
    if (stream_ != nullptr) stream_->flush();
    check_stream();
    return *this;
  }

  /// Writes `value` as a `T`, or as its own type if none is named.
  template <class T = void, class Value>
    requires Number<detail::Stored<T, Value>> && std::is_arithmetic_v<Value>
  Writer& write(Value value, Order order) {
    const auto number = detail::to_number<detail::Stored<T, Value>>(value);
    std::uint8_t* const at = next_;
    if (sizeof number > static_cast<std::size_t>(end_ - at)) [[unlikely]] {
      write_slowly(number, order);
    } else {
      detail::store(at, number, order);
      next_ = at + sizeof number;
    }
    return *this;
  }

  template <class T = void, class Value>
  Writer& write(Value value) {
    return write<T>(value, order_);
  }

  /// Writes an integer in `size` bytes.
  Writer& write_uint(Integer value, std::size_t size, std::optional<Order> order = std::nullopt) {
    return write_integer(value, size, false, order.value_or(order_));
  }

  Writer& write_int(Integer value, std::size_t size, std::optional<Order> order = std::nullopt) {
    return write_integer(value, size, true, order.value_or(order_));
  }

  /// The same for a value of any width, given as little-endian bytes. For `write_int` they are two's complement.
  Writer& write_uint(Input value, std::size_t size, std::optional<Order> order = std::nullopt) {
    return write_bytes(detail::wide_field(value, size, false, order.value_or(order_)));
  }

  Writer& write_int(Input value, std::size_t size, std::optional<Order> order = std::nullopt) {
    return write_bytes(detail::wide_field(value, size, true, order.value_or(order_)));
  }

  Writer& write_varint(Integer value, Format format) {
    std::uint8_t* const at = next_;
    const std::size_t length = end_ - at >= 8 ? detail::encode_short_varint(value, format, at) : 0;
    if (length > 0) [[likely]] {
      next_ = at + length;
    } else {
      write_any_varint(value, format);
    }
    return *this;
  }

  /// The same for a value of any width, given as little-endian bytes. They are two's complement if the format is
  /// signed.
  Writer& write_varint(Input value, Format format) { return write_bytes(detail::encode_wide_varint(value, format)); }

  template <Numbers Range>
  Writer& write_array(const Range& values, std::optional<Order> order = std::nullopt) {
    const auto numbers = detail::span_of(values);
    const Bytes old = grow_for(numbers.size_bytes());
    detail::copy_in_order(order.value_or(order_), sizeof numbers[0], detail::bytes_of(numbers), room());
    return commit(numbers.size_bytes());
  }

  /// Writes each integer in `size` bytes, as signed if its type is. An error's offset is the index of the value.
  template <Numbers Range>
  Writer& write_array(const Range& values, std::size_t size, std::optional<Order> order = std::nullopt) {
    detail::check_size(size, order.value_or(order_));
    const std::size_t length = std::ranges::size(values) * size;
    const Bytes old = grow_for(length);
    detail::encode_integers<std::ranges::range_value_t<Range>>(detail::span_of(values), size, order.value_or(order_),
                                                               room());
    return commit(length);
  }

  template <Numbers Range>
    requires WholeNumber<std::ranges::range_value_t<Range>>
  Writer& write_varints(const Range& values, Format format) {
    using Lane = detail::LaneFor<std::ranges::range_value_t<Range>>;
    if constexpr (std::same_as<std::ranges::range_value_t<Range>, Lane>) {
      const std::span<const Lane> lanes = detail::span_of(values);
      // Enough for the longest form of each, with Kim's sign.
      const Bytes old = grow_for(lanes.size() * (sizeof(Lane) * 8 / 7 + (std::is_signed_v<Lane> ? 2 : 1)));
      const Result result = varint::encode(format, lanes, room());
      if (result.status != Status::ok) detail::throw_negative(lanes[result.consumed], result.consumed);
      return commit(result.produced);
    } else {
      return write_varints(std::vector<Lane>(std::ranges::begin(values), std::ranges::end(values)), format);
    }
  }

  Writer& write_bytes(Input bytes, std::size_t start = 0, std::optional<std::size_t> end = std::nullopt) {
    const Input range = detail::slice(bytes, start, end);
    return stream_ != nullptr ? send(range) : write_array(range);
  }

  /// Writes no length, terminator or BOM. Throws `malformed` for bad UTF-8, or a character that the encoding lacks.
  Writer& write_text(std::string_view string, Encoding encoding = Encoding::utf8, const EncodeOptions& options = {}) {
    return write_bytes(text::encode(string, encoding, options));
  }

  /// Writes zeros up to a length that is a multiple of `size`.
  Writer& align(std::size_t size) { return write_bytes(Bytes(detail::gap_to(length(), size))); }

 private:
  void swap(Writer& other) noexcept {
    std::swap(next_, other.next_);
    std::swap(end_, other.end_);
    std::swap(order_, other.order_);
    std::swap(buffer_, other.buffer_);
    std::swap(stream_, other.stream_);
    std::swap(sent_, other.sent_);
  }

  [[nodiscard]] std::size_t held() const { return static_cast<std::size_t>(next_ - buffer_.data()); }
  [[nodiscard]] Output room() { return Output(buffer_).subspan(held()); }

  void check_in_memory() const {
    if (stream_ != nullptr)
      throw Error(ErrorCode::state, "Expected a writer in memory; this one sends its bytes to a stream");
  }

  void check_stream() const {
    if (stream_ != nullptr && !*stream_) {
      throw Error(ErrorCode::state, "Expected a stream that can be written, but it is not open or has failed");
    }
  }

  /// Makes room for `count` more bytes. It returns the old buffer, since what is being written may lie in that.
  [[nodiscard]] Bytes grow_for(std::size_t count) {
    const std::size_t size = held();
    if (count <= buffer_.size() - size) return {};
    Bytes grown;
    grown.reserve(std::max({size + count, 2 * buffer_.size(), std::size_t{64}}));
    grown.assign(buffer_.data(), buffer_.data() + size);
    grown.resize(grown.capacity());
    buffer_.swap(grown);
    next_ = buffer_.data() + size;
    end_ = stream_ != nullptr ? next_ : buffer_.data() + buffer_.size();
    return grown;
  }

  Output room_for(std::size_t count) {
    if (count > static_cast<std::size_t>(end_ - next_)) static_cast<void>(grow_for(count));
    return room();
  }

  /// Accepts the first `count` bytes of the room.
  Writer& commit(std::size_t count) {
    if (stream_ != nullptr) return send({next_, count});
    next_ += count;
    return *this;
  }

  Writer& send(Input bytes) {
    stream_->write(reinterpret_cast<const char*>(bytes.data()), static_cast<std::streamsize>(bytes.size()));
    check_stream();
    sent_ += bytes.size();
    return *this;
  }

  template <Number T>
  [[gnu::noinline]] void write_slowly(T number, Order order) {
    detail::store(room_for(sizeof number).data(), number, order);
    commit(sizeof number);
  }

  [[gnu::noinline]] void write_any_varint(Integer value, Format format) {
    commit(detail::encode_varint(value, format, room_for(detail::max_short_varint)));
  }

  Writer& write_integer(Integer value, std::size_t size, bool is_signed, Order order) {
    detail::check_size(size, order);
    detail::set_integer(room_for(size).first(size), value, is_signed, order);
    return commit(size);
  }

  /// The room that `write` may use directly. On a stream there is none, and the buffer only holds a value on its way.
  std::uint8_t* next_ = nullptr;
  std::uint8_t* end_ = nullptr;
  Order order_ = native_order;
  Bytes buffer_;
  std::ostream* stream_ = nullptr;
  std::size_t sent_ = 0;
};

}  // namespace bytewright
