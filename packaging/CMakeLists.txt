# What `cmake --install` and CPack deliver.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/jungle)
install(TARGETS jungle_shared jungle_static EXPORT jungle)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/jungle TYPE INCLUDE)
install(EXPORT jungle NAMESPACE jungle:: FILE jungle-config.cmake DESTINATION ${package_dir})
write_basic_package_version_file(jungle-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/jungle-config-version.cmake DESTINATION ${package_dir})

# Paths are relative to the file, so the tree may be installed under any prefix, or moved.
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(REMOVE_DUPLICATES JUNGLE_NEEDS_LDFLAGS)
list(JOIN JUNGLE_NEEDS_LDFLAGS " " pc_private_libs)
configure_file(jungle.pc.in jungle.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/jungle.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC OPTIONAL)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples TYPE DOC)

if(JUNGLE_PROGRAM)
    install(TARGETS jungle)
endif()

# The man page and the completion are printed from the tables that the program itself parses by.
if(JUNGLE_PROGRAM AND (NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR))
    foreach(kind man_page completion)
        add_executable(print_${kind} ${kind}.c)
        target_link_libraries(print_${kind} PRIVATE jungle_frontends)
        set_target_properties(print_${kind} PROPERTIES
            RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    endforeach()
    add_custom_command(OUTPUT jungle.1 COMMAND print_man_page > jungle.1 DEPENDS print_man_page)
    add_custom_command(OUTPUT jungle.bash
        COMMAND print_completion ${CMAKE_CURRENT_SOURCE_DIR}/completion.bash > jungle.bash
        DEPENDS print_completion completion.bash)
    add_custom_target(manual ALL DEPENDS jungle.1 jungle.bash)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/jungle.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/jungle.bash RENAME jungle
            DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The jungle project")
set(CPACK_PACKAGE_DESCRIPTION "Sampled composite video or IF and I2C traffic go in, and RGB, sound \
and\ndeflection come out. Has the program, the library and its headers.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION video)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
if(JUNGLE_PROGRAM AND JUNGLE_VIEWER)
    set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core)
endif()
# Only to link the static library.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libsndfile1-dev, libflac-dev, libpng-dev, libjansson-dev, libsqlite3-dev")
include(CPack)
