# package.sh builds the tree twice more, so CI runs it and ctest does not.
if(NOT JUNGLE_SANITIZE AND NOT CMAKE_CROSSCOMPILING)
    add_test(NAME install/tree COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tree.sh ${PROJECT_BINARY_DIR})
    set_tests_properties(install/tree PROPERTIES LABELS install ENVIRONMENT CC=${CMAKE_C_COMPILER})
endif()
