cmake_minimum_required(VERSION 3.18)
project(jungle VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Behavioural simulator of one-chip analogue television processors")

option(JUNGLE_TESTS "Build the tests, the datasheet bench and the benchmark" ON)
option(JUNGLE_STRICT "Treat warnings as errors" OFF)
set(JUNGLE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/Compiler.cmake)
include(cmake/Layer.cmake)
find_package(PkgConfig REQUIRED)

jungle_layer(sim)
target_link_libraries(jungle_sim PUBLIC m)

foreach(layer models stimuli frontends)
    if(EXISTS ${PROJECT_SOURCE_DIR}/${layer}/CMakeLists.txt)
        add_subdirectory(${layer})
    endif()
endforeach()

if(JUNGLE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
