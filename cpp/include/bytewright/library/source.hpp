// Where a `Reader` gets its bytes: memory, or a standard stream.
#pragma once

#include <algorithm>
#include <istream>
#include <tuple>

#include "bytewright/library/error.hpp"

namespace bytewright::detail {

/// A position in some bytes. It takes from a stream only what has been asked for, so it never waits for more.
class Source {
 public:
  /// The most that one read may hold of a stream that cannot seek, so that a false length does not fill memory.
  static constexpr std::size_t max_record = std::size_t{64} << 20;

  /// `origin` is the offset that errors give for position 0.
  explicit Source(Input bytes, std::size_t origin = 0) : origin_(origin) { use(bytes); }
  explicit Source(Bytes&& bytes, std::size_t origin = 0) : origin_(origin), held_(std::move(bytes)) { use(held_); }

  explicit Source(std::istream& stream) : stream_(stream.rdbuf()) {
    if (!stream) throw Error(ErrorCode::state, "Expected a stream that can be read, but it is not open or has failed");
  }

  Source(Source&& other) noexcept { swap(other); }
  Source& operator=(Source&& other) noexcept {
    swap(other);
    return *this;
  }

  [[nodiscard]] std::size_t position() const { return base_ + static_cast<std::size_t>(next_ - first_); }
  [[nodiscard]] std::size_t offset() const { return origin_ + position(); }
  [[nodiscard]] std::size_t available() const { return static_cast<std::size_t>(end_ - next_); }
  /// The bytes after the position that are in memory.
  [[nodiscard]] Input at_hand() const { return {next_, end_}; }

  /// Whether `count` bytes follow. If not, all that do follow are at hand, unless they are very many.
  [[nodiscard]] bool has(std::size_t count) { return count <= available() || fetch(count); }

  /// The next `count` bytes, without moving. They are valid until more are asked for.
  [[nodiscard]] Input peek(std::size_t count) {
    if (count > available()) [[unlikely]] {
      require(count);
    }
    return {next_, count};
  }

  /// Moves past bytes that are at hand.
  void advance(std::size_t count) { next_ += count; }

  [[noreturn]] void throw_truncated(const std::string& expected, std::size_t ahead = 0) {
    note_end(offset() + ahead);
    const std::string left = plural(left_in_stream().value_or(0) + available() - ahead, "byte");
    throw Error(ErrorCode::truncated, "Expected " + expected + ", but the input ends after " + left, offset() + ahead);
  }

  /// Says that the error about to be thrown at `offset` means the end of this input, and not of some other bytes.
  void note_end(std::size_t offset) { ended_at_ = offset; }

  [[nodiscard]] std::size_t remaining() {
    if (const auto left = left_in_stream()) return available() + *left;
    static_cast<void>(has(SIZE_MAX));
    return available();
  }

  /// Returns false, and stays where it is, if the input has no such position or a stream cannot go back to it.
  [[nodiscard]] bool seek(std::size_t target) {
    const std::size_t held_end = position() + available();
    if (target >= base_ && target <= held_end) {
      next_ = first_ + (target - base_);
      return true;
    }
    const auto left = left_in_stream();
    if (!left) {
      const bool is_reached = target > held_end && has(target - position());
      if (is_reached) advance(target - position());
      return is_reached;
    }
    if (target > held_end + *left) return false;
    stream_->pubseekoff(static_cast<std::streamoff>(target - held_end), std::ios::cur, std::ios::in);
    held_.clear();
    use(held_);
    base_ = target;
    return true;
  }

  /// A source of the next `count` bytes, which this one moves past. It shares the caller's memory, and copies any
  /// other.
  [[nodiscard]] Source sub(std::size_t count) {
    const Input bytes = peek(count);
    Source part = held_.empty() ? Source(bytes, offset()) : Source(Bytes(bytes.begin(), bytes.end()), offset());
    advance(count);
    return part;
  }

  /// Runs `read`, and goes back to where it began if that throws. Returns false if it threw for the end of this input.
  template <class Read>
  [[nodiscard]] bool attempt(Read read) {
    const std::size_t start = position();
    const std::size_t outer = std::exchange(keep_from_, std::min(keep_from_, start));
    const auto go_back = [&] {
      keep_from_ = outer;
      static_cast<void>(seek(start));
    };
    ended_at_.reset();
    try {
      read();
      keep_from_ = outer;
      return true;
    } catch (const Error& error) {
      go_back();
      if (error.code() == ErrorCode::truncated && ended_at_ && error.offset() == ended_at_) return false;
      throw;
    } catch (...) {
      go_back();
      throw;
    }
  }

