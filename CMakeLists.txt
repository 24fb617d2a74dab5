cmake_minimum_required(VERSION 3.18)
project(faddeeva LANGUAGES CXX)

option(FADDEEVA_WERROR "Treat compiler warnings as errors" $ENV{FADDEEVA_WERROR})
option(FADDEEVA_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

if(MSVC)
  message(FATAL_ERROR "The kernels need the vector extensions of GCC or Clang: use MinGW")
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

# Only explicit mulAdd calls may become FMA instructions. Error-free transformations and bitwise
# reproducibility depend on that.
add_compile_options(-ffp-contract=off -fno-math-errno -Wall -Wextra -Wshadow)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Works around a miscompilation. GCC 12 may address an array in a loop from a null base, conclude
  # that the function stores nothing, and remove the calls to it.
  add_compile_options(-fno-delete-null-pointer-checks)
else()
  # Clang's `flatten` inlines only one level, and a lambda that is not inlined passes its SIMD
  # vectors through memory.
  add_compile_options("SHELL:-mllvm -inline-threshold=1500")
endif()
if(FADDEEVA_WERROR)
  add_compile_options(-Werror)
endif()
if(FADDEEVA_SANITIZE)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_options(${sanitizers} -O1 -g1)
  add_link_options(${sanitizers})
endif()
if(WIN32 AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC spills AVX registers with aligned moves, but on Windows it aligns the stack to only 16
  # bytes.
  add_compile_options(-Wa,-muse-unaligned-vector-move)
endif()
include_directories(native)

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp native/dispatch/*.cpp native/threads/*.cpp)
list(FILTER sources EXCLUDE REGEX "/kernels\\.cpp$")
add_library(faddeeva SHARED ${sources})
set_target_properties(faddeeva PROPERTIES PREFIX "" SUFFIX ".node"
  RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/Release")
if(APPLE)
  target_link_options(faddeeva PRIVATE -Wl,-dead_strip)
else()
  target_link_options(faddeeva PRIVATE -Wl,--gc-sections)
endif()
# Sorting by name puts the instances of a template side by side, where gzip finds what they share.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(faddeeva PRIVATE -Wl,--sort-section=name)
endif()
target_include_directories(faddeeva SYSTEM PRIVATE ${CMAKE_JS_INC})
target_compile_definitions(faddeeva PRIVATE
  NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)

file(GLOB tables CONFIGURE_DEPENDS native/tables/*.def)
list(TRANSFORM tables REPLACE "^.*/(.+)$" "#include \"tables/\\1\"\n")
list(JOIN tables "" tables)
file(GENERATE OUTPUT generated/all_tables.def CONTENT "${tables}")
target_include_directories(faddeeva PRIVATE "${CMAKE_BINARY_DIR}/generated")

# Each compilation unit of kernels is named FOLDER/kernels.cpp or FOLDER/NAME_kernels.cpp.
file(GLOB kernels CONFIGURE_DEPENDS native/*/*kernels.cpp)
set(units ${kernels})
list(FILTER units EXCLUDE REGEX "/dispatch/kernels\\.cpp$")
list(TRANSFORM units REPLACE "^.*/([^/]+)[/_]kernels\\.cpp$" "FADDEEVA_UNIT(\\1)")
list(JOIN units " " units)
set_source_files_properties(native/dispatch/kernels.cpp PROPERTIES
  COMPILE_DEFINITIONS "FADDEEVA_UNITS=${units}")

# GCC 12 fuses a scalar complex product when it vectorizes one, despite -ffp-contract=off, and the
# Taylor tables must have the same bits on every target.
set_source_files_properties(native/faddeeva/cells_kernels.cpp PROPERTIES
  COMPILE_OPTIONS -fno-tree-vectorize)

# GCC would copy large functions for their constant arguments, such as ClusterBuilder::build for
# each level of its recursion. That adds 10 kB to the download for each target, and no speed.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  set_source_files_properties(native/green/kernels.cpp native/spectrum/kernels.cpp PROPERTIES
    COMPILE_OPTIONS -fno-ipa-cp-clone)
endif()

# Compiles files for one target. Add the baseline instruction set first: when several targets emit
# the same standard-library function, the linker keeps the first copy.
function(add_target target files)
  add_library(kernels_${target} OBJECT ${files})
  target_compile_definitions(kernels_${target} PRIVATE
    FADDEEVA_TARGET=${target} FADDEEVA_TARGET_HEADER="simd/${target}.hpp")
  target_compile_options(kernels_${target} PRIVATE ${ARGN})
  # Scheduling before register allocation interleaves the instructions for the registers of a Lanes.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT FADDEEVA_SANITIZE)
    target_compile_options(kernels_${target} PRIVATE -fschedule-insns -fsched-pressure)
  endif()
  # No exception passes through a kernel, so it needs no unwind tables, except by Windows' ABI.
  if(NOT WIN32 AND NOT FADDEEVA_SANITIZE)
    target_compile_options(kernels_${target} PRIVATE
      -fno-exceptions -fno-asynchronous-unwind-tables -fno-unwind-tables -ffunction-sections)
  endif()
  # Use-after-scope checks on every inlined Lanes would add minutes to the compilation of each file.
  if(FADDEEVA_SANITIZE)
    target_compile_options(kernels_${target} PRIVATE -fno-sanitize-address-use-after-scope)
  endif()
  target_link_libraries(faddeeva PRIVATE kernels_${target})
endfunction()

# Adds the double-precision target of an instruction set, and its single-precision target if
# native/simd/ has a header for one.
function(add_kernels target)
  add_target(${target} "${kernels}" ${ARGN})
  if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/native/simd/${target}_single.hpp")
    add_target(${target}_single native/single/singles.cpp ${ARGN})
    target_compile_definitions(kernels_${target} PRIVATE FADDEEVA_SINGLE_TARGET=${target}_single)
    target_compile_definitions(kernels_${target}_single PRIVATE FADDEEVA_DOUBLE_TARGET=${target})
  endif()
endfunction()

set(processor "${CMAKE_SYSTEM_PROCESSOR}")
if(CMAKE_OSX_ARCHITECTURES)
  set(processor "${CMAKE_OSX_ARCHITECTURES}")
endif()
if(processor MATCHES "^(x86_64|AMD64|amd64)$")
  add_kernels(sse2)
  add_kernels(avx2 -mavx2 -mfma)
  add_kernels(avx512 -mavx512f -mavx512dq -mfma)
elseif(processor MATCHES "^(aarch64|arm64|ARM64)$")
  add_kernels(neon)
else()
  message(FATAL_ERROR "The kernels need x86-64 or 64-bit ARM, not ${processor}")
endif()

find_package(Threads REQUIRED)
target_link_libraries(faddeeva PRIVATE Threads::Threads)

# Only GCC's OpenMP is used. Clang's would be a shared library that a user's machine may lack.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_compile_options(faddeeva PRIVATE -fopenmp)
  target_link_libraries(faddeeva PRIVATE ${CMAKE_DL_LIBS})
elseif(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND WIN32)
  target_compile_options(faddeeva PRIVATE -fopenmp)
  target_link_options(faddeeva PRIVATE -fopenmp)
endif()

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # Node would unload the addon with the last Worker that uses it, while the pool's threads are
  # still running its code.
  target_link_options(faddeeva PRIVATE -Wl,-z,nodelete)
elseif(APPLE)
  # Node-API symbols are resolved in the host executable at load time.
  target_link_options(faddeeva PRIVATE -Wl,-undefined,dynamic_lookup)
elseif(WIN32)
  include(binding/windows/link.cmake)
endif()
