/* Styled tracks, a user's own circuit, and the telemetry that a race can be rated by. */
#include "support/telemetry_files.h"

#include <math.h>
#include <string.h>

#include "descant/random.h"

static const char *const styles[] = {"circuit", "kart", "rally", "stunt"};

static Reply design(const char *fields) {
    return post("/v1/tracks", "{'evaluations': 60, %s}", fields);
}

static double item_at(Reply reply, const char *field, size_t index) {
    return json_number_value(json_array_get(at(reply, field), index));
}

static double coordinate(const json_t *line, size_t point, size_t axis) {
    return json_number_value(json_array_get(json_array_get(line, point), axis));
}

static int count_sections(Reply track, const char *kind) {
    int count = 0;
    for (size_t index = 0; index < json_array_size(at(track, "sections")); index++) {
        count += strcmp(text_at(track, text("sections/%zu/kind", index)), kind) == 0;
    }
    return count;
}

/* By brute force. Points within a loop's length of each other along the road are passed over. */
static int count_passes_overhead(Reply track) {
    const json_t *line = at(track, "centerline");
    size_t count = json_array_size(line) - 1;
    int overhead = 0;
    for (size_t a = 0; a < count; a += 2) {
        for (size_t b = a + 56; b < count && b + 56 < a + count; b += 2) {
            double apart = hypot(coordinate(line, a, 0) - coordinate(line, b, 0),
                                 coordinate(line, a, 1) - coordinate(line, b, 1));
            if (apart < 40 &&
                apart < (item_at(track, "widths", a) + item_at(track, "widths", b)) / 2) {
                assert_between(fabs(coordinate(line, a, 2) - coordinate(line, b, 2)), 5, 40);
                overhead++;
            }
        }
    }
    return overhead;
}

static const char *oval_of(double length) {
    Buffer points = {0};
    for (int point = 0; point < 48; point++) {
        buffer_printf(&points, "%s[%f, %f, 0]", point ? ", " : "",
                      length / 4.844 * cos(point * M_PI / 24),
                      length / 9.688 * sin(point * M_PI / 24));
    }
    return text("[%s]", (char *)keep(points.data));
}

TEST(every_style_closes_keeps_clear_of_itself_and_differs_by_seed) {
    assert_int_equal(json_array_size(at(get("/v1/styles"), "tracks")), COUNT_OF(styles));
    for (size_t style = 0; style < COUNT_OF(styles); style++) {
        double last_length = 0;
        for (int seed = 1; seed <= 2; seed++) {
            Reply track =
                expect(201, design(text("'style': '%s', 'seed': %d", styles[style], seed)));
            const json_t *line = at(track, "centerline");
            assert_null(at(track, "tiles"));
            assert_true(json_equal(json_array_get(line, 0),
                                   json_array_get(line, json_array_size(line) - 1)));
            bool stunt = strcmp(styles[style], "stunt") == 0;
            assert_int_equal(count_passes_overhead(track) > 0, stunt);
            assert_int_equal(count_sections(track, "loop") > 0 && count_sections(track, "jump") > 0,
                             stunt);
            assert_true(stunt || count_sections(track, "hairpin") > 0);
            assert_true(fabs(number_at(track, "length") - last_length) > 0.5);
            last_length = number_at(track, "length");
        }
    }
}

TEST(a_lap_takes_as_long_as_asked_on_races_of_another_seed) {
    static const struct {
        const char *fields;
        double seconds;
    } cases[] = {
        {"'style': 'circuit', 'car': {'top_speed': 90, 'grip': 4}", 45},
        {"'style': 'kart', 'laps': 1", 20},
        {"'style': 'rally', 'car': {'grip': 0.6}, 'player_type': 'beginners'", 150},
        {"'style': 'stunt', 'road_width': 10, 'car': {'top_speed': 35}, 'designer': 'evolution'",
         60},
        {"'designer': 'random'", 100},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        double seconds = cases[index].seconds;
        Reply track = expect(
            201, design(text("'seed': 3, 'lap_seconds': %g, %s", seconds, cases[index].fields)));
        Reply race =
            post("/v1/tracks/simulate", "{'track_id': '%s', 'seed': 9}", text_at(track, "id"));
        assert_near(number_at(expect(200, race), "lap_seconds"), seconds, 0.05 * seconds);
    }
}

