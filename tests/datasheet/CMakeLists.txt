# Signals and effects leave out the members that they do not need.
add_compile_options(-Wno-missing-field-initializers)

file(GLOB framework CONFIGURE_DEPENDS rig/*.c runner/*.c)
add_library(bench_framework STATIC ${framework})
target_link_libraries(bench_framework PUBLIC jungle_models)

add_executable(jungle-datasheet main.c ${CMAKE_CURRENT_BINARY_DIR}/folders.c)
target_link_libraries(jungle-datasheet PRIVATE bench_framework)
add_custom_target(datasheet-pages)

# A chip is a folder with a rows.csv, which is compiled in, and any number of C files.
file(GLOB tables CONFIGURE_DEPENDS */rows.csv)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${tables})
set(arrays "")
set(entries "")
foreach(table ${tables})
    get_filename_component(folder ${table} DIRECTORY)
    get_filename_component(chip ${folder} NAME)
    file(READ ${table} bytes HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
    string(APPEND arrays "static const unsigned char ${chip}_rows[] = {${bytes}0};\n")
    string(APPEND entries "{\"${chip}\", ${chip}_rows}, ")

    file(GLOB methods CONFIGURE_DEPENDS ${folder}/*.c)
    target_sources(jungle-datasheet PRIVATE ${methods})
    set_source_files_properties(${methods} PROPERTIES COMPILE_DEFINITIONS BENCH_FOLDER="${chip}")

    set(page ${PROJECT_SOURCE_DIR}/docs/chips/${chip}.md)
    set(bench jungle-datasheet --chip ${chip})
    add_custom_target(datasheet-page-${chip} ${bench} --write-page ${page} > ${chip}.csv)
    add_dependencies(datasheet-pages datasheet-page-${chip})
    add_test(NAME datasheet/${chip} COMMAND ${bench} --check-page ${page})
    add_test(NAME datasheet/${chip}-effects COMMAND ${bench} --effects)
    add_test(NAME datasheet/${chip}-rows COMMAND ${bench} --check-rows
             ${PROJECT_SOURCE_DIR}/../shared/datasheets/${chip}/limits.csv)
    set_tests_properties(datasheet/${chip} datasheet/${chip}-effects datasheet/${chip}-rows
                         PROPERTIES LABELS datasheet SKIP_RETURN_CODE 77)
    set_property(TEST datasheet/${chip} APPEND PROPERTY LABELS slow)
endforeach()

file(CONFIGURE OUTPUT folders.c CONTENT [[
#include "tests/datasheet/runner/folders.h"

@arrays@
const bench_folder bench_folders[] = {@entries@{0, 0}};
]] @ONLY)

jungle_tests(bench_framework)
