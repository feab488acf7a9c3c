// Streams for testing the C++ library's ports.
#pragma once

#include <memory>
#include <sstream>

#include "bytewright/bytewright.hpp"

namespace bytewright::test {

/// Behaves like a pipe: it cannot seek, and gives one byte at a time. Only `arrived` of its bytes can be had without
/// waiting.
class Pipe : public std::streambuf {
 public:
  explicit Pipe(std::string bytes) : bytes_(std::move(bytes)) {}

  std::size_t arrived = SIZE_MAX;
  std::size_t taken = 0;

 protected:
  int_type underflow() override { return taken < bytes_.size() ? traits_type::to_int_type(bytes_[taken]) : EOF; }
  int_type uflow() override { return taken < bytes_.size() ? traits_type::to_int_type(bytes_[taken++]) : EOF; }
  std::streamsize showmanyc() override { return taken == bytes_.size() ? -1 : taken < arrived ? 1 : 0; }

 private:
  std::string bytes_;
};

enum class Medium : std::uint8_t { memory, file, pipe };

/// A reader of some bytes, with the stream that it needs.
struct OpenReader {
  OpenReader(Medium medium, Input bytes, Order order)
      : file(std::string(bytes.begin(), bytes.end())),
        pipe(file.str()),
        stream(medium == Medium::pipe ? static_cast<std::streambuf*>(&pipe) : &file),
        reader(medium == Medium::memory ? Reader(bytes::copy(bytes), order) : Reader(stream, order)) {}

  std::stringbuf file;
  Pipe pipe;
  std::istream stream;
  Reader reader;
};

}  // namespace bytewright::test