TEST(a_designed_track_beats_unsearched_ones_and_an_oval_and_repeats_its_races) {
    Reply track =
        expect(201, post("/v1/tracks",
                         "{'style': 'stunt', 'seed': 1, 'name': 'arena', 'evaluations': 800}"));
    double agreement = number_at(track, "target_agreement");
    assert_between(agreement - number_at(track, "agreement_unsearched"), 0.05, 1);
    assert_between(number_at(track, "agreement_spread"), 0.01, 0.25);
    Reply again = expect(200, post("/v1/tracks/simulate", "{'track_id': 'arena', 'seed': 1}"));
    assert_true(json_equal(at(again, "trace"), at(track, "trace")));
    assert_near(number_at(again, "target_agreement"), agreement, 0);

    Reply copy =
        expect(200, post_json("/v1/tracks/simulate",
                              json_pack("{sOsOsOsi}", "centerline", at(track, "centerline"), "car",
                                        at(track, "car"), "road_width", at(track, "road_width"),
                                        "seed", 1)));
    assert_near(number_at(copy, "lap_seconds"), number_at(track, "lap_seconds"), 7);
    Reply oval =
        expect(200, post("/v1/tracks/simulate", "{'centerline': %s, 'seed': 1}", oval_of(3000)));
    assert_near(number_at(oval, "length"), 3000, 15);
    assert_between(agreement - number_at(oval, "target_agreement"), 0.1, 1);
    assert_true(has_warning(oval, "unfamiliar_track"));

    assert_memory_equal(expect(200, get("/v1/tracks/arena.glb")).body.data, "glTF", 4);
    assert_contains(expect(200, get("/v1/tracks/arena.svg")).body.data, "jump");
    assert_memory_equal(expect(200, get("/v1/tracks/arena.png")).body.data + 1, "PNG", 3);
    expect_problem(422, ".glb", get("/v1/tracks/arena.tmj"));
}

static double apart(const json_t *line, size_t point, const json_t *other, size_t its) {
    double square = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        square += pow(coordinate(line, point, axis) - coordinate(other, its, axis), 2);
    }
    return sqrt(square);
}

/* The seconds that a lap would take at the speed that each point's bend allows. */
static double cornering_seconds(Reply track, const char *field) {
    const json_t *line = at(track, field);
    size_t count = json_array_size(line) - 1;
    double seconds = 0;
    for (size_t point = 0; point < count; point++) {
        size_t behind = (point + count - 1) % count;
        double a = apart(line, behind, line, point);
        double b = apart(line, point, line, point + 1);
        double c = apart(line, behind, line, point + 1);
        double area = sqrt(fmax(0, (a + b + c) * (b + c - a) * (a + c - b) * (a + b - c))) / 4;
        double radius = a * b * c / (4 * area + 1e-9);
        seconds += b / fmin(number_at(track, "car/top_speed"),
                            sqrt(9.81 * number_at(track, "car/grip") * radius));
    }
    return seconds;
}

TEST(the_racing_line_keeps_to_the_road_and_is_quicker_than_its_middle) {
    for (size_t style = 0; style < COUNT_OF(styles); style++) {
        Reply track = expect(201, design(text("'style': '%s', 'seed': 4", styles[style])));
        const json_t *line = at(track, "racing_line");
        const json_t *middle = at(track, "centerline");
        assert_int_equal(json_array_size(line), json_array_size(middle));
        for (size_t point = 0; point < json_array_size(line); point++) {
            assert_between(apart(line, point, middle, point), 0,
                           0.36 * item_at(track, "widths", point));
        }
        assert_between(cornering_seconds(track, "racing_line") /
                           cornering_seconds(track, "centerline"),
                       0.7, 0.96);
        assert_int_equal(json_array_size(at(track, "start_grid")), 8);
    }
}

