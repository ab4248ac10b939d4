# The reference for cross_check.sh, which builds the same program in other ways from core/.
add_executable(core-hashes core_hashes.c)
target_link_libraries(core-hashes PRIVATE jungle_models jungle_stimuli)
# Compiled here only so that the warnings and the static analysis cover it.
add_library(core_no_media OBJECT core/no_media.c)
target_link_libraries(core_no_media PRIVATE jungle_sim)
