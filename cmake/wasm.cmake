# The WebAssembly modules, codecs.wasm and layout.wasm, and the one that describes them.
target_compile_options(codecs PUBLIC -O2 -msimd128 -mbulk-memory -mnontrapping-fptoint -msign-ext)
# For a smaller download. The kernels are vectorised by hand, and a call that is not inlined passes its spans through
# memory, which takes more code than inlining does.
target_compile_options(codecs PUBLIC -fno-unroll-loops -fno-vectorize -fno-slp-vectorize -mllvm -inline-threshold=1000)

function(add_module name)
  add_executable(${name}_module cpp/bindings/${name}.cpp)
  set_target_properties(${name}_module PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(${name}_module PRIVATE codecs)
  target_include_directories(${name}_module PRIVATE cpp/src)
  target_compile_options(${name}_module PRIVATE -fno-exceptions -Wall -Wextra)
  target_link_options(${name}_module PRIVATE -msimd128 -mbulk-memory -fno-exceptions --no-entry -sFILESYSTEM=0 ${ARGN})
endfunction()

# The two that ship import nothing, and need no loader.
foreach(name codecs layout)
  add_module(${name} -Oz -sSTANDALONE_WASM -sINITIAL_MEMORY=3584KB -sTOTAL_STACK=64KB)
  set_target_properties(${name}_module PROPERTIES SUFFIX .wasm)
endforeach()

# Only scripts/lib/embind.js runs this one: as a plain script that starts at once, from the bytes that it is given.
add_module(vocabulary -O1 -lembind -sENVIRONMENT=web -sWASM_ASYNC_COMPILATION=0 -sINCOMING_MODULE_JS_API=wasmBinary)
