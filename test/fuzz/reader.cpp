// The C++ library's reads: a series of them must give the same results from memory, a file and a pipe, and a read that
// fails must consume nothing. A blob's reads must not fail with anything but an `Error`.
#include "../cpp/vector_calls.hpp"
#include "fuzz.hpp"

namespace bytewright::test {

namespace {

std::string random_read(Case& input) {
  using Text = std::string;
  const Text count = std::to_string(input.flag() ? input.number(0, 12) : input.number(0, 200'000));
  const Text type = input.one_of({"uint32", "int32", "uint64", "int64"});
  const Text format = input.one_of({"kim", "ber", "leb128", "sleb128", "zigzag"});
  const Text rules = input.one_of({" false -", " true -", " false 2"});
  const Text encoding = input.one_of({"utf-8", "utf-16be", "utf-16le", "utf-32be", "kim", "ascii"});
  return input.one_of<Text>({"read " + type, "try_read " + type, "read_int " + count, "read_big_uint " + count,
                             "skip " + count, "align " + count, "remaining",
                             "read_varint " + type + " " + format + rules,
                             "read_varints " + type + " " + count + " " + format + rules, "read_big_varint " + format,
                             "read_array " + type + " " + count, "read_text " + count + " " + encoding,
                             "read_char " + encoding, "read_up_to " + count, "read_into " + count, "peek_byte"});
}

void read_blob(const BitBlob& blob, std::size_t from) {
  try {
    const auto kim = blob.read_kim(from);
    require(!kim || from + 8 <= blob.length(), "a Kim lies outside the blob");
    const auto text = blob.read_text(from);
    require(!text || BitBlob::kim_length(*text) <= blob.length() - from, "a text lies outside the blob");
  } catch (const Error& error) {
    require(error.offset() >= from && error.offset() < blob.length(), "an error lies outside the item");
  }
}

}  // namespace

void fuzz(Case& input) {
  std::vector<std::string> reads(input.number(1, 6));
  for (std::string& read : reads) read = random_read(input);
  const std::size_t from = input.number(0, 40);
  const Bytes bytes = input.data();
  read_blob(BitBlob::from_bytes(bytes), from);

  static std::array runs{vectors::Run(Medium::memory), vectors::Run(Medium::file), vectors::Run(Medium::pipe)};
  for (vectors::Run& run : runs) run.call("reader big " + vectors::show(bytes));
  for (const std::string& read : reads) {
    const std::string before = runs[0].call("position");
    const std::string result = runs[0].call(read);
    require(runs[1].call(read) == result && runs[2].call(read) == result, read.c_str());
    const std::string after = runs[0].call("position");
    require(runs[1].call("position") == after && runs[2].call("position") == after, "the positions differ");
    require(result.find('@') == std::string::npos || after == before, "a read that failed has moved");
  }
}

}  // namespace bytewright::test