TEST(a_replay_is_the_race_that_was_rated) {
    const char *path = "/v1/tracks/simulate";
    Reply track = expect(201, design("'style': 'stunt', 'seed': 2, 'laps': 1, 'name': 'once'"));
    Reply race = expect(200, post(path, "{'track_id': 'once', 'seed': 2, 'replay': true}"));
    size_t steps = json_array_size(at(race, "replay/cars/0/speed"));
    /* The telemetry looks at every third step, and has the speed as a share of 76. */
    for (size_t window = 1; window < 15; window++) {
        double sum = 0;
        for (size_t step = 30 * window; step > 30 * (window - 1); step -= 3) {
            sum += item_at(race, "replay/cars/0/speed", step);
        }
        assert_near(sum / 10 / number_at(track, "car/top_speed") * 76,
                    number_at(race, text("windows/%zu/playerSpeed", window)), 0.02);
    }
    double slowest = INFINITY;
    for (int car = 0; car < 4; car++) {
        const char *distances = text("replay/cars/%d/distance", car);
        assert_between(item_at(race, distances, 0), -40, 0);
        slowest = fmin(slowest, item_at(race, distances, steps - 1));
    }
    assert_between(slowest - number_at(track, "length"), -0.1, 10);

    json_t *road = json_pack("{sisbsi}", "seed", 2, "replay", true, "laps", 1);
    static const char *const fields[] = {"centerline", "widths", "banking", "ground", "car"};
    for (size_t field = 0; field < COUNT_OF(fields); field++) {
        json_object_set(road, fields[field], at(track, fields[field]));
    }
    assert_true(json_equal(at(expect(200, post_json(path, road)), "replay"), at(race, "replay")));

    assert_null(at(post(path, "{'track_id': 'once'}"), "replay"));
    assert_true(
        has_warning(post(path, "{'track_id': 'once', 'laps': 100, 'replay': true}"), "replay_cut"));
    expect_problem(422, "one for each", post(path, "{'track_id': 'once', 'widths': [9, 9]}"));
    expect_problem(
        422, "for circuits",
        post(path, "{'track_id': '%s', 'replay': true}", text_at(design("'seed': 1"), "id")));
}

/* The length of the tightest fence round a line, from its mean width. */
static double fence_round(const json_t *line) {
    double widths = 0;
    for (int degrees = 0; degrees < 180; degrees += 5) {
        double near = INFINITY;
        double far = -INFINITY;
        for (size_t point = 0; point < json_array_size(line); point++) {
            double along = coordinate(line, point, 0) * cos(degrees * M_PI / 180) +
                           coordinate(line, point, 1) * sin(degrees * M_PI / 180);
            near = fmin(near, along);
            far = fmax(far, along);
        }
        widths += far - near;
    }
    return M_PI * widths / 36;
}

TEST(a_circuit_folds_into_its_infield_as_real_ones_do) {
    for (int seed = 1; seed <= 4; seed++) {
        Reply track = expect(201, design(text("'style': 'circuit', 'seed': %d", seed)));
        assert_between(number_at(track, "length") / fence_round(at(track, "centerline")), 1.3, 2);
    }
}

TEST(loops_are_driven_as_real_players_drove_theirs) {
    double windows = 0;
    double gas = 0;
    for (int seed = 1; seed <= 3; seed++) {
        Reply track = design(text("'style': 'stunt', 'lap_seconds': 40, 'seed': %d", seed));
        int loops = count_sections(expect(201, track), "loop");
        assert_true(loops > 0);
        Reply race =
            post("/v1/tracks/simulate", "{'track_id': '%s', 'seed': 1}", text_at(track, "id"));
        size_t index;
        const json_t *window;
        json_array_foreach(at(race, "windows"), index, window) {
            double looping = json_get_number(window, "playerIsLooping");
            assert_between(json_get_number(window, "visibleLoopCount"), 0,
                           loops * (1 - looping) + 1e-3);
            windows += looping > 0.3;
            gas += looping > 0.3 ? json_get_number(window, "playerGasPedal") : 0;
        }
    }
    assert_between(gas / windows, 0.8, 1);
}

TEST(the_number_of_workers_changes_nothing) {
    Daemon *usual = current_daemon;
    Reply shared = expect(201, design("'style': 'any', 'seed': 5"));
    Daemon *single = daemon_start("--workers 1");
    Reply alone = expect(201, design("'style': 'any', 'seed': 5"));
    daemon_stop(single);
    current_daemon = usual;
    assert_true(json_equal(at(shared, "centerline"), at(alone, "centerline")));
}

TEST(a_level_frame_asks_for_steadiness_and_not_for_a_fall) {
    expect(201, post("/v1/frames", "{'tension': [1, 1, 1, 1], 'name': 'level'}"));
    static const char *const aims[] = {"'frame': 'level'", "'target': 'minimize'",
                                       "'target': 'maximize'"};
    double total = 0;
    for (size_t aim = 0; aim < COUNT_OF(aims); aim++) {
        Reply race = expect(200, post("/v1/tracks/simulate", "{'centerline': %s, 'seed': 1, %s}",
                                      oval_of(900), aims[aim]));
        assert_between(number_at(race, "target_agreement"), 0.001, 1);
        total +=
            number_at(race, "target_agreement") + (aim == 0 ? number_at(race, "unfamiliar") : 0);
    }
    /* Each window is exactly one of steady, falling, rising and unfamiliar. */
    assert_near(total, 1, 1e-3);
}

