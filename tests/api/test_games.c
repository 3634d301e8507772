/* A game is learnt from its maps, and new maps come out in its art. */
#include "support/orchard.h"

#include <string.h>

#include "support/level_checks.h"
#include "support/sketches.h"

#define SKELETON                                                                                   \
    "['----------------------------------------', '----------------------------------------',"     \
    " '----------------------------------------', '----------------------------------------',"     \
    " '----------------------o-----------------', '---------------------XXX----------------',"     \
    " '--------------------------------------F-', '-----------E-----------------XXXXXXXXXXX',"     \
    " '-M------XXXXXXX---XXXXXXXXX--XXXXXXXXXXX', 'XXXXXXXXXXXXXXX---XXXXXXXXX--XXXXXXXXXXX',"     \
    " 'XXXXXXXXXXXXXXX---XXXXXXXXX--XXXXXXXXXXX', 'XXXXXXXXXXXXXXX---XXXXXXXXX--XXXXXXXXXXX']"
#define ONLY_DRESS "'voices': [], 'fill': false"

static const char *orchard(void) {
    static const char *id;
    return id = id ? id : text_at(orchard_train(6), "id");
}

static json_t *map_of(Reply level) {
    return expect(200, get("/v1/levels/%s.tmj", text_at(level, "id"))).json;
}

static descant_level skeleton_of(Reply level) {
    return level_of_rows(at(level, "standard_rows"));
}

static json_t *objects_of(const json_t *map, const char *layer, const char *class) {
    json_t *found = keep(json_array());
    size_t index;
    json_t *object;
    json_array_foreach(json_object_get(layer_named(map, layer), "objects"), index, object) {
        const char *own =
            json_get_text(object, json_object_get(object, "class") ? "class" : "type");
        if (!class || strcmp(own, class) == 0) {
            json_array_append(found, object);
        }
    }
    return found;
}

static int count_of(const descant_level *level, char tile) {
    int count = 0;
    for (size_t cell = 0; cell < descant_level_size(level); cell++) {
        count += level->tiles[cell] == tile;
    }
    return count;
}

static void check_collision(const json_t *map, const descant_level *level) {
    int *covers = keep(allocate(descant_level_size(level), sizeof *covers));
    size_t index;
    json_t *box;
    json_array_foreach(objects_of(map, "Collision", "solid"), index, box) {
        int columns = json_get_int(box, "width") / ORCHARD_TILE;
        for (int cell = 0; cell < columns * json_get_int(box, "height") / ORCHARD_TILE; cell++) {
            covers[descant_level_index(level,
                                       json_get_int(box, "x") / ORCHARD_TILE + cell % columns,
                                       json_get_int(box, "y") / ORCHARD_TILE + cell / columns)]++;
        }
    }
    for (size_t cell = 0; cell < descant_level_size(level); cell++) {
        assert_int_equal(covers[cell], level->tiles[cell] == 'X');
    }
    assert_true(index * 6 < (size_t)count_of(level, 'X'));
}

/* Gives the number of trees. */
static int check_trees(const json_t *map, const descant_level *level) {
    int trees = 0;
    for (int y = 0; y + 1 < level->height; y++) {
        for (int x = 0; x < level->width; x++) {
            bool has_trunk = gid_at(map, "Background trunks", x, y + 1) == ORCHARD_TRUNK;
            assert_int_equal(has_trunk, gid_at(map, "Foreground crowns", x, y) == ORCHARD_CROWN);
            assert_true(!has_trunk || descant_level_at(level, x, y + 2) == 'X');
            trees += has_trunk;
        }
    }
    return trees;
}

static int wrong_ground(const json_t *map, const descant_level *level, int first_tile, int from_x) {
    int wrong = 0;
    for (int y = 0; y < level->height; y++) {
        for (int x = from_x; x < level->width; x++) {
            bool is_solid = descant_level_at(level, x, y) == 'X';
            wrong += gid_at(map, "Art", x, y) !=
                     (is_solid ? orchard_ground_tile(level, x, y, first_tile) : 0);
        }
    }
    return wrong;
}

