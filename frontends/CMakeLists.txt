# jungle_player     the public player API, from player/
# jungle_frontends  every other folder here. One with a CMakeLists.txt adds its own sources and
#                   libraries to this target; the C files of the rest are simply taken.
# jungle            the program, with a command for each commands/NAME.c
find_package(Threads REQUIRED)

file(GLOB player_sources CONFIGURE_DEPENDS player/*.c)
add_library(jungle_player STATIC ${player_sources})
target_link_libraries(jungle_player PUBLIC jungle_models jungle_stimuli Threads::Threads)

if(NOT JUNGLE_PROGRAM)
    return()
endif()

pkg_check_modules(WRITERS REQUIRED IMPORTED_TARGET GLOBAL libpng sndfile jansson libxxhash)
add_library(jungle_frontends STATIC)
target_link_libraries(jungle_frontends PUBLIC jungle_player PkgConfig::WRITERS)

# Leaves commands/NAME.c out of the build; asked for, the command gives the reason.
function(jungle_omit_command name reason)
    set_property(GLOBAL PROPERTY JUNGLE_MISSING_${name} "${reason}")
endfunction()

file(GLOB entries CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
list(FILTER entries EXCLUDE REGEX "^(player|commands)$|\\.")
foreach(folder ${entries})
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
        add_subdirectory(${folder})
    else()
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.c)
        target_sources(jungle_frontends PRIVATE ${sources})
    endif()
endforeach()

file(GLOB commands CONFIGURE_DEPENDS commands/*.c)
foreach(source ${commands})
    get_filename_component(name ${source} NAME_WE)
    get_property(reason GLOBAL PROPERTY JUNGLE_MISSING_${name})
    if(reason)
        string(APPEND COMMAND_DECLARATIONS
            "static const command ${name}_command = {.name = \"${name}\", .missing = \"${reason}\"};\n")
    else()
        string(APPEND COMMAND_DECLARATIONS "extern const command ${name}_command;\n")
        target_sources(jungle_frontends PRIVATE ${source})
    endif()
    string(APPEND COMMAND_ADDRESSES "&${name}_command, ")
endforeach()
configure_file(cli/commands.c.in commands.c @ONLY)
target_sources(jungle_frontends PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/commands.c)

add_executable(jungle main.c)
target_link_libraries(jungle PRIVATE jungle_frontends)
jungle_optimise_whole(jungle)
