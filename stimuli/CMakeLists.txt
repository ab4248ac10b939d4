pkg_check_modules(STIMULI_LIBRARIES REQUIRED IMPORTED_TARGET GLOBAL
                  sndfile flac libpng jansson sqlite3)

jungle_layer(stimuli)
target_link_libraries(jungle_stimuli PUBLIC jungle_sim PkgConfig::STIMULI_LIBRARIES)