static void check_objects(const json_t *map, const descant_level *level) {
    json_t *by_id = keep(json_object());
    size_t index;
    json_t *object;
    json_t *all = objects_of(map, "Things", NULL);
    json_array_extend(all, objects_of(map, "Collision", NULL));
    json_array_foreach(all, index, object) {
        json_object_set(by_id, text("%d", json_get_int(object, "id")), object);
        assert_in_range(json_get_int(object, "id"), 1, json_get_int(map, "nextobjectid") - 1);
    }
    assert_int_equal(json_object_size(by_id), json_array_size(all));
    assert_int_equal(json_array_size(objects_of(map, "Things", "player")), 1);
    assert_int_equal(json_array_size(objects_of(map, "Things", "exit")), 1);
    assert_int_equal(json_array_size(objects_of(map, "Things", "coin")), count_of(level, 'o'));
    assert_int_equal(json_array_size(objects_of(map, "Things", "enemy")), count_of(level, 'E'));
    json_array_foreach(objects_of(map, "Things", "enemy"), index, object) {
        assert_int_equal(json_integer_value(property_of(object, "speed")), 3);
        assert_int_equal(json_integer_value(property_of(object, "endX")),
                         json_get_int(object, "x") + ORCHARD_TILE);
    }
    json_array_foreach(objects_of(map, "Things", "lever"), index, object) {
        json_t *lamp = json_object_get(
            by_id, text("%d", (int)json_integer_value(property_of(object, "lights"))));
        assert_int_equal(json_get_int(lamp, "x"), json_get_int(object, "x") + ORCHARD_TILE);
    }
}

TEST(a_model_tells_its_legend_physics_and_styles) {
    Reply model = get("/v1/models/%s", orchard());
    assert_true(json_object_size(at(model, "legend")) > 0);
    assert_string_equal(text_at(model, "physics/finish"), "touch");
    assert_int_equal(json_array_size(at(model, "styles")), 2);
    assert_string_equal(text_at(model, "styles/1/levels/0"), "maps/map-5.tmj");
    assert_int_equal(number_at(model, "metrics/left_out/storyteller"), 6);
    expect_problem(422, "like-map-5",
                   post("/v1/levels/sample", "{'model': '%s', 'style': 'lava'}", orchard()));
}

TEST(a_bare_skeleton_gets_edges_trees_collision_and_objects) {
    int trees = 0;
    for (int seed = 0; seed < 8; seed++) {
        bool is_snow = seed == 7;
        Reply level =
            expect(201, post("/v1/levels/accompany",
                             "{'model': '%s', 'seed': %d, 'style': 'map-%d.tmj', " ONLY_DRESS
                             ", 'level': " SKELETON "}",
                             orchard(), seed, is_snow ? 5 : 0));
        descant_level skeleton = skeleton_of(level);
        json_t *map = map_of(level);
        assert_int_equal(json_array_size(at(level, "added")), 0);
        /* The one map in snow has no ledge in the air, so its tiles must make do. */
        assert_in_range(wrong_ground(map, &skeleton, is_snow ? ORCHARD_SNOW : ORCHARD_GRASS, 0), 0,
                        is_snow ? 3 : 0);
        assert_int_equal(gid_at(map, "Art", 22, 5) >= ORCHARD_SNOW, is_snow);
        check_collision(map, &skeleton);
        check_objects(map, &skeleton);
        trees += check_trees(map, &skeleton);
    }
    assert_in_range(trees, 6, 40);
}

