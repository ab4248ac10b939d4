/* The same bits however they are asked for; changes while running; bad specifications. */
#include "tests/generator/signal.h"

enum {
    COUNT = 90000
};

/* Between them these reach every kernel, at lengths that vary with the rate. */
static const struct {
    const char *spec;
    double rate_hz;
} cases[] = {
    {"card", 27e6},
    {"card,standard=secam,signal=yc,hum=0.1,ghost=0.3", 17734475},
    {"crosshatch,standard=secam,wobble=0.02,wobble-rate=200,line-rate=2000,dropouts=5000", 40e6},
    {"rainbow,standard=pal-m,noise=0.02", 2e6},
    {"bars,system=b,second=a2,tuning=12345,ghost=0.2,ghost-phase=40,ghost-delay=30,line-rate=2000",
     27e6},
    {"bars,system=l,second=nicam,noise=0.1,ghost=1,ghost-delay=29.99,wobble=0.02", 13.5e6},
};

static jungle_generator *open_case(size_t index, jungle_cpu cpu, int64_t first)
{
    return open_or_fail((jungle_generator_options){.spec = cases[index].spec,
                                                   .rate_hz = cases[index].rate_hz,
                                                   .first_sample = first,
                                                   .cpu = cpu});
}

static void cuts_and_instruction_sets_change_no_bit(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        jungle_generator *plain = open_case(i, JUNGLE_CPU_C, -7001);
        const recording expected = take(plain, COUNT);
        for (jungle_cpu cpu = JUNGLE_CPU_C; cpu <= JUNGLE_CPU_NEON; cpu++) {
            if (!jungle_cpu_available(cpu)) {
                continue;
            }
            jungle_generator *generator = open_case(i, cpu, -7001);
            for (size_t done = 0, size = 1; done < COUNT; size = size * 7 % 4999) {
                const recording piece = take(generator, size < COUNT - done ? size : COUNT - done);
                assert_same(piece,
                            (recording){{expected.planes[0] + done, expected.planes[1] + done},
                                        .count = piece.count});
                done += piece.count;
                discard(piece);
            }
            jungle_generator_close(generator);
        }
        discard(expected);
        jungle_generator_close(plain);
    }
}

static void baseband_does_not_depend_on_where_it_started(void **state)
{
    (void)state;
    for (size_t i = 0; i < 4; i++) {
        jungle_generator *generator = open_case(i, JUNGLE_CPU_BEST, -50000);
        discard(take(generator, 93211));
        const recording run_in = take(generator, COUNT);
        assert_true(jungle_generator_seek(generator, 43211, NULL));
        const recording sought = take(generator, COUNT);
        assert_same(run_in, sought);
        discard(run_in);
        discard(sought);
        jungle_generator_close(generator);
    }
}

static void the_run_in_is_the_same_signal_earlier(void **state)
{
    (void)state;
    /* PAL repeats after eight fields. */
    jungle_generator *generator =
        open_or_fail((jungle_generator_options){.spec = "bars", .first_sample = -4 * 1080000});
    const recording early = take(generator, COUNT);
    const recording late = record(27e6, 4, "bars");
    for (size_t i = 0; i < COUNT; i++) {
        assert_near(early.planes[0][i], late.planes[0][i], 1e-5);
    }
    discard(early);
    discard(late);
    jungle_generator_close(generator);
}

static void a_copy_runs_on_alike_and_alone(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        jungle_generator *generator = open_case(i, JUNGLE_CPU_BEST, 0);
        discard(take(generator, 77777));
        jungle_generator *copy = jungle_generator_copy(generator, NULL);
        const recording original = take(generator, COUNT);
        jungle_generator_close(generator);
        const recording copied = take(copy, COUNT);
        assert_same(original, copied);
        discard(original);
        discard(copied);
        jungle_generator_close(copy);
    }
}

static void a_changed_key_acts_from_the_next_sample(void **state)
{
    (void)state;
    jungle_generator *changed =
        open_or_fail((jungle_generator_options){.spec = "ramp,system=b", .rate_hz = 20e6});
    jungle_generator *direct = open_or_fail(
        (jungle_generator_options){.spec = "bars,system=b,noise=0.1,ghost=0.5", .rate_hz = 20e6});
    discard(take(changed, 55555));
    discard(take(direct, 55555));
    assert_true(jungle_generator_set(changed, "pattern", "bars", NULL));
    assert_true(jungle_generator_set(changed, "noise", "0.1", NULL));
    assert_true(jungle_generator_set_number(changed, "ghost", 0.5, NULL));
    assert_false(jungle_generator_set_number(changed, "ghost", NAN, NULL));
    assert_false(jungle_generator_set(changed, "signal", "cvbs", NULL));
    assert_false(jungle_generator_set(changed, "file", "no such.png", NULL));
    double ghost = 0;
    assert_true(jungle_generator_get_number(changed, "ghost", &ghost));
    assert_near(ghost, 0.5, 0);
    const recording a = take(changed, COUNT);
    const recording b = take(direct, COUNT);
    assert_same(a, b);
    discard(a);
    discard(b);
    jungle_generator_close(changed);
    jungle_generator_close(direct);
}

