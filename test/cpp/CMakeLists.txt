find_package(GTest REQUIRED)
find_package(Threads REQUIRED)

add_executable(codecs_test bits_test.cpp bytes_test.cpp checksum_test.cpp dec64_test.cpp endian_test.cpp
  layout_test.cpp text_test.cpp varint_test.cpp wide_test.cpp)
target_link_libraries(codecs_test PRIVATE codecs GTest::gtest_main)
# GoogleTest's headers take longer to compile than a test does.
set_target_properties(codecs_test PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 5)
add_test(NAME codecs_test COMMAND codecs_test)

add_executable(library_test library_test.cpp vectors_test.cpp)
target_link_libraries(library_test PRIVATE codecs GTest::gtest_main)
target_compile_definitions(library_test PRIVATE BYTEWRIGHT_VECTORS="${PROJECT_SOURCE_DIR}/test/vectors/vectors.txt")
# The library is in headers, and these compile in a fraction of the time without optimisation.
target_compile_options(library_test PRIVATE -O0 -Wall -Wextra -Wconversion -Wshadow)
add_test(NAME library_test COMMAND library_test)

add_executable(sweep EXCLUDE_FROM_ALL sweep.cpp)
target_link_libraries(sweep PRIVATE codecs Threads::Threads)
