jungle_tests()
set_property(TEST lua/examples APPEND PROPERTY LABELS slow)
