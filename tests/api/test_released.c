/* What users stored with a release opens whole in this one. */
#include "support/release.h"
#include "support/scenario.h"

#include <glob.h>
#include <string.h>

#include "generators/registry.h"
#include "support/compare.h"

static const char *folder;

/* A later release may add fields, but never drop or change one. */
static bool holds(const json_t *now, json_t *then) {
    if (json_is_array(then)) {
        bool same = json_array_size(now) == json_array_size(then);
        for (size_t i = 0; same && i < json_array_size(then); i++) {
            same = holds(json_array_get(now, i), json_array_get(then, i));
        }
        return same;
    }
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(then, name, value) {
        if (!holds(json_object_get(now, name), value)) {
            return false;
        }
    }
    return json_is_object(then) ? json_is_object(now) : json_equal(now, then);
}

TEST(every_document_reads_as_it_did) {
    const char *path = NULL;
    json_t *document = NULL;
    json_t *all = read_json_file(text("%s/documents.json", folder));
    assert_true(json_object_size(all) > 0);
    json_object_foreach(all, path, document) {
        if (!holds(expect(200, get("%s", path)).json, document)) {
            fail_msg("%s has changed", path);
        }
    }
}

/* What the first release rendered. A later format may not apply to a fixture. */
static const char *const RELEASED_FILES[][2] = {
    {"levels", "json txt png tmj tmx zip"},
    {"ranges", "json png"},
    {"frames", "json svg"},
    {"mansions", "json png tmj tmx zip"},
    {"soundscapes", "json wav ogg"},
    {"tracks", "json svg png tmj tmx zip"},
    {"music", "json mid wav ogg"},
    {"datasets", "json"},
    {"models", "json"},
    {"batches", "json zip"},
};

static bool was_released(const char *collection, const char *suffix) {
    for (size_t i = 0; i < COUNT_OF(RELEASED_FILES); i++) {
        if (text_equals(RELEASED_FILES[i][0], collection) &&
            strstr(text(" %s ", RELEASED_FILES[i][1]), text(" %s ", suffix))) {
            return true;
        }
    }
    return false;
}

TEST(every_collection_renders_in_every_format) {
    for (size_t i = 0; i < COUNT_OF(RELEASED_FILES); i++) {
        const Collection *collection = collection_named(RELEASED_FILES[i][0]);
        const char *id = text_at(get("/v1/%s?tag=fixture", collection->name), "items/0/id");
        char *rest = keep(copy_text(RELEASED_FILES[i][1]));
        for (const char *suffix = NULL; (suffix = strsep(&rest, " "));) {
            assert_true(expect(200, get("/v1/%s/%s.%s", collection->name, id, suffix)).body.size);
        }
        for (const Format *format = collection->formats; format && format->suffix; format++) {
            if (!was_released(collection->name, format->suffix)) {
                Reply file = get("/v1/%s/%s.%s", collection->name, id, format->suffix);
                assert_true(file.status == 200 || (file.status / 100 == 4 && at(file, "detail")));
            }
        }
    }
}

TEST(styled_content_gives_its_files) {
    if (text_equals(folder, FORMAT_FIXTURES)) {
        expect(404, get("/v1/tracks/arena"));
        return;
    }
    static const char *const files[] = {"tracks/arena.glb",   "tracks/arena.png",
                                        "mansions/manor.zip", "soundscapes/haunting.wav",
                                        "levels/orchard.tmx", "music/styled.mid"};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_true(expect(200, get("/v1/%s", files[i])).body.size);
    }
    expect(200, post("/v1/tracks/simulate", "{'track_id': 'arena'}"));
}

TEST(exported_models_import_with_their_parameters) {
    glob_t files;
    assert_int_equal(glob(text("%s/*.json", folder), 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *file = files.gl_pathv[i];
        if (text_ends_with(file, "/documents.json")) {
            continue;
        }
        Reply model = expect(201, post_bytes("/v1/models/import", read_file(file)));
        assert_true(holds(at(get("%s/export", header_of(model, "Location")), "parameters"),
                          json_object_get(read_json_file(file), "parameters")));
    }
    globfree(&files);
}

TEST(stored_data_sets_still_train) {
    const char *const requests[] = {
        "'kind': 'accompanist', 'dataset': 'levels', 'settings': {'generations': 2}",
        "'kind': 'patterns', 'dataset': 'levels', 'settings': {'iterations': 5}",
        "'kind': 'arousal', 'dataset': 'telemetry'",
        "'kind': 'sound_library', 'dataset': 'sounds'"};
    for (size_t i = 0; i < COUNT_OF(requests); i++) {
        await_result(post("/v1/models", "{%s}", requests[i]));
    }
}

TEST(a_stored_job_runs_and_a_stored_key_is_needed) {
    eventually(at(get("/v1/frames/from-a-job"), "tension"));
    current_daemon->key = NULL;
    expect(401, get("/v1/frames"));
    current_daemon->key = FIXTURE_KEY;
}

TEST(stored_music_goes_on_and_starts_sessions) {
    Reply page = get("/v1/music?tag=fixture");
    for (size_t i = 0; i < json_array_size(at(page, "items")); i++) {
        const char *id = text_at(page, text("items/%zu/id", i));
        expect(201, post(text("/v1/music/%s/sessions", id), "{}"));
        assert_non_null(at(expect(200, post(text("/v1/music/%s/next", id), "{}")), "bars/0"));
    }
}

TEST(stored_levels_are_drawn_and_a_stored_batch_holds_its_items) {
    expect(200, get("/v1/levels/random?tag=fixture&difficulty=0.5"));
    expect(200, get("/v1/levels/random"));
    expect(404, get("/v1/published/levels/drawn"));
    const char *batch = text_at(get("/v1/batches?tag=fixture"), "items/0/id");
    const char *item = text_at(get("/v1/batches/%s", batch), "items/1/href");
    expect(200, get("%s", item));
    expect(204, request("DELETE", text("/v1/batches/%s?items=true", batch), NULL, "%s", ""));
    expect(404, get("%s", item));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_document_reads_as_it_did),
        cmocka_unit_test(every_collection_renders_in_every_format),
        cmocka_unit_test(styled_content_gives_its_files),
        cmocka_unit_test(exported_models_import_with_their_parameters),
        cmocka_unit_test(stored_data_sets_still_train),
        cmocka_unit_test(a_stored_job_runs_and_a_stored_key_is_needed),
        cmocka_unit_test(stored_music_goes_on_and_starts_sessions),
        cmocka_unit_test(stored_levels_are_drawn_and_a_stored_batch_holds_its_items),
    };
    const char *const folders[] = {FORMAT_FIXTURES, NEWEST_FIXTURES};
    int failures = 0;
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        folder = folders[i];
        Daemon *daemon = daemon_on_fixtures_in(folder, "");
        failures += cmocka_run_group_tests_name(folder, tests, NULL, NULL);
        daemon_stop(daemon);
    }
    return failures;
}
