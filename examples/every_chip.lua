-- One capture through every chip: what each makes of it, and its picture as CHIP.png.
--
--     jungle run every_chip.lua [INPUT [RATE]]

local input, rate = arg[1] or "gen:card", arg[2]

---@param chip jungle.Chip
---@return string
local function receive(chip)
    local tv <close> = jungle.open({ input = input, rate = rate, chip = chip.name })
    tv:run_frames(1)
    local seen, picture = tv:reception(), tv:picture()
    picture:save(chip.name .. ".png")
    return ("%-10s %d Hz  %-9s  mean RGB %3.0f %3.0f %3.0f"):format(
        seen.h_lock and "locked" or "not locked", seen.field_hz, seen.color, picture:mean())
end

-- One chip's refusal, of IF input for example, should not stop the others.
local any_worked = false
for _, chip in ipairs(jungle.chips()) do
    local worked, report = pcall(receive, chip)
    any_worked = any_worked or worked
    print(("%-9s %s"):format(chip.name, report))
end
return any_worked
