cmake_minimum_required(VERSION 3.18)
project(embed LANGUAGES C)

set(JUNGLE_GIT "" CACHE STRING "A repository to fetch jungle from, in place of an installed one")
if(JUNGLE_GIT)
    include(FetchContent)
    FetchContent_Declare(jungle GIT_REPOSITORY ${JUNGLE_GIT} GIT_TAG HEAD)
    FetchContent_MakeAvailable(jungle)
else()
    find_package(jungle 0.1 REQUIRED)
endif()

add_executable(embed embed.c)
target_link_libraries(embed PRIVATE jungle::jungle m)

add_executable(embed_static embed.c)
target_link_libraries(embed_static PRIVATE jungle::static m)
