#include "generators/tracks/circuits.h"

#include <math.h>
#include <stdlib.h>

#include "formats/tracks/circuit_json.h"
#include "generators/styles.h"
#include "generators/tracks/track_document.h"
#include "support/compare.h"

#define USUAL_STYLE "circuit"
#define FRESH_RACES 32
#define SCORE_DECIMALS 4
#define LAP_TOLERANCE 0.05
#define REPLAY_MINUTES 15

json_t *circuit_styles(void) {
    return styles_in_assets("assets/tracks/");
}

bool circuit_is_wanted(const json_t *request) {
    static const char *const fields[] = {"style", "lap_seconds", "laps", "road_width", "car"};
    bool wanted = false;
    for (size_t index = 0; index < COUNT_OF(fields); index++) {
        wanted = wanted || json_object_get(request, fields[index]);
    }
    return wanted;
}

/* A new reference, or NULL. */
static json_t *choose_style(Work *work) {
    json_t *styles = circuit_styles();
    json_t *chosen = NULL;
    if (json_object_get(work->request, "style")) {
        chosen = json_array_get(styles, (size_t)work_style(work, styles));
    } else {
        for (size_t index = 0; index < json_array_size(styles); index++) {
            json_t *style = json_array_get(styles, index);
            chosen = text_equals(json_get_text(style, "name"), USUAL_STYLE) ? style : chosen;
        }
    }
    json_incref(chosen);
    json_decref(styles);
    return chosen;
}

/* A new object of the race's conditions: the request's, and where it is silent those of `base`. */
static json_t *conditions_of(const json_t *request, const json_t *base) {
    static const char *const fields[] = {"laps", "road_width", "lap_seconds"};
    json_t *conditions = json_pack("{so}", "car", json_deep_copy(json_object_get(base, "car")));
    json_object_update(json_object_get(conditions, "car"), json_object_get(request, "car"));
    for (size_t index = 0; index < COUNT_OF(fields); index++) {
        json_t *given = json_object_get(request, fields[index]);
        json_object_set(conditions, fields[index],
                        given ? given : json_object_get(base, fields[index]));
    }
    return conditions;
}

static bool read_goal(Work *work, Goal *goal, const json_t *conditions,
                      descant_circuit_goal *core) {
    if (!goal_read(work, goal)) {
        return false;
    }
    *core = (descant_circuit_goal){.ensemble = goal->model->ensemble,
                                   .skill = goal->core.skill,
                                   .laps = json_get_int(conditions, "laps"),
                                   .target = goal->core.target};
    for (size_t feature = 0; feature < DESCANT_RACE_FEATURES; feature++) {
        core->features[feature] = goal->core.features[feature];
    }
    return core->ensemble ||
           report_field(&work->report, "/model",
                        "Circuits are rated by an ensemble, and this model has none. Train it "
                        "again with the setting \"ensemble\": true.");
}

static descant_circuit_range range_of(const json_t *pair, double scale) {
    return (descant_circuit_range){scale * json_number_value(json_array_get(pair, 0)),
                                   scale * json_number_value(json_array_get(pair, 1))};
}

static descant_circuit_settings read_settings(const Work *work, const json_t *style,
                                              const json_t *conditions) {
    const json_t *car = json_object_get(conditions, "car");
    /* A style's radii suit its own car, and grow with a faster one as far as it has the grip. */
    const json_t *own = json_object_get(style, "car");
    double scale = json_get_number(car, "top_speed") / json_get_number(own, "top_speed");
    scale = fmin(scale, sqrt(scale * json_get_number(car, "grip") / json_get_number(own, "grip")));
    descant_circuit_settings settings = {
        .style = {.radius = range_of(json_object_get(style, "radius"), scale),
                  .folding = json_get_number(style, "folding"),
                  .hills = json_get_number(style, "hills"),
                  .banking = json_get_number(style, "banking"),
                  .width_change = json_get_number(style, "width_change")},
        .car = {json_get_number(car, "top_speed"), json_get_number(car, "grip")},
        .road_width = json_get_number(conditions, "road_width"),
        .lap_seconds = json_get_number(conditions, "lap_seconds"),
        .designer = designer_named(json_get_text(work->request, "designer")),
        .evaluations = json_get_int(work->request, "evaluations"),
        .seed = work->seed,
    };
    for (descant_road_kind kind = 0; kind < DESCANT_ROAD_KINDS; kind++) {
        const char *name = descant_road_kind_name(kind);
        settings.style.per_minute[kind] =
            range_of(json_object_get(json_object_get(style, "per_minute"), name), 1);
        size_t index;
        const json_t *forbidden;
        json_array_foreach(json_object_get(work->request, "forbid"), index, forbidden) {
            if (text_equals(json_string_value(forbidden), name)) {
                settings.style.per_minute[kind] = (descant_circuit_range){0};
            }
        }
    }
    return settings;
}

