add_executable(jungle-benchmark main.c inputs.c stopwatch.c)
target_link_libraries(jungle-benchmark PRIVATE jungle_frontends)
target_compile_definitions(jungle-benchmark PRIVATE
    _DEFAULT_SOURCE JUNGLE_PATH="$<TARGET_FILE:jungle>")
add_dependencies(jungle-benchmark jungle)

# That it runs. Its figures are never a test.
add_test(NAME benchmark/runs COMMAND jungle-benchmark --frames 4 --runs 1 --only pal)
set_tests_properties(benchmark/runs PROPERTIES LABELS benchmark)
