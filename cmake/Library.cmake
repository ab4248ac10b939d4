# libjungle, shared (jungle::jungle) and static (jungle::static): the layers under the public headers.
include(GNUInstallDirs)
find_package(Threads REQUIRED)

set(parts jungle_sim jungle_models jungle_stimuli jungle_player)
get_property(kernels GLOBAL PROPERTY JUNGLE_KERNEL_TARGETS)
set(objects "")
foreach(part ${parts} ${kernels})
    list(APPEND objects $<TARGET_OBJECTS:${part}>)
endforeach()

set(JUNGLE_REQUIRES sndfile flac libpng jansson sqlite3)
pkg_check_modules(JUNGLE_NEEDS REQUIRED QUIET ${JUNGLE_REQUIRES})
set(needs ${JUNGLE_NEEDS_LDFLAGS} ${CMAKE_THREAD_LIBS_INIT} m)

add_library(jungle_shared SHARED ${objects})
target_link_libraries(jungle_shared PRIVATE ${needs})
if(NOT JUNGLE_SANITIZE)
    target_link_options(jungle_shared PRIVATE LINKER:--no-undefined)
endif()
set_target_properties(jungle_shared PROPERTIES
    EXPORT_NAME jungle VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

# Hidden symbols in an archive would still clash with a program's own, so the parts are joined into
# one object, in which they are made local.
set(joined ${PROJECT_BINARY_DIR}/jungle.o)
add_custom_command(OUTPUT ${joined}
    COMMAND ${CMAKE_LINKER} -r -o ${joined} ${objects}
    COMMAND ${CMAKE_OBJCOPY} --localize-hidden ${joined}
    DEPENDS ${parts} ${objects}
    COMMAND_EXPAND_LISTS VERBATIM)
add_library(jungle_static STATIC ${joined})
target_link_libraries(jungle_static INTERFACE ${needs})
set_target_properties(jungle_static PROPERTIES EXPORT_NAME static)

foreach(library jungle_shared jungle_static)
    add_dependencies(${library} ${parts})
    set_target_properties(${library} PROPERTIES OUTPUT_NAME jungle LINKER_LANGUAGE C)
    target_include_directories(${library} INTERFACE
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
        $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
add_library(jungle::jungle ALIAS jungle_shared)
add_library(jungle::static ALIAS jungle_static)
