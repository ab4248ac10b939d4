option(JUNGLE_VIEWER "Build the window, which needs SDL2 and SDL2_ttf" ON)

if(NOT JUNGLE_VIEWER)
    jungle_omit_command(view
        "it was configured with JUNGLE_VIEWER=OFF, so write pictures to a file with 'jungle decode'")
    return()
endif()

pkg_check_modules(SDL IMPORTED_TARGET GLOBAL sdl2>=2.0.18 SDL2_ttf>=2.0.18)
if(NOT SDL_FOUND)
    message(FATAL_ERROR "The window needs SDL2 and SDL2_ttf 2.0.18 or later; install libsdl2-dev "
                        "and libsdl2-ttf-dev, or configure with -DJUNGLE_VIEWER=OFF")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(jungle_viewer STATIC ${sources})
target_link_libraries(jungle_viewer PUBLIC jungle_frontends PkgConfig::SDL)
target_link_libraries(jungle_frontends PUBLIC jungle_viewer)
