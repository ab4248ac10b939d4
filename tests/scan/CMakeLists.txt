add_library(scan_test_set STATIC test_set.c)
target_link_libraries(scan_test_set PUBLIC test_support)
jungle_tests(scan_test_set)
