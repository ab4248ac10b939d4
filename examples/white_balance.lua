-- Automatic white balance, as on a production line: the cut-offs are set on dark grey and the
-- drives on light grey, in turn, until a tube with unequal guns shows both as neutral.
--
--     jungle run white_balance.lua [PRESET]     saves the result for --preset

---What the colorimeter sees of each gun: its share of the drive, and where it starts to emit.
---@type table<string, {gain: number, onset_v: number}>
local GUNS = {
    red = { gain = 1.00, onset_v = 2.40 },
    green = { gain = 1.12, onset_v = 2.31 },
    blue = { gain = 0.90, onset_v = 2.52 },
}
local DARK, LIGHT = "1a1a1a", "b0b0b0"

local tv = jungle.open("gen:flat")
local pins = tv:chip().pin_for

---How much more light a gun gives than the red one, in volts of drive.
---@param gun string
---@return number
local function excess(gun)
    local own, red = tv:probe("20us", pins[gun], pins.red)
    return GUNS[gun].gain * (own:level().mean - GUNS[gun].onset_v)
        - GUNS.red.gain * (red:level().mean - GUNS.red.onset_v)
end

---Runs to the middle of the next line with picture on it.
local function find_picture()
    local line = tv:scan().line
    tv:run_to_line(line >= 40 and line < 300 and line + 2 or 40)
    tv:run("25us")
end

---@param grey string
local function show(grey)
    tv:signal("color", grey)
    tv:run_fields(1)
    find_picture()
end

---Sets a field to the value at which its gun comes nearest to the red one.
---@param field string
---@param gun string
local function balance(field, gun)
    local function excess_at(value)
        tv:set(field, math.floor(value))
        find_picture()
        return excess(gun)
    end
    local found = jungle.threshold(function(value) return excess_at(value) >= 0 end,
        0, tv:chip().fields[field].max, 0.25)
    assert(found, field .. " has too little range for this tube")
    local above = math.floor(found + 0.5)
    tv:set(field, excess_at(above) < -excess_at(above - 1) and above or above - 1)
end

for _ = 1, 3 do
    show(DARK)
    balance("g_cutoff", "green")
    balance("b_cutoff", "blue")
    show(LIGHT)
    balance("rg_drive", "green")
    balance("b_drive", "blue")
end

for _, field in ipairs({ "g_cutoff", "b_cutoff", "rg_drive", "b_drive" }) do
    print(("%s = %d"):format(field, tv:get(field)))
end
local worst_v = 0
for _, grey in ipairs({ DARK, LIGHT }) do
    show(grey)
    worst_v = math.max(worst_v, math.abs(excess("green")), math.abs(excess("blue")))
end
print(("worst error %.0f mV"):format(worst_v * 1000))
if arg[1] then
    tv:save_preset(arg[1])
end
return worst_v < 0.02
