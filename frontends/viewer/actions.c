#include "frontends/viewer/actions.h"

#include "jungle/generator.h"
#include "sim/choices.h"
#include "sim/dsp/maths.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void show_toast(viewer *v, argb color, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(v->toast, sizeof v->toast, format, arguments);
    va_end(arguments);
    const double characters_per_s = 18;
    v->toast_color = color;
    v->toast_until_s = v->now_s + 2 + (double)strlen(v->toast) / characters_per_s;
}

static void ask(request *what, double value)
{
    *what = (request){what->serial + 1, value};
}

static bool refused_as_live(viewer *v)
{
    if (v->readout.live) {
        show_toast(v, COLOR_CHANGED, "A live input cannot be wound; record it to a file first");
    }
    return v->readout.live;
}

void toggle_pause(viewer *v)
{
    if (!v->readout.ended) {
        v->wishes.paused = !v->wishes.paused;
    } else if (!refused_as_live(v)) {
        v->wishes.paused = false;
        seek_to(v, 0);
    }
}

void step_fields(viewer *v, int fields)
{
    if (!v->wishes.paused && !v->readout.ended) {
        v->wishes.paused = true;
    } else if (fields > 0 || !refused_as_live(v)) {
        v->wishes.paused = true;
        v->wishes.steps += fields;
    }
}

void seek_to(viewer *v, double time_s)
{
    if (!refused_as_live(v)) {
        ask(&v->wishes.seek, greater(time_s, 0));
    }
}

void toggle_loop(viewer *v)
{
    if (!refused_as_live(v)) {
        v->wishes.loop = !v->wishes.loop;
    }
}

void open_input(viewer *v, const char *input)
{
    snprintf(v->wishes.input, sizeof v->wishes.input, "%s", input);
    ask(&v->wishes.open, 0);
}

/* The probes follow the focus to another chip: to the pins of the same use or name. */
static void move_probes(viewer *v)
{
    const jungle_chip *chip = focused_chip(v);
    for (int i = 0; i < SCOPE_CHANNELS; i++) {
        const jungle_pin *old = v->wishes.scope.pins[i];
        const jungle_pin *found = NULL;
        for (size_t n = 0; old && n < chip->pin_count && !found; n++) {
            found = strcmp(chip->pins[n].name, old->name) == 0 ? &chip->pins[n] : NULL;
        }
        if (old && old->use != JUNGLE_USE_OTHER) {
            found = jungle_chip_pin_for(chip, old->use);
        }
        v->wishes.scope.pins[i] = found;
    }
    if (v->probes != PROBES_CHOSEN) {
        const sweep_setup before = v->wishes.scope;
        choose_probes(v, v->probes);
        v->wishes.scope.trigger = before.trigger;
        v->wishes.scope.division_s = before.division_s;
    }
}

void focus_set(viewer *v, int set)
{
    if (v->wishes.chips[set]) {
        v->wishes.focus = set;
        v->selected_field = v->selected_field
                                ? jungle_chip_field(focused_chip(v), v->selected_field->name, NULL)
                                : NULL;
        move_probes(v);
    }
}

static bool can_receive(const viewer *v, const jungle_chip *chip)
{
    return chip->takes_if || v->readout.source.signal != JUNGLE_SIGNAL_IF || v->readout.generated;
}

void choose_chip(viewer *v, int set, const jungle_chip *chip)
{
    if (chip && !can_receive(v, chip)) {
        show_toast(v, COLOR_CHANGED, "The %s has no IF stage; open a baseband capture to try it",
                   chip->name);
        return;
    }
    v->wishes.chips[set] = chip;
    focus_set(v, chip ? set : 0);
}

static const jungle_chip *chip_after(const viewer *v, const jungle_chip *chip)
{
    size_t index = 0;
    while (jungle_chip_at(index) != chip) {
        index++;
    }
    do {
        index = jungle_chip_at(index + 1) ? index + 1 : 0;
    } while (jungle_chip_at(index) != chip && !can_receive(v, jungle_chip_at(index)));
    return jungle_chip_at(index);
}

void next_chip(viewer *v)
{
    choose_chip(v, v->wishes.focus, chip_after(v, focused_chip(v)));
}

void toggle_comparison(viewer *v)
{
    choose_chip(v, 1, v->wishes.chips[1] ? NULL : chip_after(v, v->wishes.chips[0]));
}

void cycle_power(viewer *v)
{
    v->wishes.paused = false;
    ask(&v->wishes.power, 0);
}

static int write_index(const rig_wishes *wishes, const jungle_field *field)
{
    int index = 0;
    while (index < wishes->write_count &&
           (wishes->writes[index].field != field || wishes->writes[index].set != wishes->focus)) {
        index++;
    }
    return index;
}

