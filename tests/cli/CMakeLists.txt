jungle_tests(jungle_frontends)
set_property(TEST cli/same_bits cli/locking cli/outputs APPEND PROPERTY LABELS slow)
