// One side of an exchange of files between C++ and JavaScript. server.js is the other.
//
//   sensor report report.bin             writes some readings
//   node server.js report.bin reply.bin  reads them, and answers
//   sensor reply reply.bin               prints the answer
#include <bytewright/bytewright.hpp>
#include <fstream>
#include <iostream>

namespace bw = bytewright;

namespace {

void write_report(std::ostream& file) {
  const std::vector<std::int32_t> samples{120, -8'388'608, 70'000};
  const bw::Bytes name = bw::text::encode("Küche ☕", bw::Encoding::kim);
  // Whether the battery is low, a level from 0 to 7, and a price.
  bw::BitBlob status;
  status.write_bit(true).write_fit(5, 3).write_dec64("1.50");

  bw::Writer writer(file, bw::Order::big);
  writer.write<std::uint16_t>(samples.size()).write_array(samples, 3);
  writer.write_varint(name.size(), bw::Format::kim).write_bytes(name);
  writer.write_varint(status.length(), bw::Format::kim).write_bytes(status.to_bytes());
  writer.flush();
}

void print_reply(std::istream& file) {
  bw::Reader reader(file, bw::Order::big);
  const auto total = reader.read_varint<std::int64_t>(bw::Format::kim);
  const auto mean = reader.read<double>();
  const std::string greeting = reader.read_text(reader.read_varint<std::size_t>(bw::Format::kim), bw::Encoding::kim);
  const auto bits = reader.read_varint<std::size_t>(bw::Format::kim);
  const auto orders = bw::BitBlob::from_bytes(reader.read_bytes(reader.remaining()), bits);

  std::cout << greeting << ": total " << total << ", mean " << mean << ", level " << orders.read_fit(0, 3).value()
            << ", " << orders.read_text(3).value() << '\n';
}

}  // namespace

int main(int argc, char** argv) try {
  const std::string command = argc == 3 ? argv[1] : "";
  if (command == "report") {
    std::ofstream file(argv[2], std::ios::binary);
    write_report(file);
  } else if (command == "reply") {
    std::ifstream file(argv[2], std::ios::binary);
    print_reply(file);
  } else {
    std::cerr << "Usage: sensor report FILE, or sensor reply FILE\n";
    return 2;
  }
} catch (const std::exception& error) {
  std::cerr << argv[2] << ": " << error.what() << '\n';
  return 1;
}
