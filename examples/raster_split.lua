-- A raster split: a bus write timed to act in the middle of a line, as demo coders do with a video
-- chip's registers. The picture is brighter from there on.
--
--     jungle run raster_split.lua [OUT.png]

local LINE, AFTER_0H_S = 160, 36e-6

local tv = jungle.open("gen:flat,color=404040")
tv:run_to_line(20)
local normal = tv:get("bright")

-- A write takes four lines on the wire. Given a time, it is started early enough to act then.
local scan = tv:scan()
local split_s = scan.start + (LINE - scan.line) * scan.period + AFTER_0H_S
for _, field_s in ipairs({ 0, 313 * scan.period }) do
    tv:set("bright", normal + 40, split_s + field_s)
    tv:set("bright", normal, split_s + field_s + 80 * scan.period)
end
tv:run_frames(1)
local picture = tv:picture()
picture:save(arg[1] or "split.png")

local before = picture:pixel(picture.width // 2, 100)
for y = 100, picture.height - 1 do
    for x = 40, picture.width - 40 do
        if picture:pixel(x, y) > before + 20 then
            print(("the split is at x = %d, y = %d"):format(x, y))
            return x > 40
        end
    end
end
return false
