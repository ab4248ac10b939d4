set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A fused multiply-add rounds once where a multiply and an add round twice, so the code says where
# it wants one, and the compiler may make no others. An enclosing project's fast-math is undone too.
add_compile_options(-fno-fast-math -ffp-contract=off -fno-math-errno)
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
                    -Wformat=2 -Wvla)
add_compile_definitions(_XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64 JUNGLE_VERSION="${PROJECT_VERSION}")

# Unoptimised, the simulator is too slow to use, so an enclosing project has to ask for that.
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    add_compile_options(-O3)
endif()
if(JUNGLE_STRICT)
    add_compile_options(-Werror)
endif()
if(JUNGLE_SANITIZE)
    add_compile_options(-fsanitize=${JUNGLE_SANITIZE} -fno-sanitize-recover=all -g)
    add_link_options(-fsanitize=${JUNGLE_SANITIZE})
endif()