TEST(samples_are_playable_maps_of_the_game) {
    size_t levers = 0;
    for (int seed = 0; seed < 6; seed++) {
        Reply level =
            expect(201, post("/v1/levels/sample",
                             "{'model': '%s', 'seed': %d, 'style': 'like-map-0', 'width': 150}",
                             orchard(), seed));
        descant_level skeleton = skeleton_of(level);
        json_t *map = map_of(level);
        assert_true(json_is_true(at(level, "playable")));
        assert_int_equal(json_array_size(at(level, "traps")), 0);
        assert_in_range(wrong_ground(map, &skeleton, ORCHARD_GRASS, 0), 0, 2);
        check_collision(map, &skeleton);
        check_objects(map, &skeleton);
        check_trees(map, &skeleton);
        levers += json_array_size(objects_of(map, "Things", "lever"));
        assert_int_equal(json_array_size(objects_of(map, "Things", "storyteller")), 0);
        assert_true(has_warning(level, "objects_left_out"));
        for (int x = 0; x < skeleton.width; x++) {
            assert_int_equal(gid_at(map, "Sky", x, skeleton.height - 15),
                             x % 6 == 0 ? ORCHARD_CLOUD : 0);
        }
    }
    assert_true(levers > 0);
}

static Reply accompany_map(json_t *map, const char *fields) {
    json_t *body = json_loads(text("{%s}", fields), 0, NULL);
    json_object_update_new(body, json_pack("{sssO}", "model", orchard(), "level", map));
    return expect(201, post_json("/v1/levels/accompany", body));
}

static void check_tiles_stay(const json_t *before, const json_t *after, int from_x, int to_x) {
    static const char *const LAYERS[] = {"Sky", "Background trunks", "Art", "Foreground crowns"};
    for (size_t layer = 0; layer < COUNT_OF(LAYERS); layer++) {
        for (int cell = 0; cell < (to_x - from_x) * json_get_int(before, "height"); cell++) {
            int x = from_x + cell % (to_x - from_x);
            int y = cell / (to_x - from_x);
            assert_int_equal(gid_at(after, LAYERS[layer], x, y),
                             gid_at(before, LAYERS[layer], x, y));
        }
    }
}

static void check_things_stay(const json_t *before, const json_t *after, int from_x, int to_x) {
    size_t index;
    json_t *object;
    json_array_foreach(objects_of(before, "Things", NULL), index, object) {
        int x = json_get_int(object, "x") / ORCHARD_TILE;
        bool is_kept = x < from_x || x >= to_x;
        json_t *all = objects_of(after, "Things", NULL);
        for (size_t other = 0; other < json_array_size(all); other++) {
            json_t *each = json_array_get(all, other);
            is_kept |= json_get_int(each, "id") == json_get_int(object, "id") &&
                       json_get_int(each, "x") == json_get_int(object, "x");
        }
        assert_true(is_kept);
    }
}

TEST(widening_keeps_the_map_and_moves_the_exit_to_the_new_end) {
    json_t *own = orchard_map(40, 50, 16, ORCHARD_SNOW);
    Reply level = accompany_map(own, "\"seed\": 1, \"width\": 110, \"voices\": []");
    descant_level skeleton = skeleton_of(level);
    json_t *map = map_of(level);
    check_tiles_stay(own, map, 0, 40);
    check_things_stay(own, map, 0, 40);
    check_collision(map, &skeleton);
    check_objects(map, &skeleton);
    assert_int_equal(json_get_int(json_array_get(objects_of(map, "Things", "exit"), 0), "x"),
                     108 * ORCHARD_TILE);
    for (int x = 50; x < 110; x++) {
        assert_false(gid_at(map, "Art", x, 15) >= ORCHARD_GRASS &&
                     gid_at(map, "Art", x, 15) < ORCHARD_SNOW);
    }
}

TEST(a_map_that_was_saved_again_keeps_one_tileset_and_opens_in_tiled) {
    json_t *own = orchard_map(42, 50, 16, ORCHARD_GRASS);
    json_t *tilesets = json_object_get(own, "tilesets");
    json_object_del(json_array_get(tilesets, 0), "columns");
    json_array_append_new(tilesets, json_pack("{sisssisisi}", "firstgid", 100, "name", "none",
                                              "tilewidth", 0, "tileheight", 0, "tilecount", 0));
    json_t *made =
        json_object_get(map_of(accompany_map(own, "\"seed\": 1, \"width\": 70")), "tilesets");
    assert_int_equal(json_array_size(made), 2);
    assert_int_equal(json_get_int(json_array_get(made, 1), "tilewidth"), 1);
}