/* The schema has filled in their defaults, so only other values show that they were asked for. */
static bool refuse_tile_fields(Work *work) {
    json_t *defaults = json_pack("{sisfs{sisi}s[]sb}", "pieces", 10, "variety", 0.5, "grid",
                                 "width", DESCANT_TRACK_MAX_SIDE, "height", DESCANT_TRACK_MAX_SIDE,
                                 "opening", "crossings", false);
    const char *field;
    json_t *value;
    json_object_foreach(defaults, field, value) {
        if (!json_equal(json_object_get(work->request, field), value)) {
            char *pointer = format_text("/%s", field);
            report_field(&work->report, pointer,
                         "is for tracks of tiles; leave it out with a style");
            free(pointer);
        }
    }
    json_decref(defaults);
    size_t index;
    json_array_foreach(json_object_get(work->request, "forbid"), index, value) {
        if (descant_piece_named(json_string_value(value)) < DESCANT_PIECE_LOOP) {
            report_field(&work->report, "/forbid",
                         "With a style, only loop and bridge can be forbidden.");
        }
    }
    return work->report.status == 0;
}

static bool find_circuit(Work *work, const descant_circuit_goal *goal,
                         const descant_circuit_settings *settings, json_t *document) {
    descant_circuit_search *search = NULL;
    descant_error error;
    bool going = report_status(
        &work->report, descant_circuit_search_create(goal, settings, &search, &error), &error);
    for (int step = 1; going && descant_circuit_search_progress(search) < 1; step++) {
        going =
            work_continue(work, descant_circuit_search_progress(search)) &&
            report_status(&work->report, descant_circuit_search_step(search, work->parallel), NULL);
        work_describe_search(work, NULL, step, descant_circuit_search_score(search));
    }
    if (going) {
        descant_circuit *circuit = allocate(1, sizeof *circuit);
        descant_circuit_search_best(search, circuit);
        going = circuit_write_geometry(circuit, document, &work->report);
        json_object_set_new(
            document, "agreement_unsearched",
            json_rounded(descant_circuit_search_unsearched(search), SCORE_DECIMALS));
        free(circuit);
    }
    descant_circuit_search_destroy(search);
    return going;
}

static void add_rating(json_t *reply, const Goal *goal, const descant_circuit_rating *rating) {
    const descant_circuit_race *race = &rating->first;
    size_t pairs = race->window_count - 1;
    double rises[DESCANT_CIRCUIT_MAX_WINDOWS];
    double changes[DESCANT_CIRCUIT_MAX_WINDOWS];
    for (size_t pair = 0; pair < pairs; pair++) {
        rises[pair] = race->opinions[pair].rise;
        changes[pair] = race->opinions[pair].change;
    }
    json_object_update_new(
        reply, json_pack("{sososososososososo sisi}", "trace",
                         json_rounded_array(rises, pairs, SCORE_DECIMALS), "change",
                         json_rounded_array(changes, pairs, SCORE_DECIMALS), "target",
                         json_rounded_array(race->target, pairs, SCORE_DECIMALS), "lap_positions",
                         json_rounded_array(race->lap_positions + 1, pairs, SCORE_DECIMALS),
                         "target_agreement", json_rounded(rating->agreement, SCORE_DECIMALS),
                         "agreement_spread", json_rounded(rating->spread, SCORE_DECIMALS),
                         "unfamiliar", json_rounded(rating->unfamiliar, SCORE_DECIMALS), "reward",
                         json_rounded(rating->reward, SCORE_DECIMALS), "lap_seconds",
                         json_rounded(rating->lap_seconds, 1), "races", FRESH_RACES,
                         "window_seconds", DESCANT_WINDOW_SECONDS));
    arousal_describe_type(goal->model, goal->core.player_type, reply);
    descant_arousal_accuracy accuracy = goal->model->ensemble_accuracy;
    json_object_set_new(reply, "model_accuracy", json_real(accuracy.held_out));
    json_object_set_new(reply, "majority_accuracy", json_real(accuracy.majority));
}

