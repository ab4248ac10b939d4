jungle_tests(jungle_frontends)
set_property(TEST sweep/sweep APPEND PROPERTY LABELS slow)
