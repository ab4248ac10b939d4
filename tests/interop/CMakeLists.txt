jungle_tests(jungle_frontends)
set_property(TEST interop/hacktv interop/recordings APPEND PROPERTY LABELS slow)
