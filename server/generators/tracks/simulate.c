#include "formats/tracks/circuit_json.h"
#include "generators/tracks/circuits.h"
#include "generators/tracks/operations.h"
#include "generators/tracks/track_document.h"

static bool is_given(const json_t *request, const char *field) {
    return json_object_get(request, field) != NULL;
}

static void inherit(json_t *request, const json_t *from, const char *field) {
    json_t *value = json_object_get(from, field);
    if (value && !json_is_null(value) && !is_given(request, field)) {
        json_object_set_new(request, field, json_deep_copy(value));
    }
}

/* A stored track is raced as it was designed, unless the request says otherwise. */
static void inherit_goal(json_t *request, const json_t *track) {
    const json_t *settings = json_object_get(track, "settings");
    inherit(request, track, "model");
    inherit(request, track, "player_type");
    if (!is_given(request, "target") && !is_given(request, "frame")) {
        inherit(request, settings, "target");
        inherit(request, settings, "frame");
    }
}

static json_t *simulate_tiles(Work *work, const json_t *tiles) {
    if (circuit_is_wanted(work->request)) {
        report_field(&work->report, "/tiles",
                     "A track of tiles has its own car, laps and road_width. Leave them out.");
        return NULL;
    }
    static const char *const for_circuits[] = {"/widths", "/banking", "/ground", "/replay"};
    for (size_t index = 0; index < COUNT_OF(for_circuits); index++) {
        const json_t *value = json_object_get(work->request, for_circuits[index] + 1);
        if (value && !json_is_false(value)) {
            report_field(&work->report, for_circuits[index],
                         "is for circuits; leave it out with a track of tiles");
            return NULL;
        }
    }
    Goal goal = {0};
    descant_track track;
    descant_track_rating rating;
    json_t *reply = NULL;
    if (track_from_tiles(tiles, &track, &work->report) && goal_read(work, &goal) &&
        goal_rate(work, &goal, &track, &rating)) {
        reply = track_rating_json(&goal, &rating);
        json_object_set_new(reply, "seed", json_integer((json_int_t)work->seed));
        json_object_set_new(reply, "windows",
                            race_windows_json(rating.race.windows[0], rating.race.window_count));
    }
    goal_free(&goal);
    return reply;
}

json_t *track_simulate(Work *work) {
    const json_t *tiles = json_object_get(work->request, "tiles");
    const char *reference = json_get_text(work->request, "track_id");
    if ((tiles != NULL) + (reference != NULL) + is_given(work->request, "centerline") != 1) {
        report_field(&work->report, tiles ? "/tiles" : "/track_id",
                     "Give exactly one of track_id, tiles and centerline.");
        return NULL;
    }
    if (!reference) {
        return tiles ? simulate_tiles(work, tiles) : circuit_simulate(work, NULL);
    }
    const Item *stored = work_find(work, "tracks", reference, "/track_id");
    if (!stored) {
        return NULL;
    }
    inherit_goal(work->request, stored->document);
    return track_is_circuit(stored->document)
               ? circuit_simulate(work, stored->document)
               : simulate_tiles(work, json_object_get(stored->document, "tiles"));
}
