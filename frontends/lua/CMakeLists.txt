pkg_search_module(LUA REQUIRED IMPORTED_TARGET GLOBAL lua5.4 lua-5.4 lua54 lua>=5.4)
file(GLOB sources CONFIGURE_DEPENDS *.c)
target_sources(jungle_frontends PRIVATE ${sources})
target_link_libraries(jungle_frontends PUBLIC PkgConfig::LUA)
