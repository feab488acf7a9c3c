# The WebAssembly module: codecs.wasm and its loader, codecs.js.
target_compile_options(codecs PUBLIC -O3 -msimd128 -mbulk-memory -mnontrapping-fptoint -msign-ext)
# For a smaller download. The kernels are vectorised by hand, and a call that is not inlined passes its spans through
# memory, which takes more code than inlining does.
target_compile_options(codecs PUBLIC -fno-unroll-loops -fno-vectorize -fno-slp-vectorize -mllvm -inline-threshold=1000)

add_executable(module cpp/bindings/bindings.cpp)
set_target_properties(module PROPERTIES OUTPUT_NAME codecs)
target_link_libraries(module PRIVATE codecs)
target_compile_options(module PRIVATE -fno-exceptions -Wall -Wextra)
target_link_options(module PRIVATE
  -Oz -msimd128 -mbulk-memory --bind -fno-exceptions --no-entry
  -sMODULARIZE -sEXPORT_ES6 -sUSE_ES6_IMPORT_META=0 -sFILESYSTEM=0 -sTEXTDECODER=0 -sEMBIND_STD_STRING_IS_UTF8=0
  -sWASM_BIGINT -sMALLOC=emmalloc
  # The web loader installs no process handlers, and runs in Node too.
  -sENVIRONMENT=web
  # Start at once, with no eval, from a module that the bridge has compiled.
  -sWASM_ASYNC_COMPILATION=0 -sDYNAMIC_EXECUTION=0 -sINCOMING_MODULE_JS_API=instantiateWasm
  -sINITIAL_MEMORY=3584KB -sTOTAL_STACK=64KB)