static void add_replay(Work *work, descant_racer *racer, const descant_circuit *circuit,
                       const descant_circuit_goal *goal, json_t *reply) {
    size_t room = (size_t)REPLAY_MINUTES * 60 * DESCANT_REPLAY_STEPS_PER_SECOND;
    descant_replay_step *steps = allocate(room, sizeof *steps);
    size_t count = descant_circuit_replay(racer, circuit, goal, work->seed, steps, room);
    json_object_set_new(reply, "replay", circuit_replay_json(steps, count));
    if (count == room) {
        report_warn(&work->report, "replay_cut",
                    "The replay ends after %d minutes, before every car has finished.",
                    REPLAY_MINUTES);
    }
    free(steps);
}

/* A new rating, or NULL. Adds the replay to `reply` if the request asks for one. */
static descant_circuit_rating *rate(Work *work, const descant_circuit *circuit,
                                    const descant_circuit_goal *goal, json_t *reply) {
    descant_racer *racer = descant_racer_create();
    if (!racer) {
        report_status(&work->report, DESCANT_NO_MEMORY, NULL);
        return NULL;
    }
    descant_circuit_rating *rating = allocate(1, sizeof *rating);
    descant_circuit_rate(racer, circuit, goal, work->seed, FRESH_RACES, rating);
    if (json_get_bool(work->request, "replay")) {
        add_replay(work, racer, circuit, goal, reply);
    }
    descant_racer_destroy(racer);
    goal_warn_if_unfamiliar(rating->unfamiliar, &work->report);
    if (rating->first.laps < 1) {
        report_warn(
            &work->report, "lap_unfinished",
            "The driver covers only %d%% of a lap in eight minutes, so the rest is not rated.",
            (int)(100 * rating->first.laps));
    }
    return rating;
}

static void add_lap(json_t *document, const descant_circuit *circuit,
                    const descant_circuit_rating *rating) {
    json_t *line = json_object_get(document, "centerline");
    size_t last = json_array_size(line) - 1;
    json_t *checkpoints = json_array();
    for (size_t index = 0; index < rating->checkpoint_count; index++) {
        size_t point = rating->checkpoints[index] * last / circuit->point_count;
        json_array_append_new(checkpoints,
                              json_pack("{sIso}", "point", (json_int_t)point, "position",
                                        json_deep_copy(json_array_get(line, point))));
    }
    json_object_set_new(document, "checkpoints", checkpoints);
    double round_trip[DESCANT_CIRCUIT_STRETCHES + 1];
    for (size_t stretch = 0; stretch < COUNT_OF(round_trip); stretch++) {
        round_trip[stretch] = rating->along_lap[stretch % DESCANT_CIRCUIT_STRETCHES];
    }
    double *arousal = allocate(last + 1, sizeof *arousal);
    descant_curve_stretch((descant_curve){round_trip, COUNT_OF(round_trip)}, arousal, last + 1);
    json_object_set_new(document, "centerline_arousal", json_rounded_array(arousal, last + 1, 3));
    free(arousal);
}

