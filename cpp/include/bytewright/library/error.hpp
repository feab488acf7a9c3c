// The one exception that the library throws.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "bytewright/text.hpp"

namespace bytewright {

using Bytes = std::vector<std::uint8_t>;
using text::Encoding;

/// The codes of TypeScript's `CodecError` that can arise in C++. docs/errors.md says what each means.
enum class ErrorCode : std::uint8_t { range, bounds, truncated, malformed, overflow, state, limit };

class Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& problem, std::optional<std::size_t> offset = std::nullopt,
        std::optional<Encoding> encoding = std::nullopt, Input bytes = {})
      : std::runtime_error(offset ? problem + " (at offset " + std::to_string(*offset) + ")" : problem),
        code_(code),
        offset_(offset),
        encoding_(encoding),
        bytes_(bytes.begin(), bytes.end()) {}

  [[nodiscard]] ErrorCode code() const noexcept { return code_; }
  /// Where the bad item starts: in bytes, in bits for a blob, or as an index in a list of values.
  [[nodiscard]] std::optional<std::size_t> offset() const noexcept { return offset_; }
  /// For bad text, its encoding and the bytes at fault.
  [[nodiscard]] std::optional<Encoding> encoding() const noexcept { return encoding_; }
  [[nodiscard]] const Bytes& bytes() const noexcept { return bytes_; }

 private:
  ErrorCode code_;
  std::optional<std::size_t> offset_;
  std::optional<Encoding> encoding_;
  Bytes bytes_;
};

namespace detail {

inline std::string plural(std::size_t count, const char* noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

[[noreturn, gnu::cold]] inline void throw_bounds(std::size_t offset, std::size_t size, std::size_t length,
                                                 const char* unit) {
  const std::string room = size > 0 ? "with room for " + std::to_string(size) + " " : "";
  throw Error(ErrorCode::bounds, "Expected an offset " + room + "within " + plural(length, unit), offset);
}

inline void check_offset(std::size_t offset, std::size_t size, std::size_t length, const char* unit = "byte") {
  if (size > length || offset > length - size) throw_bounds(offset, size, length, unit);
}

/// Checks a range within `length`, which is also the default for its end. Returns its size.
inline std::size_t check_range(std::size_t start, std::optional<std::size_t> end, std::size_t length,
                               const char* unit = "byte") {
  const std::size_t last = end.value_or(length);
  check_offset(start, 0, length, unit);
  check_offset(last, 0, length, unit);
  if (start > last) {
    throw Error(ErrorCode::bounds, "Expected a start no later than the end, " + std::to_string(last), start);
  }
  return last - start;
}

/// How far `position` is from the next multiple of `size`.
inline std::size_t gap_to(std::size_t position, std::size_t size) {
  if (size == 0) throw Error(ErrorCode::range, "Expected a size to align to from 1 up, got 0");
  return (size - position % size) % size;
}

template <class Byte>
std::span<Byte> slice(std::span<Byte> bytes, std::size_t start, std::optional<std::size_t> end) {
  return bytes.subspan(start, check_range(start, end, bytes.size()));
}

}  // namespace detail

}  // namespace bytewright
