find_package(GTest REQUIRED)
find_package(Threads REQUIRED)

add_executable(codecs_test bits_test.cpp bytes_test.cpp checksum_test.cpp dec64_test.cpp endian_test.cpp
  layout_test.cpp text_test.cpp varint_test.cpp wide_test.cpp)
target_link_libraries(codecs_test PRIVATE codecs GTest::gtest_main)
# GoogleTest's headers take longer to compile than a test does.
set_target_properties(codecs_test PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 5)
add_test(NAME codecs_test COMMAND codecs_test)

add_executable(sweep EXCLUDE_FROM_ALL sweep.cpp)
target_link_libraries(sweep PRIVATE codecs Threads::Threads)
