// The C++ library beside what a user would write without it. Each name is "job/side", and the first side is ours.
#include <benchmark/benchmark.h>
#include <google/protobuf/io/coded_stream.h>

#include <bytewright/bytewright.hpp>

namespace {

namespace bw = bytewright;
using google::protobuf::io::CodedInputStream;
using google::protobuf::io::CodedOutputStream;
using Values = std::vector<std::uint32_t>;

constexpr std::size_t count = 16384;

/// Of 1 to 32 bits, evenly.
Values random_values() {
  std::mt19937 random(1);
  Values values(count);
  for (std::uint32_t& value : values) value = static_cast<std::uint32_t>(random()) >> random() % 32;
  return values;
}

/// Checks that `run` gives what is expected, and then times it.
template <class Expected, class Run>
void race(const char* name, const Expected& expected, Run run) {
  if (!(run() == expected)) throw std::logic_error(std::string(name) + " gives a wrong result");
  benchmark::RegisterBenchmark(name, [run](benchmark::State& state) mutable {
    for ([[maybe_unused]] auto turn : state) {
      decltype(auto) result = run();
      benchmark::DoNotOptimize(result);
      benchmark::ClobberMemory();
    }
    state.counters["items"] = count;
  });
}

/// The rival for single numbers: a bounds check, `memcpy` and a byte swap.
struct PlainPort {
  std::uint8_t* next;
  std::uint8_t* end;

  std::uint8_t* take(std::size_t size) {
    if (size > static_cast<std::size_t>(end - next)) throw std::out_of_range("past the end");
    return std::exchange(next, next + size);
  }

  template <class T>
  T read() {
    T value = 0;
    std::memcpy(&value, take(sizeof value), sizeof value);
    return bw::detail::reverse_bytes(value);
  }

