pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support})
target_link_libraries(test_support PUBLIC PkgConfig::CMOCKA jungle_player)
target_compile_definitions(test_support PUBLIC
    SOURCE_DIR="${PROJECT_SOURCE_DIR}" BUILD_DIR="${PROJECT_BINARY_DIR}")

# Makes a cmocka program and a test of every *_test.c in the calling folder, labelled with that
# folder's name. Further arguments are libraries to link. Exit status 77 means skipped.
function(jungle_tests)
    get_filename_component(folder ${CMAKE_CURRENT_SOURCE_DIR} NAME)
    file(GLOB files CONFIGURE_DEPENDS *_test.c)
    foreach(file ${files})
        get_filename_component(stem ${file} NAME_WE)
        string(REGEX REPLACE "_test$" "" topic ${stem})
        add_executable(${folder}_${stem} ${file})
        target_link_libraries(${folder}_${stem} PRIVATE test_support ${ARGN})
        set_target_properties(${folder}_${stem} PROPERTIES
            RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
        add_test(NAME ${folder}/${topic} COMMAND ${folder}_${stem})
        set_tests_properties(${folder}/${topic} PROPERTIES LABELS ${folder} SKIP_RETURN_CODE 77)
    endforeach()
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite ${suites})
    get_filename_component(folder ${suite} DIRECTORY)
    add_subdirectory(${folder})
endforeach()
