jungle_tests()
set_property(TEST manual/examples APPEND PROPERTY LABELS slow)