static void turning_the_tuning_or_line_rate_makes_no_jump(void **state)
{
    (void)state;
    jungle_generator *generator =
        open_or_fail((jungle_generator_options){.spec = "ramp,system=b,sound=0,tuning=10k"});
    discard(take(generator, 1728 * 100 + 900));
    jungle_generator *unchanged = jungle_generator_copy(generator, NULL);
    assert_true(jungle_generator_set(generator, "tuning", "-77k", NULL));
    assert_true(jungle_generator_set(generator, "line-rate", "300", NULL));
    const recording a = take(generator, 1);
    const recording b = take(unchanged, 1);
    assert_near(a.planes[0][0], b.planes[0][0], 1e-3);
    assert_near(a.planes[1][0], b.planes[1][0], 1e-3);
    discard(a);
    discard(b);
    jungle_generator_close(generator);
    jungle_generator_close(unchanged);
}

static void the_tables_describe_what_is_accepted(void **state)
{
    (void)state;
    jungle_generator *generator =
        open_or_fail((jungle_generator_options){.spec = "flat,signal=if"});
    for (size_t i = 0; jungle_generator_key_at(i); i++) {
        const jungle_generator_key *key = jungle_generator_key_at(i);
        if (key->kind != JUNGLE_KEY_NUMBER) {
            continue;
        }
        assert_false(jungle_generator_set_number(generator, key->name, key->high + 1, NULL));
        assert_true(jungle_generator_set(generator, key->name, key->initial, NULL));
        assert_true(jungle_generator_set_number(generator, key->name, key->low, NULL));
        assert_true(jungle_generator_set_number(generator, key->name, key->high, NULL));
    }
    for (size_t i = 0; jungle_generator_pattern_at(i + 1); i++) {
        double index = -1;
        assert_true(
            jungle_generator_set(generator, "pattern", jungle_generator_pattern_at(i)->name, NULL));
        assert_true(jungle_generator_get_number(generator, "pattern", &index));
        assert_near(index, (double)i, 0);
        const recording extreme = take(generator, 20000);
        assert_between(jungle_measure_level(whole(extreme, 0)).rms, 1, 1e4);
        discard(extreme);
    }
    jungle_generator_close(generator);
}

static void standard_and_system_imply_each_other(void **state)
{
    (void)state;
    static const struct {
        const char *spec;
        jungle_generator_info info;
    } expected[] = {
        {"", {JUNGLE_SIGNAL_CVBS, JUNGLE_SYSTEM_UNKNOWN, JUNGLE_COLOR_PAL, 50, 0.04, 27e6}},
        {JUNGLE_TEST_TRANSMISSION,
         {JUNGLE_SIGNAL_IF, JUNGLE_SYSTEM_B, JUNGLE_COLOR_PAL, 50, 0.04, 27e6}},
        {"BARS,System=M",
         {JUNGLE_SIGNAL_IF, JUNGLE_SYSTEM_M, JUNGLE_COLOR_NTSC, 60, 1.001 / 30, 27e6}},
        {"bars,standard=secam,signal=if,scan=progressive,",
         {JUNGLE_SIGNAL_IF, JUNGLE_SYSTEM_L, JUNGLE_COLOR_SECAM, 50, 624 * 64e-6, 27e6}},
    };
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        jungle_generator *generator =
            open_or_fail((jungle_generator_options){.spec = expected[i].spec});
        const jungle_generator_info *info = jungle_generator_describe(generator);
        assert_int_equal(info->signal, expected[i].info.signal);
        assert_int_equal(info->system, expected[i].info.system);
        assert_int_equal(info->color, expected[i].info.color);
        assert_int_equal(info->field_hz, expected[i].info.field_hz);
        assert_near(info->frame_s, expected[i].info.frame_s, 1e-12);
        jungle_generator_close(generator);
    }
}

static void mistakes_are_named_with_a_remedy(void **state)
{
    (void)state;
    static const struct {
        jungle_generator_options options;
        const char *words;
    } mistakes[] = {
        {{.spec = "barz"}, "no pattern 'barz'; choose from card|bars"},
        {{.spec = "bars,nois=1"}, "try 'noise'"},
        {{.spec = "bars,secam"}, "KEY=VALUE"},
        {{.spec = "bars,noise=lots"}, "give a number"},
        {{.spec = "bars,noise=30"}, "from 0 to 1 V"},
        {{.spec = "flat,color=12345"}, "six hex digits"},
        {{.spec = "file"}, "name one"},
        {{.spec = "no,such.png,standard=ntsc"}, "cannot open no,such.png"},
        {{.spec = "bars,system=b,audio=missing.wav"}, "cannot read missing.wav as sound"},
        {{.spec = "bars,system=m,second=nicam"}, "system m has no nicam"},
        {{.spec = "bars,system=b", .rate_hz = 8e6}, "13.5M to 1G"},
        {{.rate_hz = NAN}, "2M to 1G"},
        {{.carrier_hz = 14e6}, "raise the rate"},
        {{.first_sample = INT64_MIN}, "so far from time 0"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        jungle_error error;
        assert_null(jungle_generator_open(&mistakes[i].options, &error));
        if (!strstr(error.message, mistakes[i].words) || !strstr(error.message, "; ")) {
            fail_msg("expected '%s' in: %s", mistakes[i].words, error.message);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cuts_and_instruction_sets_change_no_bit),
        cmocka_unit_test(baseband_does_not_depend_on_where_it_started),
        cmocka_unit_test(the_run_in_is_the_same_signal_earlier),
        cmocka_unit_test(a_copy_runs_on_alike_and_alone),
        cmocka_unit_test(a_changed_key_acts_from_the_next_sample),
        cmocka_unit_test(turning_the_tuning_or_line_rate_makes_no_jump),
        cmocka_unit_test(the_tables_describe_what_is_accepted),
        cmocka_unit_test(standard_and_system_imply_each_other),
        cmocka_unit_test(mistakes_are_named_with_a_remedy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
