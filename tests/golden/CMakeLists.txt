jungle_tests(jungle_frontends)

add_test(NAME golden/scenarios
         COMMAND jungle golden check ${PROJECT_SOURCE_DIR}/golden
                 --report ${PROJECT_BINARY_DIR}/golden-report)
set_tests_properties(golden/scenarios PROPERTIES LABELS "golden;slow")