TEST(redo_changes_no_tile_or_object_outside_its_rectangle) {
    json_t *own = orchard_map(41, 80, 16, ORCHARD_GRASS);
    Reply level = accompany_map(
        own, "\"seed\": 2, \"redo\": [{\"x\": 30, \"y\": 0, \"width\": 20, \"height\": 16}]");
    descant_level skeleton = skeleton_of(level);
    json_t *map = map_of(level);
    assert_true(json_array_size(at(level, "added")) > 0);
    check_tiles_stay(own, map, 0, 30);
    check_tiles_stay(own, map, 50, 80);
    check_things_stay(own, map, 0, 30);
    check_things_stay(own, map, 50, 80);
    check_collision(map, &skeleton);
}

TEST(a_dressed_level_is_read_back_and_worked_on_again) {
    Reply first = expect(201, post("/v1/levels/sample", "{'model': '%s', 'seed': 3}", orchard()));
    Reply read = expect(201, post_bytes(text("/v1/levels?model=%s", orchard()),
                                        get("/v1/levels/%s.tmx", text_at(first, "id")).body));
    assert_true(json_equal(at(read, "standard_rows"), at(first, "standard_rows")));
    Reply again = expect(201, post("/v1/levels/accompany",
                                   "{'model': '%s', 'level_id': '%s', " ONLY_DRESS "}", orchard(),
                                   text_at(first, "id")));
    check_tiles_stay(map_of(first), map_of(again), 0, (int)number_at(first, "width"));
}

TEST(an_export_holds_the_images_and_gives_the_same_maps) {
    Reply export = expect(200, get("/v1/models/%s/export", orchard()));
    Reply copy = expect(201, post_bytes("/v1/models/import", export.body));
    Reply levels[2];
    for (int index = 0; index < 2; index++) {
        levels[index] = expect(201, post("/v1/levels/sample", "{'model': '%s', 'seed': 9}",
                                         index ? text_at(copy, "id") : orchard()));
    }
    assert_true(json_equal(map_of(levels[0]), map_of(levels[1])));
    write_file(scratch_path("level.zip"), get("/v1/levels/%s.zip", text_at(levels[1], "id")).body);
    assert_contains(run_shell("unzip -l %s", scratch_path("level.zip")).output.data, "orchard.png");
    json_object_set_new(json_array_get(at(export, "parameters/examples"), 0), "style",
                        json_integer(7));
    expect_problem(422, "/parameters/styles",
                   post_json("/v1/models/import", json_incref(export.json)));
}

TEST(one_small_map_is_enough_and_nothing_foreign_is_added) {
    Reply model =
        train_game(bytes_of_text(keep(json_to_text(orchard_map(2, 30, 12, ORCHARD_GRASS)))));
    for (int seed = 0; seed < 4; seed++) {
        Reply level =
            expect(201, post("/v1/levels/sample", "{'model': '%s', 'seed': %d, 'width': 80}",
                             text_at(model, "id"), seed));
        descant_level skeleton = skeleton_of(level);
        assert_true(json_is_true(at(level, "playable")));
        for (size_t cell = 0; cell < descant_level_size(&skeleton); cell++) {
            assert_non_null(strchr("-XoEMF", skeleton.tiles[cell]));
        }
    }
    Reply piped = expect(201, post("/v1/levels/accompany",
                                   "{'model': '%s', " ONLY_DRESS
                                   ", 'level': ['--------', '--------', '-M-%%%%--F', 'XXXXXXXX']}",
                                   text_at(model, "id")));
    assert_true(has_warning(piped, "not_in_game"));
    assert_string_equal(text_at(piped, "standard_rows/2"), "-M-XX--F");
}

