# Compiles the engine and the models once more into `program`, to be optimised as a whole. A span
# passes through some fifty small functions, and inlining them across files saves a few per cent.
# The libraries stay ordinary, which keeps the tests quick to link. Only gcc has been tuned.
function(jungle_optimise_whole program)
    if(NOT CMAKE_C_COMPILER_ID STREQUAL GNU OR NOT CMAKE_BUILD_TYPE STREQUAL Release
       OR JUNGLE_SANITIZE)
        return()
    endif()
    include(CheckIPOSupported)
    check_ipo_supported(RESULT supported)
    if(NOT supported)
        return()
    endif()
    set(flags -flto=auto -finline-limit=2000 --param=large-stack-frame-growth=100000
              --param=inline-unit-growth=100)
    get_target_property(engine jungle_sim SOURCES)
    get_target_property(models jungle_models SOURCES)
    set(sources ${engine} ${models})
    list(FILTER sources EXCLUDE REGEX "TARGET_OBJECTS|board_catalogue")
    add_library(${program}_whole OBJECT ${sources})
    set_target_properties(${program}_whole PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
    target_compile_options(${program}_whole PRIVATE ${flags})
    target_link_libraries(${program}_whole PRIVATE jungle_models)
    target_link_libraries(${program} PRIVATE ${program}_whole)
    target_link_options(${program} PRIVATE ${flags})
endfunction()
