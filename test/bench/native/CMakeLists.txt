find_package(benchmark REQUIRED)
find_package(Protobuf REQUIRED)

add_executable(native_bench bench.cpp)
target_link_libraries(native_bench PRIVATE codecs benchmark::benchmark protobuf::libprotobuf-lite)