TEST(layers_within_a_layer_of_an_unknown_type_are_dressed_as_in_a_group) {
    static const char *const types[] = {"group", "folder"};
    const json_t *layers[COUNT_OF(types)];
    for (size_t type = 0; type < COUNT_OF(types); type++) {
        json_t *map = orchard_map(2, 30, 12, ORCHARD_GRASS);
        json_object_set_new(map, "layers",
                            json_pack("[{sssssO}]", "type", types[type], "name", "all", "layers",
                                      json_object_get(map, "layers")));
        Reply model = train_game(bytes_of_text(keep(json_to_text(map))));
        Reply level = post("/v1/levels/sample", "{'model': '%s', 'seed': 1}", text_at(model, "id"));
        const json_t *top = json_object_get(map_of(expect(201, level)), "layers");
        layers[type] = json_object_get(json_array_get(top, 0), "layers");
    }
    assert_true(json_equal(layers[0], layers[1]));
}

TEST(a_rule_of_the_games_is_followed_on_new_ground) {
    const char *folder = scratch_path("ruled");
    run_shell("mkdir -p %s", folder);
    for (int index = 0; index < 8; index++) {
        descant_level level = ruled_level(&rules[ENEMY_AFTER_GAP], index, 14);
        write_file(text("%s/%d.json", folder, index),
                   bytes_of_text(keep(json_to_text(keep(rows_of_level(&level))))));
    }
    Reply model = train_game(run_shell("tar -cC %s .", folder).output);
    assert_string_equal(text_at(model, "metrics/rules/0"), "enemy");
    descant_level right = ruled_level(&rules[ENEMY_AFTER_GAP], 53, 14);
    descant_level bare = ruled_level(&rules[ENEMY_AFTER_GAP], 53, 14);
    descant_level_strip(&bare, DESCANT_VOICE_BIT(DESCANT_VOICE_ENEMY));
    descant_level made =
        skeleton_of(expect(201, post_json("/v1/levels/accompany",
                                          json_pack("{sssos[s]sisb}", "model", text_at(model, "id"),
                                                    "level", rows_of_level(&bare), "voices",
                                                    "enemy", "variation", 0, "fill", 0))));
    assert_true(count_of(&right, rules[ENEMY_AFTER_GAP].tile) > 1);
    for (size_t cell = 0; cell < descant_level_size(&right); cell++) {
        assert_int_equal(descant_tile_voice(made.tiles[cell]),
                         descant_tile_voice(right.tiles[cell]));
    }
}

TEST(the_built_in_game_serves_each_of_its_styles) {
    Reply styles = expect(200, get("/v1/styles"));
    assert_true(json_array_size(at(styles, "levels")) > 0);
    for (size_t index = 0; index < json_array_size(at(styles, "levels")); index++) {
        const char *name = text_at(styles, text("levels/%zu/name", index));
        Reply level = expect(201, post("/v1/levels/sample", "{'style': '%s', 'seed': 1}", name));
        assert_string_equal(text_at(level, "style"), name);
        assert_string_equal(text_at(level, "model"), "builtin-game");
        assert_true(json_is_true(at(level, "playable")));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_model_tells_its_legend_physics_and_styles),
        cmocka_unit_test(a_bare_skeleton_gets_edges_trees_collision_and_objects),
        cmocka_unit_test(samples_are_playable_maps_of_the_game),
        cmocka_unit_test(widening_keeps_the_map_and_moves_the_exit_to_the_new_end),
        cmocka_unit_test(a_map_that_was_saved_again_keeps_one_tileset_and_opens_in_tiled),
        cmocka_unit_test(redo_changes_no_tile_or_object_outside_its_rectangle),
        cmocka_unit_test(a_dressed_level_is_read_back_and_worked_on_again),
        cmocka_unit_test(an_export_holds_the_images_and_gives_the_same_maps),
        cmocka_unit_test(one_small_map_is_enough_and_nothing_foreign_is_added),
        cmocka_unit_test(layers_within_a_layer_of_an_unknown_type_are_dressed_as_in_a_group),
        cmocka_unit_test(a_rule_of_the_games_is_followed_on_new_ground),
        cmocka_unit_test(the_built_in_game_serves_each_of_its_styles),
    };
    return run_api_tests(tests);
}