TEST(what_cannot_be_built_or_raced_is_refused_with_its_cause) {
    expect_problem(422, "stunt", design("'style': 'drag'"));
    expect_problem(422, "pieces", design("'style': 'kart', 'pieces': 5"));
    expect_problem(422, "longer lap",
                   design("'lap_seconds': 15, 'road_width': 40, 'car': {'top_speed': 8}"));
    assert_int_equal(
        count_sections(expect(201, design("'style': 'stunt', 'forbid': ['loop']")), "loop"), 0);
    const char *path = "/v1/tracks/simulate";
    expect_problem(422, "three distinct", post(path, "{'centerline': [[1, 1], [1, 1], [1, 1]]}"));
    expect_problem(422, "in metres", post(path, "{'centerline': [[0, 0], [1, 0], [1, 1]]}"));
    expect_problem(422, "in metres", post(path, "{'centerline': [[0, 0], [1e7, 0], [0, 1e7]]}"));
    expect_problem(
        422, "Height is z",
        post(path, "{'centerline': [[0, 0, 0], [300, 0, 0], [300, 0, 300], [0, 0, 300]]}"));
    Reply eight = post(path, "{'centerline': [[0, 0], [400, 300], [400, 0], [0, 300]]}");
    assert_true(has_warning(expect(200, eight), "road_touches_itself"));
    expect_problem(422, "style", get("/v1/tracks/%s.glb", text_at(design("'seed': 1"), "id")));
}

TEST(a_bare_oval_of_tiles_is_unfamiliar) {
    json_t *tiles = json_array();
    for (int step = 0; step < 28; step++) {
        int x = step < 13 ? step + 1 : (step < 27 ? 26 - step : 0);
        const char *piece = x == 0 || x == 13 ? "left" : "straight";
        json_array_append_new(tiles, json_pack("{sisiss}", "x", x, "y", step < 13 || step == 27,
                                               "piece", step ? piece : "start"));
    }
    Reply race = post_json("/v1/tracks/simulate", json_pack("{sosi}", "tiles", tiles, "seed", 1));
    assert_true(has_warning(expect(200, race), "unfamiliar_track"));
}

/* Arousal follows the speed. With `own_scales`, each player notes it ten times larger than the
 * last. */
static const char *racing_csv(double top_speed, double window, bool own_scales) {
    descant_random random = descant_random_stream(1, "racing", 0, 0);
    Buffer csv = {0};
    buffer_append_text(&csv, "player,seconds,playerSpeed,playerLap,arousal\n");
    for (int row = 0; row < 6 * 40; row++) {
        int player = row / 40;
        double share = row % 40 == 0 ? 1 : descant_random_unit(&random);
        buffer_printf(&csv, "p%d,%g,%f,%d,%f\n", player, row % 40 * window, share * top_speed,
                      row % 40 / 20, share * (own_scales ? pow(10, player) : 1));
    }
    return keep(csv.data);
}

static Reply design_with(Reply model, const char *fields) {
    return design(text("'model': '%s', %s", text_at(model, "id"), fields));
}

TEST(a_model_rates_circuits_when_it_has_an_ensemble_which_sees_no_counter) {
    Reply dataset = upload_telemetry("", racing_csv(80, 3, false));
    expect_problem(422, "ensemble", design_with(train_arousal(dataset, ""), "'style': 'kart'"));
    Reply model = train_arousal(dataset, "'ensemble': true");
    assert_string_equal(text_at(model, "metrics/ensemble/unseen_features/0"), "playerLap");
    assert_between(number_at(model, "metrics/ensemble/held_out_accuracy"), 0.95, 1.001);
    Reply track = expect(201, design_with(model, "'style': 'kart', 'seed': 1"));
    assert_near(number_at(track, "model_accuracy"),
                number_at(model, "metrics/ensemble/held_out_accuracy"), 0);

    Reply export = expect(200, get("/v1/models/%s/export", text_at(model, "id")));
    Reply copy = expect(201, post_bytes("/v1/models/import", export.body));
    assert_true(json_equal(at(design_with(copy, "'style': 'kart', 'seed': 1"), "trace"),
                           at(track, "trace")));
    json_array_set_new(at(export, "parameters/ensemble/direction/0"), 2, json_integer(2046));
    expect_problem(422, "tree", post_json("/v1/models/import", json_incref(export.json)));
}

