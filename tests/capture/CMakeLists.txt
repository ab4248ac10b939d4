add_library(capture_fixtures STATIC fixtures.c)
target_link_libraries(capture_fixtures PUBLIC test_support)

jungle_tests(capture_fixtures)
set_property(TEST capture/awkward APPEND PROPERTY LABELS slow)
