-- The pull-in range of the colour loop: how far off the subcarrier may be when a signal appears,
-- and still be locked to.
--
--     jungle run apc_pull_in.lua [CHIP]

local RESOLUTION_HZ, FAR_HZ = 50, 3200
local PATIENCE_FIELDS = 24

-- A set that is already locked in line and field, with no burst to lock its colour to.
local waiting = jungle.open({ input = "gen:bars,burst=0,chroma=0", chip = arg[1] })
if waiting:chip().name:find("^tb126") then
    waiting:set("color_system", 4) -- PAL, so that no time goes on searching
end
waiting:run(0)

---@param offset_hz number
---@return boolean
local function pulls_in(offset_hz)
    local tv <close> = waiting:copy()
    tv:signal("subcarrier", offset_hz)
    tv:signal("burst", 1)
    tv:signal("chroma", 1)
    for _ = 1, PATIENCE_FIELDS do
        tv:run_fields(1)
        if tv:reception().color == "pal" then
            return true
        end
    end
    return false
end

local low = jungle.threshold(pulls_in, 0, -FAR_HZ, RESOLUTION_HZ)
local high = jungle.threshold(pulls_in, 0, FAR_HZ, RESOLUTION_HZ)
assert(low and high, "the loop locks at every offset, or at none")
print(("pull-in range: %+.0f Hz to %+.0f Hz"):format(low, high))
