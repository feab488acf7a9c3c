cmake_minimum_required(VERSION 3.20)
project(consumer LANGUAGES CXX)

if(BYTEWRIGHT_SOURCE)
  include(FetchContent)
  FetchContent_Declare(bytewright SOURCE_DIR ${BYTEWRIGHT_SOURCE})
  FetchContent_MakeAvailable(bytewright)
else()
  find_package(bytewright 0.1 REQUIRED)
endif()

# A program of the kernels alone needs no exceptions.
add_executable(consumer main.cpp)
target_compile_options(consumer PRIVATE -fno-exceptions)
target_link_libraries(consumer PRIVATE bytewright::codecs)

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/manual.cpp)
  add_executable(manual manual.cpp)
  target_link_libraries(manual PRIVATE bytewright::codecs)
endif()
