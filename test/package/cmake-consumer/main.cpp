#include <array>
#include <bytewright/varint.hpp>
#include <cstdio>

int main() {
  const std::array<std::int32_t, 2> values{-300, 5};
  std::array<std::uint8_t, 16> bytes{};
  const auto result = bytewright::varint::encode<std::int32_t>(bytewright::varint::Format::kim, values, bytes);
  for (const std::uint8_t byte : std::span(bytes).first(result.produced)) std::printf("%02X", byte);
  return result.status == bytewright::Status::ok ? 0 : 1;
}
