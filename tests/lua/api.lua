-- Checks of the Lua module: `jungle run api.lua CASE`.

local function near(value, expected, tolerance)
    if not (value and math.abs(value - expected) <= tolerance) then
        error(("%s is not within %g of %g"):format(value, tolerance, expected), 2)
    end
end

local function refuses(words, action, ...)
    local ok, message = pcall(action, ...)
    if ok or not message:find(words, 1, true) then
        error(("expected a refusal with '%s', got '%s'"):format(words, message), 2)
    end
end

local cases = {}

function cases.bus()
    local tv = jungle.open({ bare = true })
    assert(tv:status("por") == 1 and tv:read() & 0x80 ~= 0 and tv:status().por == 0)
    assert(select("#", tv:read()) == 2)
    assert(tv:write({ 0x87, 10, 20, 30 }))
    assert(tv:get("g_cutoff") == 20 and tv:writer("b_cutoff") == "script")
    assert(tv:writer("tint") == "power-on")

    local due = tv:time() + 0.005
    tv:set("tint", 1, due)
    tv:write({ 0x02, 7 }, due + 0.001)
    tv:set({ contrast = 5, bright = 6 })
    assert(tv:get("contrast") == 5 and tv:get("bright") == 6 and tv:get("tint") == 64)
    tv:run(due - tv:time())
    assert(tv:get("tint") == 64)
    tv:run(1 / tv:clock())
    assert(tv:get("tint") == 1)
    tv:run("2ms")
    assert(tv:get("color") == 7)

    tv:save_preset("saved.preset")
    local other = jungle.open()
    other:load_preset("saved.preset")
    for _, field in ipairs(tv:chip().fields) do
        assert(other:get(field.name) == tv:get(field.name), field.name)
    end

    local log <close> = assert(io.open("log.txt", "w"))
    log:write("i2cset -y 1 0x44 4 99\n"):flush()
    other:replay("log.txt")
    other:run("1ms")
    assert(other:get("tint") == 99 and other:writer("tint") == "log")
end

function cases.timing()
    local tv = jungle.open("gen:bars")
    assert(tv:time() < 0)
    tv:run_to_line(101)
    near(tv:time(), 100 * 64e-6, 1e-6)
    tv:run_to_line(102)
    near(tv:time(), 101 * 64e-6, 1e-6)
    tv:run_fields(1)
    near(tv:time(), 313 * 64e-6, 1e-6)
    tv:run_fields(1)
    near(tv:time(), 0.04, 1e-6)
    local seen = tv:reception()
    assert(seen.h_lock and seen.field_hz == 50 and seen.color == "pal")
    near(tv:probe("1ms", "h_out"):frequency(), 15625, 1)
    assert(#tv:diagnose() == 0)
    tv:set("rgb_mute", 1)
    tv:run_frames(2)
    local finding = tv:diagnose()[1]
    assert(finding.field == "rgb_mute" and finding.writer == "script")
end

function cases.pins()
    local tv = jungle.open({ bare = true })
    local tone = jungle.trace(function(t) return 0.25 * math.cos(2 * math.pi * 1e6 * t) end, "1us")
    assert(#tone == 27 and tone[1] == 0.25 and tone[28] == nil and tone.rate == tv:clock())
    tv:drive(61, tone)
    tone = nil -- luacheck: ignore
    local copy = tv:copy()
    tv:close()
    collectgarbage()
    local seen = copy:probe("20us", "cvbs1_in")
    near(seen:tone(1e6).amplitude, 0.25, 1e-5)
    near(seen:phase(seen:part(0.25e-6 + 1e-9), 1e6), -93.3, 0.1)
    near(seen:distortion(1e6), 0, 1e-4)
    near(seen:edge(0, "falling"), 0.25e-6, 1e-9)
    near(seen:pulses(0).period, 1e-6, 1e-9)
    near(seen:part("0.5us", "1.5us"):crest(), 1e-6 - 14 / 27e6, 1e-8)
    assert(seen:edge(1) == nil)
    near(jungle.trace({ 0, 0, 1, 1 }, 1):step(0.5), 1.5, 0.01)

    seen:save("tone.wav")
    copy:drive(61, "tone.wav")
    near(copy:probe("20us", 61):part("5us", "15us"):level().peak_to_peak, 0.5, 0.01)
    copy:hold(61, 1.5)
    near(copy:probe("1us", 61):level().mean, 1.5, 0)
    copy:release(61)
    near(copy:probe("1us", 61):level().mean, 0, 0)

    copy:drive("if_in", jungle.trace({ 0.01 }), jungle.trace({ 0.02 }), 38.9e6)
    local i, q = copy:probe("1us", "if_in")
    near(q[5] / i[5], 2, 1e-6)
    near(jungle.peak(function(x) return -(x - 3) ^ 2 end, 0, 10, 0.01), 3, 0.01)
end

-- Prints the hashes of both frames of a capture, from a board and from a copy that lags it.
function cases.copies()
    local tv = jungle.open({ input = arg[2], rate = "13.5M" })
    tv:run("5ms")
    local copy = tv:copy()
    tv:record("all.y4m")
    local hashes = {}
    for _, board in ipairs({ tv, copy }) do
        board:run_frames(1)
        hashes[#hashes + 1] = board:picture():hash()
        assert(board:run() == false and board:picture().number == 1)
        hashes[#hashes + 1] = board:picture():hash()
    end
    assert(hashes[1] == hashes[3] and hashes[2] == hashes[4])
    print(hashes[1] .. "\n" .. hashes[2])
    refuses("input has ended", tv.set, tv, "tint", 1)
    copy:attach("gen:flat,color=c02020")
    copy:run_frames(8)
    local red, green = copy:picture():mean(300, 200, 100, 100)
    near(red, 0xc0, 10)
    near(green, 0x20, 10)
end

function cases.sound()
    local tv = jungle.open("gen:bars,system=g,tone=2000")
    tv:record("sound.wav")
    local sound = tv:listen("20ms")
    assert(#sound == 960 and sound.rate == 48000)
    near(sound:frequency(), 2000, 5)
    refuses("wired for IF", tv.attach, tv, "gen:bars")
    os.exit(true)
end

function cases.misuse()
    local tv = jungle.open()
    refuses("nearest is 'chip'", jungle.open, { chp = "x" })
    refuses("true or false", jungle.open, { bare = 1 })
    refuses("option 'clock'", jungle.open, { clock = 5 })
    refuses("nearest is 'contrast'", tv.set, tv, "contrst", 1)
    refuses("0 to 127", tv.set, tv, "contrast", 128)
    refuses("whole number", tv.set, tv, "contrast", 1.5)
    refuses("no byte", tv.write, tv, { 0, 256 })
    refuses("never ends", tv.run, tv)
    refuses("negative", tv.run, tv, -1)
    refuses("not finite", tv.run, tv, 0 / 0)
    refuses("too long", tv.probe, tv, 64, 12)
    refuses("no modelled pin 2", tv.probe, tv, 0, 2)
    refuses("is an output", tv.drive, tv, 12, jungle.trace({ 1 }))
    refuses("samples a second", tv.drive, tv, 61, jungle.trace({ 1 }, 48000))
    refuses("no picture yet", tv.picture, tv)
    refuses("only IF input", tv.listen, tv, 1)
    refuses("only the generator", tv.signal, tv, "noise", 1)
    refuses("nowhere", tv.record, tv, "nowhere/x.y4m")
    tv:run_frames(1)
    refuses("not inside", tv:picture().pixel, tv:picture(), 720, 0)
    tv:close()
    refuses("closed", tv.run, tv, 1)
end

cases[arg[1]]()
