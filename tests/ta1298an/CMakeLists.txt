jungle_tests(jungle_frontends)
set_property(TEST ta1298an/same_bits ta1298an/set APPEND PROPERTY LABELS slow)
