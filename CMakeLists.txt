cmake_minimum_required(VERSION 3.20)
project(bytewright VERSION 0.1.0 LANGUAGES CXX)

option(BYTEWRIGHT_TESTS "Build the GoogleTest suite and the sweep" OFF)
option(BYTEWRIGHT_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(BYTEWRIGHT_BENCH "Build the benchmark of the C++ library" OFF)
option(BYTEWRIGHT_FUZZ "Build the libFuzzer targets (needs Clang)" OFF)

if(BYTEWRIGHT_SANITIZE OR BYTEWRIGHT_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
if(BYTEWRIGHT_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

add_library(codecs STATIC
  cpp/src/bits/fields.cpp
  cpp/src/bits/rice.cpp
  cpp/src/bytes.cpp
  cpp/src/checksum/crc.cpp
  cpp/src/checksum/sums.cpp
  cpp/src/dec64.cpp
  cpp/src/endian.cpp
  cpp/src/float16.cpp
  cpp/src/layout/layout.cpp
  cpp/src/text/convert.cpp
  cpp/src/text/text.cpp
  cpp/src/varint/varint.cpp
  cpp/src/wide.cpp)
add_library(bytewright::codecs ALIAS codecs)
set_target_properties(codecs PROPERTIES OUTPUT_NAME bytewright)
target_compile_features(codecs PUBLIC cxx_std_20)
target_compile_options(codecs PRIVATE -fno-exceptions -Wall -Wextra -Wconversion -Wshadow)
target_include_directories(codecs
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cpp/include> $<INSTALL_INTERFACE:include>
  PRIVATE cpp/src)

if(EMSCRIPTEN)
  include(cmake/wasm.cmake)
else()
  include(cmake/native.cmake)
endif()
