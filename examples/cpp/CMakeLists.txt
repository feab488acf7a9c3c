cmake_minimum_required(VERSION 3.20)
project(sensor LANGUAGES CXX)

find_package(bytewright 0.1 REQUIRED)
add_executable(sensor sensor.cpp)
target_link_libraries(sensor PRIVATE bytewright::codecs)
