if(NOT TARGET jungle_viewer)
    return()
endif()

pkg_check_modules(X11 IMPORTED_TARGET x11)
if(NOT X11_FOUND)
    message(STATUS "No libx11-dev: the window's tests are left out")
    return()
endif()

add_library(viewer_desk STATIC desk.c drop.c looks.c)
target_link_libraries(viewer_desk PUBLIC test_support jungle_viewer PkgConfig::X11)
add_dependencies(viewer_desk jungle)
jungle_tests(viewer_desk)