  /// Whether `read` could finish without waiting for a stream. It does not move.
  template <class Read>
  [[nodiscard]] bool is_ready(Read read) {
    const std::size_t start = position();
    // A stream that can seek is a file or a string, and never waits.
    const Waiting outer = std::exchange(waiting_, left_in_stream() ? Waiting::allowed : Waiting::forbidden);
    try {
      static_cast<void>(attempt(read));
    } catch (...) {
      waiting_ = outer;
      throw;
    }
    static_cast<void>(seek(start));
    return std::exchange(waiting_, outer) != Waiting::needed;
  }

 private:
  enum class Waiting : std::uint8_t { allowed, forbidden, needed };

  static constexpr std::size_t chunk = 65536;

  void use(Input bytes) {
    first_ = next_ = bytes.data();
    end_ = first_ + bytes.size();
  }

  void swap(Source& other) noexcept {
    const auto members = [](Source& s) {
      return std::tie(s.next_, s.end_, s.first_, s.base_, s.origin_, s.stream_, s.held_, s.keep_from_, s.ended_at_,
                      s.waiting_);
    };
    auto [own, others] = std::pair(members(*this), members(other));
    own.swap(others);
  }

  [[gnu::noinline]] void require(std::size_t count) {
    if (!fetch(count)) throw_truncated(plural(count, "byte"));
  }

  /// How many bytes the stream still has, if it can tell by seeking.
  [[nodiscard]] std::optional<std::size_t> left_in_stream() const {
    if (stream_ == nullptr) return 0;
    const std::streamoff here = stream_->pubseekoff(0, std::ios::cur, std::ios::in);
    const std::streamoff end = here < 0 ? -1 : std::streamoff(stream_->pubseekoff(0, std::ios::end, std::ios::in));
    if (end < 0) return std::nullopt;
    stream_->pubseekpos(here, std::ios::in);
    // A device or a file in /proc seeks, but has no size.
    return end == 0 || end < here ? std::nullopt : std::optional(static_cast<std::size_t>(end - here));
  }

  [[gnu::noinline]] bool fetch(std::size_t count) {
    if (stream_ == nullptr) return false;
    const auto left = count > chunk ? left_in_stream() : std::nullopt;
    if (left && count - available() > *left) return false;
    drop_consumed();
    while (available() < count) {
      if (!left && held_.size() >= max_record) {
        throw Error(ErrorCode::limit, "Expected a record of at most " + plural(max_record, "byte"), offset());
      }
      // It grows in steps, so a false count allocates little more than the stream really has.
      if (!pull(std::min(count - available(), std::max(chunk, held_.size())))) return false;
    }
    return true;
  }

  void drop_consumed() {
    const std::size_t here = position();
    const std::size_t dropped = std::max(base_, std::min(here, keep_from_)) - base_;
    held_.erase(held_.begin(), held_.begin() + static_cast<std::ptrdiff_t>(dropped));
    base_ += dropped;
    use(held_);
    advance(here - base_);
  }

  /// Adds up to `count` bytes of the stream to those at hand. Returns whether there were any.
  bool pull(std::size_t count) {
    if (waiting_ != Waiting::allowed) {
      const std::streamsize ready = stream_->in_avail();
      if (ready == 0) waiting_ = Waiting::needed;
      if (ready <= 0) return false;
      count = std::min(count, static_cast<std::size_t>(ready));
    }
    const std::size_t size = held_.size();
    const std::size_t index = position() - base_;
    const auto keep = [&](std::size_t length) {
      use(Input(held_).first(length));
      advance(index);
    };
    held_.resize(size + count);
    keep(size);
    std::streamsize got = 0;
    try {
      got = stream_->sgetn(reinterpret_cast<char*>(held_.data() + size), static_cast<std::streamsize>(count));
    } catch (...) {
      held_.resize(size);
      throw;
    }
    held_.resize(size + static_cast<std::size_t>(got));
    keep(held_.size());
    return got > 0;
  }

  const std::uint8_t* next_ = nullptr;
  const std::uint8_t* end_ = nullptr;
  const std::uint8_t* first_ = nullptr;
  /// The position of `first_`.
  std::size_t base_ = 0;
  std::size_t origin_ = 0;
  std::streambuf* stream_ = nullptr;
  /// The bytes at hand, unless they are the caller's.
  Bytes held_;
  /// The earliest position that an `attempt` may have to go back to.
  std::size_t keep_from_ = SIZE_MAX;
  std::optional<std::size_t> ended_at_;
  Waiting waiting_ = Waiting::allowed;
};

}  // namespace bytewright::detail