  template <class T>
  void write(T value) {
    value = bw::detail::reverse_bytes(value);
    std::memcpy(take(sizeof value), &value, sizeof value);
  }
};

/// Reads `count` numbers, as records of four fields.
template <class Port>
std::uint64_t read_fields(Port port) {
  std::uint64_t sum = 0;
  for (std::size_t i = 0; i < count; i += 4) {
    sum += port.template read<std::uint16_t>();
    sum += port.template read<std::uint32_t>();
    sum += port.template read<std::uint64_t>();
    sum += port.template read<std::uint16_t>();
  }
  return sum;
}

template <class Port>
void write_fields(Port& port, const Values& from) {
  for (const std::uint32_t value : std::span(from).first(count / 4)) {
    port.write(static_cast<std::uint16_t>(value));
    port.write(value);
    port.write(std::uint64_t{value});
    port.write(static_cast<std::uint16_t>(value >> 16));
  }
}

template <class Read>
std::uint32_t sum_of(Read read) {
  std::uint32_t sum = 0;
  for (std::size_t i = 0; i < count; ++i) sum += read();
  return sum;
}

const Values values = random_values();
const std::uint32_t total = sum_of([i = std::size_t{0}]() mutable { return values[i++]; });
bw::Bytes fixed = bw::encode_array(values, bw::Order::big);
const bw::Bytes varints = bw::Writer().write_varints(values, bw::Format::leb128).take();

bw::Bytes write_plain_fields() {
  bw::Bytes bytes(4 * count);
  PlainPort port{bytes.data(), bytes.data() + bytes.size()};
  write_fields(port, values);
  return bytes;
}

void add_fields() {
  const auto read_plain_fields = [] { return read_fields(PlainPort{fixed.data(), fixed.data() + fixed.size()}); };
  race("read a field of a record/Reader", read_plain_fields(),
       [] { return read_fields(bw::Reader(fixed, bw::Order::big)); });
  race("read a field of a record/check, memcpy and swap", read_plain_fields(), read_plain_fields);
  race("write a field of a record/Writer", write_plain_fields(), [] {
    bw::Writer writer(bw::Order::big, 4 * count);
    write_fields(writer, values);
    return writer.take();
  });
  race("write a field of a record/check, memcpy and swap", write_plain_fields(), write_plain_fields);
}

void add_single_numbers() {
  race("read `uint32`s in a bare loop/Reader", total, [] {
    bw::Reader reader(fixed, bw::Order::big);
    return sum_of([&] { return reader.read<std::uint32_t>(); });
  });
  race("read `uint32`s in a bare loop/check, memcpy and swap", total, [] {
    PlainPort port{fixed.data(), fixed.data() + fixed.size()};
    return sum_of([&] { return port.read<std::uint32_t>(); });
  });
  race("write `uint32`s in a bare loop/Writer", fixed, [] {
    bw::Writer writer(bw::Order::big, 4 * count);
    for (const std::uint32_t value : values) writer.write(value);
    return writer.take();
  });
  race("write `uint32`s in a bare loop/check, memcpy and swap", fixed, [] {
    bw::Bytes bytes(4 * count);
    PlainPort port{bytes.data(), bytes.data() + bytes.size()};
    for (const std::uint32_t value : values) port.write(value);
    return bytes;
  });
}

void add_arrays() {
  race("read an array of `uint32`s/read_array", values,
       [] { return bw::Reader(fixed, bw::Order::big).read_array<std::uint32_t>(count); });
  race("read an array of `uint32`s/its kernel", values, [] {
    Values read(count);
    bw::endian::reorder(bw::Order::big, 4, fixed, {reinterpret_cast<std::uint8_t*>(read.data()), 4 * count});
    return read;
  });
  race("write an array of `uint32`s/write_array", fixed,
       [] { return bw::Writer(bw::Order::big).write_array(values).take(); });
  race("write an array of `uint32`s/its kernel", fixed, [] {
    bw::Bytes bytes(4 * count);
    bw::endian::reorder(bw::Order::big, 4, {reinterpret_cast<const std::uint8_t*>(values.data()), 4 * count}, bytes);
    return bytes;
  });
}

Values read_with_protobuf() {
  CodedInputStream input(varints.data(), static_cast<int>(varints.size()));
  Values read(count);
  for (std::uint32_t& value : read) {
    if (!input.ReadVarint32(&value)) throw std::out_of_range("a bad varint");
  }
  return read;
}

bw::Bytes write_with_protobuf() {
  bw::Bytes bytes(5 * count);
  std::uint8_t* next = bytes.data();
  for (const std::uint32_t value : values) next = CodedOutputStream::WriteVarint32ToArray(value, next);
  bytes.resize(static_cast<std::size_t>(next - bytes.data()));
  return bytes;
}

void add_varints() {
  race("read an array of varints/read_varints", values,
       [] { return bw::Reader(varints).read_varints<std::uint32_t>(count, bw::Format::leb128); });
  race("read an array of varints/its kernel", values, [] {
    Values read(count);
    bw::varint::decode<std::uint32_t>(bw::Format::leb128, varints, read);
    return read;
  });
  race("read an array of varints/protobuf", values, read_with_protobuf);
  race("write an array of varints/write_varints", varints,
       [] { return bw::Writer().write_varints(values, bw::Format::leb128).take(); });
  race("write an array of varints/its kernel", varints, [] {
    bw::Bytes bytes(5 * count);
    bytes.resize(bw::varint::encode<std::uint32_t>(bw::Format::leb128, values, bytes).produced);
    return bytes;
  });
  race("write an array of varints/protobuf", varints, write_with_protobuf);
  race("read one varint/read_varint", values, [] {
    bw::Reader reader(varints);
    Values read(count);
    for (std::uint32_t& value : read) value = reader.read_varint<std::uint32_t>(bw::Format::leb128);
    return read;
  });
  race("read one varint/protobuf", values, read_with_protobuf);
  race("write one varint/write_varint", varints, [] {
    bw::Writer writer(bw::native_order, 5 * count);
    for (const std::uint32_t value : values) writer.write_varint(value, bw::Format::leb128);
    return writer.take();
  });
  race("write one varint/protobuf", varints, write_with_protobuf);
}

}  // namespace

int main(int argc, char** argv) {
  add_fields();
  add_single_numbers();
  add_arrays();
  add_varints();
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
}
