cmake_minimum_required(VERSION 3.18)
project(jungle VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Behavioural simulator of one-chip analogue television processors")

# Within another project, only the library is built.
string(COMPARE EQUAL "${PROJECT_SOURCE_DIR}" "${CMAKE_SOURCE_DIR}" on_its_own)
option(JUNGLE_PROGRAM "Build the jungle program as well as the library" ${on_its_own})
option(JUNGLE_TESTS "Build the tests, the datasheet bench and the benchmark" ${on_its_own})
option(JUNGLE_STRICT "Treat warnings as errors" OFF)
set(JUNGLE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(on_its_own AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/Compiler.cmake)
include(cmake/Layer.cmake)
include(cmake/WholeProgram.cmake)
find_package(PkgConfig REQUIRED)

jungle_layer(sim)
target_link_libraries(jungle_sim PUBLIC m)

add_subdirectory(models)
add_subdirectory(stimuli)
add_subdirectory(frontends)
include(cmake/Library.cmake)
if(on_its_own)
    add_subdirectory(packaging)
endif()

if(JUNGLE_TESTS AND JUNGLE_PROGRAM)
    enable_testing()
    add_subdirectory(tests)
endif()