/* The circuit is raced as it is stored, so simulating it with its seed gives the same figures. */
static bool rate_design(Work *work, const Goal *goal, const descant_circuit_goal *core,
                        json_t *document) {
    double wanted = json_get_number(document, "lap_seconds");
    descant_circuit *circuit = circuit_read(document, &work->report);
    descant_circuit_rating *rating = circuit ? rate(work, circuit, core, document) : NULL;
    if (rating) {
        add_rating(document, goal, rating);
        add_lap(document, circuit, rating);
        if (fabs(rating->lap_seconds / wanted - 1) > LAP_TOLERANCE) {
            report_warn(&work->report, "lap_seconds_missed",
                        "The nearest circuit takes %.1f seconds a lap, not %g. A narrower road or "
                        "a faster car leaves more room for a short lap.",
                        rating->lap_seconds, wanted);
        }
    }
    free(rating);
    free(circuit);
    return work->report.status == 0;
}

json_t *circuit_design(Work *work) {
    json_t *style = refuse_tile_fields(work) ? choose_style(work) : NULL;
    if (!style) {
        return NULL;
    }
    json_t *document = conditions_of(work->request, style);
    json_object_set(document, "style", json_object_get(style, "name"));
    json_object_set(document, "colors", json_object_get(style, "colors"));
    descant_circuit_settings settings = read_settings(work, style, document);
    Goal goal = {0};
    descant_circuit_goal core;
    if (!read_goal(work, &goal, document, &core) ||
        !find_circuit(work, &core, &settings, document) ||
        !rate_design(work, &goal, &core, document)) {
        json_decref(document);
        document = NULL;
    }
    goal_free(&goal);
    json_decref(style);
    return document;
}

/* A new document of the road to race, under the reply's conditions, or NULL. */
static json_t *road_of(Work *work, const json_t *stored, json_t *conditions) {
    static const char *const lists[] = {"/widths", "/banking", "/ground"};
    const json_t *request = work->request;
    json_t *road = stored ? json_deep_copy(stored)
                          : json_pack("{sO}", "centerline", json_object_get(request, "centerline"));
    json_object_update(road, conditions);
    if (json_object_get(request, "road_width")) {
        json_object_del(road, "widths");
    }
    size_t points = json_array_size(json_object_get(road, "centerline"));
    for (size_t index = 0; index < COUNT_OF(lists); index++) {
        json_t *given = json_object_get(request, lists[index] + 1);
        if (given && json_array_size(given) != points) {
            report_field(&work->report, lists[index],
                         "has %zu values, and needs one for each of the centerline's %zu points",
                         json_array_size(given), points);
            json_decref(road);
            return NULL;
        }
        json_object_set(road, lists[index] + 1, given);
    }
    return road;
}

static void warn_if_touching(const descant_circuit *circuit, Report *report) {
    size_t point;
    /* Nothing tells which stretch of a given line belongs to a loop, which passes close by itself.
     */
    for (point = 0; point < circuit->point_count; point++) {
        if (circuit->points[point].looping) {
            return;
        }
    }
    if (descant_circuit_touches_itself(circuit, &point)) {
        const double *place = circuit->points[point].mark.position;
        report_warn(report, "road_touches_itself",
                    "Near x = %.0f, y = %.0f the road or its verges overlap. The race keeps each "
                    "car to its own stretch.",
                    place[0], place[1]);
    }
}

json_t *circuit_simulate(Work *work, const json_t *stored) {
    json_t *style = choose_style(work);
    json_t *reply = conditions_of(work->request, stored ? stored : style);
    json_t *road = road_of(work, stored, reply);
    Goal goal = {0};
    descant_circuit_goal core;
    descant_circuit *circuit =
        road && read_goal(work, &goal, reply, &core) ? circuit_read(road, &work->report) : NULL;
    descant_circuit_rating *rating = circuit ? rate(work, circuit, &core, reply) : NULL;
    if (rating) {
        warn_if_touching(circuit, &work->report);
        add_rating(reply, &goal, rating);
        json_object_set_new(reply, "length", json_rounded(circuit->length, 1));
        json_object_set_new(reply, "seed", json_integer((json_int_t)work->seed));
        json_object_set_new(
            reply, "windows",
            race_windows_json(rating->first.windows[0], rating->first.window_count));
    } else {
        json_decref(reply);
        reply = NULL;
    }
    free(rating);
    free(circuit);
    goal_free(&goal);
    json_decref(road);
    json_decref(style);
    return reply;
}
