-- A channel search, as a set's controller does it: step the tuner up until the IF locks, then
-- let the AFT bits, read over the bus, steer it to the middle of the station.
--
--     jungle run aft_search.lua [STATION_MHZ]

local station_hz = (tonumber(arg[1]) or 471.25) * 1e6
local FIRST_HZ, LAST_HZ = 468.25e6, 474.25e6
local COARSE_HZ, FINE_HZ = 500e3, 31.25e3
local REACH_HZ = 3e6 -- the most that the generator can be mistuned

local tv = jungle.open("gen:bars,system=g")
local status = tv:chip().status

---Tunes, waits, and reads the IF's flags.
---@param tuner_hz number
---@return boolean locked
---@return boolean inside the AFT window
---@return boolean tuned_high
local function tune(tuner_hz)
    tv:signal("tuning", math.max(-REACH_HZ, math.min(REACH_HZ, station_hz - tuner_hz)))
    tv:run("20ms")
    local bytes = { tv:read() }
    local function flag(name)
        return bytes[status[name].address + 1] >> status[name].lsb & 1 == 1
    end
    return flag("if_lock"), flag("aft_w"), not flag("aft_c")
end

-- While searching, the IF oscillator is held to the crystal and not to what it receives.
tv:set({ vco_m = 0, aft_s = 1 })

local tuner_hz = FIRST_HZ
while not tune(tuner_hz) do
    tuner_hz = tuner_hz + COARSE_HZ
    if tuner_hz > LAST_HZ then
        print("no station")
        return false
    end
end
print(("locked at %.3f MHz"):format(tuner_hz / 1e6))

local step_hz, inside = COARSE_HZ, false
local _, _, was_high = tune(tuner_hz)
while step_hz >= FINE_HZ and tuner_hz >= FIRST_HZ and tuner_hz <= LAST_HZ do
    tuner_hz = tuner_hz + (was_high and -step_hz or step_hz)
    local _, within, high = tune(tuner_hz)
    if high ~= was_high then
        step_hz = step_hz / 2
    end
    inside, was_high = within, high
end
tv:set("vco_m", 1)
print(("tuned to %.3f MHz, %+.0f kHz from the station"):format(tuner_hz / 1e6,
    (tuner_hz - station_hz) / 1e3))
return inside
