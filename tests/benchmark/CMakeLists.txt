add_executable(jungle-benchmark main.c block_table.c blocks.c inputs.c stopwatch.c)
target_link_libraries(jungle-benchmark PRIVATE jungle_frontends)
target_compile_definitions(jungle-benchmark PRIVATE
    _DEFAULT_SOURCE JUNGLE_PATH="$<TARGET_FILE:jungle>")
add_dependencies(jungle-benchmark jungle)

# blocks.c times the functions that it names.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS blocks.c)
file(STRINGS blocks.c timed REGEX "^TIME_")
list(TRANSFORM timed REPLACE "^TIME_[A-Z]+\\(([a-z_]+),.*" "LINKER:--wrap=\\1")
target_link_options(jungle-benchmark PRIVATE ${timed})

# That it runs. Its figures are never a test.
add_test(NAME benchmark/runs COMMAND jungle-benchmark --frames 4 --runs 1 --only pal)
add_test(NAME benchmark/blocks COMMAND jungle-benchmark --frames 3 --only blocks)
set_tests_properties(benchmark/runs benchmark/blocks PROPERTIES LABELS benchmark)
set_property(TEST benchmark/blocks APPEND PROPERTY LABELS slow)
