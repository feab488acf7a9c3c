# The WebAssembly module, and Emscripten's glue for it, which holds embind's runtime.
target_compile_options(codecs PUBLIC -msimd128 -mbulk-memory -mnontrapping-fptoint -msign-ext)
# For a smaller download. The kernels are vectorised by hand, and a call that is not inlined passes its spans through
# memory, which takes more code than inlining does.
target_compile_options(codecs PRIVATE -O2 -fno-unroll-loops -fno-vectorize -fno-slp-vectorize -mllvm -inline-threshold=1000)

# The glue must not need a TextDecoder, which worklets lack. With 0 it never uses one. Emscripten 4.0.12 and later refuse
# that, and with 1 use one only if it is there.
if(EMSCRIPTEN_VERSION VERSION_LESS 4.0.12)
  set(text_decoder 0)
else()
  set(text_decoder 1)
endif()
# `npm run toolchains` sets this, to try the value of later versions on an earlier one.
if(DEFINED ENV{BYTEWRIGHT_TEXTDECODER})
  set(text_decoder $ENV{BYTEWRIGHT_TEXTDECODER})
endif()

file(GLOB bindings CONFIGURE_DEPENDS cpp/bindings/*.cpp)
add_executable(bytewright ${bindings})
target_link_libraries(bytewright PRIVATE codecs)
target_include_directories(bytewright PRIVATE cpp/src)
target_compile_options(bytewright PRIVATE -Os -fno-exceptions -Wall -Wextra)
target_link_options(bytewright PRIVATE
  -Oz -msimd128 -mbulk-memory -fno-exceptions -lembind --no-entry
  # The glue keeps its lines and its names.
  -g1
  # Memory never grows. Only embind allocates, for a moment, so the smallest allocator will do.
  -sINITIAL_MEMORY=3840KB -sTOTAL_STACK=64KB -sMALLOC=emmalloc
  # It starts at once from what it is given, in any host: no file, fetch, eval, process hook or TextDecoder.
  -sENVIRONMENT=web -sWASM_ASYNC_COMPILATION=0
  -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sTEXTDECODER=${text_decoder}
  # Nothing sets instantiateWasm. Without it, webpack 5.114's minifier breaks the glue of Emscripten 3.1.69.
  -sINCOMING_MODULE_JS_API=wasmBinary,printErr,instantiateWasm)
