jungle_tests()
set_property(TEST manual/examples APPEND PROPERTY LABELS slow)
add_test(NAME manual/pages COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/pages.sh)
set_tests_properties(manual/pages PROPERTIES LABELS manual)