TEST(other_units_and_windows_are_refused) {
    Reply scaled = train_arousal(upload_telemetry("", racing_csv(1, 3, false)), "");
    expect_problem(422, "does not convert", design_with(scaled, "'seed': 1"));
    expect_problem(422, "scaled to 0..1", predict_arousal(scaled, "", racing_csv(80, 3, false)));
    Reply brief = upload_telemetry("", racing_csv(80, 1, false));
    expect_problem(422, "windows of 1 s", design_with(train_arousal(brief, ""), "'seed': 1"));
    Reply stated = train_arousal(brief, "'window_seconds': 3");
    expect(201, design_with(stated, "'seed': 1"));
    expect_problem(422, "are 1 s", predict_arousal(stated, "", racing_csv(80, 1, false)));
    expect(200, predict_arousal(stated, "?window_seconds=3", racing_csv(80, 1, false)));
    expect_problem(422, "scaled to 0..1", predict_arousal(stated, "", racing_csv(1, 3, false)));
    Reply counted =
        upload_telemetry("", replace_all(racing_csv(80, 1, false), "seconds", "window"));
    assert_true(
        has_warning(design_with(train_arousal(counted, ""), "'seed': 1"), "window_assumed"));
}

TEST(annotations_on_each_players_own_scale_are_scaled_by_player) {
    Reply raw = upload_telemetry("", racing_csv(80, 3, true));
    assert_contains(raw.body.data, "for each player");
    Reply clean = train_arousal(upload_telemetry("", racing_csv(80, 3, false)), "");
    assert_near(number_at(train_arousal(raw, ""), "metrics/pairs"),
                number_at(clean, "metrics/pairs"), 8);
}

TEST(dates_are_read_as_spreadsheets_write_them) {
    /* Each pair is two seconds apart, across midnight or noon. */
    static const char *const pairs[][2] = {
        {"3/5/2024 23:59:59", "3/6/2024 0:00:01"},
        {"05/03/2024 23:59:59", "06/03/2024 00:00:01"},
        {"31.12.2024 23:59:59", "01.01.2025 00:00:01"},
        {"3/5/24 11:59:59 PM", "3/6/24 12:00:01 AM"},
        {"3/5/2024, 11:59:59\u202fam", "3/5/2024, 12:00:01\u202fpm"},
        {"2024/03/05 23:59:59.5", "2024/03/06 00:00:01.5"},
        {"29-Feb-24 23:59:59", "1-Mar-24 00:00:01"},
        {"12:59:59 PM", "1:00:01 PM"},
    };
    static const char form[] =
        "player,when,speed,arousal\na,\"%s\",1,0\na,\"%s\",2,1\nb,\"%s\",1,0\nb,\"%s\",2,1\n";
    for (size_t index = 0; index < COUNT_OF(pairs); index++) {
        const char *const *pair = pairs[index];
        Reply dataset =
            upload_telemetry("&time_column=when", text(form, pair[0], pair[1], pair[0], pair[1]));
        assert_near(number_at(expect(201, dataset), "window_seconds"), 2, 1e-6);
    }
    expect_problem(
        422, "day first",
        upload_telemetry("&time_column=when", text(form, "25/3/2024 1:00", "25/3/2024 1:01",
                                                   "3/25/2024 1:00", "3/25/2024 1:01")));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_style_closes_keeps_clear_of_itself_and_differs_by_seed),
        cmocka_unit_test(a_lap_takes_as_long_as_asked_on_races_of_another_seed),
        cmocka_unit_test(a_designed_track_beats_unsearched_ones_and_an_oval_and_repeats_its_races),
        cmocka_unit_test(the_racing_line_keeps_to_the_road_and_is_quicker_than_its_middle),
        cmocka_unit_test(a_replay_is_the_race_that_was_rated),
        cmocka_unit_test(a_circuit_folds_into_its_infield_as_real_ones_do),
        cmocka_unit_test(loops_are_driven_as_real_players_drove_theirs),
        cmocka_unit_test(the_number_of_workers_changes_nothing),
        cmocka_unit_test(a_level_frame_asks_for_steadiness_and_not_for_a_fall),
        cmocka_unit_test(what_cannot_be_built_or_raced_is_refused_with_its_cause),
        cmocka_unit_test(a_bare_oval_of_tiles_is_unfamiliar),
        cmocka_unit_test(a_model_rates_circuits_when_it_has_an_ensemble_which_sees_no_counter),
        cmocka_unit_test(other_units_and_windows_are_refused),
        cmocka_unit_test(annotations_on_each_players_own_scale_are_scaled_by_player),
        cmocka_unit_test(dates_are_read_as_spreadsheets_write_them),
    };
    return run_api_tests(tests);
}
