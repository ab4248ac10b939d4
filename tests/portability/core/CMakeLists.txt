# The core alone, which needs only libc and so builds for any machine: sim, models and the generator.
cmake_minimum_required(VERSION 3.18)
project(jungle_core VERSION 0 LANGUAGES C)
option(EMULATE_AVX512 "Build the AVX-512 kernels for AVX2, through SIMDe" OFF)

get_filename_component(PROJECT_SOURCE_DIR ${CMAKE_CURRENT_SOURCE_DIR}/../../.. ABSOLUTE)
include(${PROJECT_SOURCE_DIR}/cmake/Compiler.cmake)
include(${PROJECT_SOURCE_DIR}/cmake/Layer.cmake)
if(EMULATE_AVX512)
    set(JUNGLE_FLAGS_avx512 -mavx2 -mfma -w -Wno-psabi
                            -include ${CMAKE_CURRENT_SOURCE_DIR}/emulated_avx512.h)
    set_source_files_properties(${PROJECT_SOURCE_DIR}/sim/dsp/cpu.c PROPERTIES
                                COMPILE_OPTIONS "-D__builtin_cpu_supports(feature)=1")
endif()

jungle_layer(sim)
target_link_libraries(jungle_sim PUBLIC m)
add_subdirectory(${PROJECT_SOURCE_DIR}/models models)
jungle_layer(stimuli)
get_target_property(sources jungle_stimuli SOURCES)
list(FILTER sources INCLUDE REGEX "/generator/|/text/|TARGET_OBJECTS")
list(FILTER sources EXCLUDE REGEX "/(png_picture|track)\\.c$")
set_target_properties(jungle_stimuli PROPERTIES SOURCES "${sources}")

add_executable(core-hashes ../core_hashes.c no_media.c)
target_link_libraries(core-hashes PRIVATE jungle_stimuli jungle_models)
