-- A control's transfer curve: the black level and the gain at the green pin for each of its values.
--
--     jungle run transfer_curve.lua [FIELD [STEP]] > curve.csv

local field = arg[1] or "contrast"
local step = math.tointeger(tonumber(arg[2] or 8)) or error("STEP must be a whole number")

local settled = jungle.open("gen:steps")
settled:get(field) -- a mistyped name stops the script here, with the nearest one
settled:run_to_line(100)
local chip = settled:chip()

---Both ends of the staircase on one line, in volts.
---@param value integer
---@return number black
---@return number white
local function measure(value)
    -- Every point starts from the same moment, so none depends on the one before.
    local tv <close> = settled:copy()
    tv:set(field, value)
    tv:run_to_line(200)
    local line = tv:probe("64us", chip.pin_for.green)
    return line:part("12.5us", "14.5us"):level().mean, line:part("59.5us", "61.5us"):level().mean
end

print(field .. ",black_v,white_v,swing_v")
local max = chip.fields[field:lower()].max
for value = 0, max + step - 1, step do
    local black, white = measure(math.min(value, max))
    print(("%d,%.3f,%.3f,%.3f"):format(math.min(value, max), black, white, white - black))
end
