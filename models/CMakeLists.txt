jungle_layer(models)
target_link_libraries(jungle_models PUBLIC jungle_sim)

# The catalogue lists every boards/NAME_board.c, so adding a chip edits no other file.
file(GLOB boards CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/boards boards/*_board.c)
list(TRANSFORM boards REPLACE "\\.c$" "")
set(default ${boards})
list(FILTER default INCLUDE REGEX "^tb126[12]f_")
list(PREPEND boards ${default})
list(REMOVE_DUPLICATES boards)
set(declarations "")
set(entries "")
foreach(board ${boards})
    string(APPEND declarations "extern const board_class ${board};\n")
    string(APPEND entries "&${board}, ")
endforeach()
file(CONFIGURE OUTPUT board_catalogue.c CONTENT [[
#include "models/board_class.h"

@declarations@
const board_class *const board_catalogue[] = {@entries@NULL};
]] @ONLY)
target_sources(jungle_models PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/board_catalogue.c)
