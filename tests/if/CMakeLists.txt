add_library(if_viewing STATIC viewing.c)
target_link_libraries(if_viewing PUBLIC test_support jungle_frontends)

jungle_tests(if_viewing)
set_property(TEST if/hacktv if/m52778sp if/reception APPEND PROPERTY LABELS slow)
