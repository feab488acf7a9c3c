# The WebAssembly module: codecs.wasm and its loader, codecs.js.
target_compile_options(codecs PUBLIC -O3 -msimd128 -mbulk-memory -mnontrapping-fptoint -msign-ext)
# For a smaller download. The kernels are vectorised by hand, and a call that is not inlined passes its spans through
# memory, which takes more code than inlining does.
target_compile_options(codecs PUBLIC -fno-unroll-loops -fno-vectorize -fno-slp-vectorize -mllvm -inline-threshold=1000)

add_executable(module cpp/bindings/bindings.cpp cpp/bindings/vocabulary.cpp)
set_target_properties(module PROPERTIES OUTPUT_NAME codecs)
target_link_libraries(module PRIVATE codecs)
target_include_directories(module PRIVATE cpp/src)
target_compile_options(module PRIVATE -fno-exceptions -Wall -Wextra)
# The loader is a plain script, which ts/bridge/emscripten.js runs. That file says why.
target_link_options(module PRIVATE
  -Oz -msimd128 -mbulk-memory -lembind -fno-exceptions --no-entry
  -sFILESYSTEM=0 -sTEXTDECODER=1 -sEMBIND_STD_STRING_IS_UTF8=0 -sMALLOC=emmalloc
  # The web loader installs no process handlers, and runs in Node too.
  -sENVIRONMENT=web
  # Start at once, with no eval.
  -sWASM_ASYNC_COMPILATION=0 -sDYNAMIC_EXECUTION=0 -sINCOMING_MODULE_JS_API=wasmBinary,printErr
  -sINITIAL_MEMORY=3584KB -sTOTAL_STACK=64KB)
