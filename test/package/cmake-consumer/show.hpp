// Prints the result of a row of docs/specifications.md, as that page writes it.
#pragma once

#include <bytewright/bytewright.hpp>
#include <iomanip>
#include <iostream>

namespace manual {

template <class T>
void print(const T& value) {
  using namespace bytewright;
  if constexpr (std::is_same_v<T, Bytes>) {
    const char* space = "";
    for (const int byte : value) {
      std::cout << std::exchange(space, " ") << std::hex << std::uppercase << std::setfill('0') << std::setw(2) << byte
                << std::dec;
    }
  } else if constexpr (requires { value.has_value(); }) {
    value ? print(*value) : static_cast<void>(std::cout << "null");
  } else if constexpr (std::is_same_v<T, std::string>) {
    std::cout << '\'' << value << '\'';
  } else if constexpr (std::is_same_v<T, Order>) {
    std::cout << (value == Order::little ? "'little'" : "'big'");
  } else if constexpr (std::is_same_v<T, bool>) {
    std::cout << (value ? "true" : "false");
  } else if constexpr (Numbers<T>) {
    const char* before = "[ ";
    for (const auto item : value) std::cout << std::exchange(before, ", ") << item;
    std::cout << " ]";
  } else {
    std::cout << +value;
  }
}

/// A call that returns nothing has changed `out`.
template <class Call>
void show(Call call, const bytewright::Bytes& out) {
  try {
    if constexpr (std::is_void_v<decltype(call())>) {
      call();
      print(out);
    } else {
      print(call());
    }
  } catch (const bytewright::Error& error) {
    std::cout << "throws " << (error.code() == bytewright::ErrorCode::malformed ? "malformed" : error.what()) << " at "
              << error.offset().value_or(0);
  }
  std::cout << '\n';
}

/// A row may return a reference to a temporary blob or to the writer.
template <class T>
auto keep(T&& value) {
  if constexpr (requires { value.to_bytes(); }) {
    return value.to_bytes();
  } else {
    return std::forward<T>(value);
  }
}

}  // namespace manual
