add_library(toy_board STATIC toy_board.c)
target_link_libraries(toy_board PUBLIC test_support)
jungle_tests(toy_board)
