std = "lua54"
read_globals = { "jungle" }
max_line_length = 100
files["examples/jungle.d.lua"] = { globals = { "jungle" }, max_line_length = false }
