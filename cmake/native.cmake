# The native library, which runs the same SIMD code through SIMDe, and its CMake package.
find_path(SIMDE_INCLUDE_DIR simde/wasm/simd128.h)
if(NOT SIMDE_INCLUDE_DIR)
  message(FATAL_ERROR "bytewright needs the SIMDe headers to build. Install them with `apt install libsimde-dev`, "
    "`brew install simde` or `vcpkg install simde`, or clone https://github.com/simd-everywhere/simde and pass "
    "-DSIMDE_INCLUDE_DIR=/path/to/that/clone.")
endif()
target_include_directories(codecs SYSTEM PRIVATE ${SIMDE_INCLUDE_DIR})
set_target_properties(codecs PROPERTIES POSITION_INDEPENDENT_CODE ON)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # What engines ask of an x86 processor for SIMD128. Without it SIMDe swizzles a byte at a time.
  target_compile_options(codecs PRIVATE -msse4.2)
endif()

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/bytewright)
write_basic_package_version_file(bytewright-config-version.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS codecs EXPORT bytewright)
install(DIRECTORY cpp/include/ DESTINATION include)
install(EXPORT bytewright NAMESPACE bytewright:: FILE bytewright-config.cmake DESTINATION ${package_dir})
install(FILES ${PROJECT_BINARY_DIR}/bytewright-config-version.cmake DESTINATION ${package_dir})

if(BYTEWRIGHT_TESTS)
  enable_testing()
  add_subdirectory(test/cpp)
endif()
if(BYTEWRIGHT_FUZZ)
  add_subdirectory(test/fuzz)
endif()
if(BYTEWRIGHT_BENCH)
  add_subdirectory(test/bench/native)
endif()