int field_value(const viewer *v, const jungle_field *field)
{
    const int index = write_index(&v->wishes, field);
    const set_readout *set = focused_set(v);
    const bool known = set->chip == focused_chip(v);
    /* A write shows as wished until it has crossed the bus, which takes long during a run-in. */
    if (index < v->wishes.write_count && (field_writer(v, field) <= JUNGLE_WRITER_FIRMWARE ||
                                          v->wishes.writes[index].serial > v->readout.serial ||
                                          v->now_s < v->written_s + SETTLE_S)) {
        return v->wishes.writes[index].value;
    }
    return known ? set->values[field - set->chip->fields] : field->reset;
}

jungle_writer field_writer(const viewer *v, const jungle_field *field)
{
    const set_readout *set = focused_set(v);
    return set->chip == focused_chip(v) ? (jungle_writer)set->writers[field - set->chip->fields]
                                        : JUNGLE_WRITER_POWER_ON;
}

void write_field(viewer *v, const jungle_field *field, int value)
{
    rig_wishes *wishes = &v->wishes;
    const int index = write_index(wishes, field);
    value = (int)clamp(value, 0, jungle_field_max(field));
    if (index < MAX_WRITES && (index == wishes->write_count || value != field_value(v, field))) {
        wishes->writes[index] = (field_write){wishes->focus, field, value, wishes->serial + 1};
        v->written_s = v->now_s;
        wishes->write_count += index == wishes->write_count;
    }
}

void release_field(viewer *v, const jungle_field *field)
{
    rig_wishes *wishes = &v->wishes;
    int kept = 0;
    for (int i = 0; i < wishes->write_count; i++) {
        const field_write each = wishes->writes[i];
        if (each.set != wishes->focus || (field && each.field != field)) {
            wishes->writes[kept++] = each;
        }
    }
    wishes->release.serial += kept != wishes->write_count;
    wishes->write_count = kept;
}

int key_named(const char *name)
{
    for (int key = 0; key < MAX_KEYS && jungle_generator_key_at((size_t)key); key++) {
        if (strcmp(jungle_generator_key_at((size_t)key)->name, name) == 0) {
            return key;
        }
    }
    return -1;
}

int key_choice_count(int key)
{
    const int count = choices_count(jungle_generator_key_at((size_t)key)->choices);
    /* The last pattern is a file, whose path only the command line can give. */
    return count - (key == key_named("pattern"));
}

double key_value(const viewer *v, int key)
{
    const bool just_turned = v->turned_serial[key] > v->readout.serial;
    return just_turned ? v->wishes.keys[key].value : v->readout.keys[key];
}

void turn_key(viewer *v, int key, double value)
{
    if (value != key_value(v, key)) {
        ask(&v->wishes.keys[key], value);
        v->turned_serial[key] = v->wishes.serial + 1;
    }
}

void next_choice(viewer *v, const char *name)
{
    const int key = key_named(name);
    if (!v->readout.generated || key < 0) {
        show_toast(v, COLOR_CHANGED, "Only the test transmission has a %s to choose", name);
        return;
    }
    const double next = key_value(v, key) + 1;
    turn_key(v, key, next < key_choice_count(key) ? next : 0);
}

double step_1_2_5(double value, int steps)
{
    static const double series[] = {1, 2, 5};
    const int place = (int)floor(3 * log10(value) + 0.5) + steps;
    const int decade = (int)floor(place / 3.0);
    return series[place - 3 * decade] * pow(10, decade);
}

void step_timebase(viewer *v, int steps)
{
    sweep_setup *scope = &v->wishes.scope;
    scope->division_s = clamp(step_1_2_5(scope->division_s, steps), 100e-9, 5e-3);
}

void choose_trigger(viewer *v, trigger_kind trigger)
{
    if (trigger != v->wishes.scope.trigger) {
        v->wishes.scope.trigger = trigger;
        v->wishes.scope.division_s = trigger == TRIGGER_LINE ? 10e-6 : 5e-3;
    }
}

void pick_line(viewer *v, int line)
{
    const int lines = lines_per_frame(focused_set(v)->reception.field_hz);
    choose_trigger(v, TRIGGER_LINE);
    v->wishes.scope.line = ((line - 1) % lines + lines) % lines + 1;
    v->line_marked_until_s = v->now_s + 2;
}

void choose_probes(viewer *v, probe_set probes)
{
    static const jungle_pin_use uses[][SCOPE_CHANNELS] = {
        [PROBES_VIDEO] = {JUNGLE_USE_VIDEO_IN, JUNGLE_USE_RED, JUNGLE_USE_GREEN, JUNGLE_USE_BLUE},
        [PROBES_DEFLECTION] = {JUNGLE_USE_H_OUT, JUNGLE_USE_SANDCASTLE, JUNGLE_USE_V_OUT,
                               JUNGLE_USE_EAST_WEST}};
    for (int i = 0; i < SCOPE_CHANNELS; i++) {
        v->wishes.scope.pins[i] = jungle_chip_pin_for(focused_chip(v), uses[probes][i]);
        v->channels[i].manual = false;
    }
    const bool again = probes == v->probes && v->wishes.scope.trigger == TRIGGER_FIELD;
    choose_trigger(v, probes == PROBES_VIDEO || again ? TRIGGER_LINE : TRIGGER_FIELD);
    v->probes = probes;
}
