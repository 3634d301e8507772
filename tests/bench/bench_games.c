/* Learning a game and dressing its levels, as a client of the daemon sees them. */
#include "support/orchard.h"
#include "support/timing.h"

#include <stdio.h>

#include "support/clock.h"

#define SEEDS 9

static void measure_training(int count) {
    Daemon *daemon = daemon_start("");
    double idle = daemon_megabytes(daemon, "VmHWM");
    double started = clock_seconds();
    orchard_train(count);
    printf("| Zipping, reading and learning %d maps of 60 × 16 | %.2f s, %.0f MB |\n", count,
           clock_seconds() - started, daemon_megabytes(daemon, "VmHWM") - idle);
    daemon_stop(daemon);
}

static double median_milliseconds(const char *route, const char *model, const char *fields) {
    double seconds[SEEDS];
    for (int seed = 0; seed < SEEDS; seed++) {
        seconds[seed] =
            expect(201, post(route, "{'model': '%s', 'seed': %d, %s}", model, seed, fields))
                .seconds;
    }
    return 1000 * median_of(seconds, SEEDS);
}

static void measure_game(const char *name) {
    Bytes folder =
        run_shell("tar -cC '%s/%s' --exclude truth.json .", shared_path("games"), name).output;
    double started = clock_seconds();
    const char *model = text_at(train_game(folder), "id");
    double training = clock_seconds() - started;
    Reply level =
        expect(201, post("/v1/levels/sample",
                         "{'model': '%s', 'seed': 99, 'width': 100, 'height': 30}", model));
    const char *rows = keep(json_to_text(at(level, "standard_rows")));
    printf("| %s | %.2f s | %.0f ms | %.0f ms | %.0f ms | %.0f ms |\n", name, training,
           median_milliseconds("/v1/levels/sample", model, "'width': 100, 'height': 30"),
           median_milliseconds("/v1/levels/sample", model, "'width': 1000, 'height': 30"),
           median_milliseconds("/v1/levels/accompany", model,
                               text("'voices': [], 'fill': false, 'level': %s", rows)),
           median_milliseconds(
               "/v1/levels/accompany", model,
               text("'level_id': '%s', 'redo': [{'x': 40, 'y': 0, 'width': 20, 'height': 30}]",
                    text_at(level, "id"))));
}

TEST(learning_grows_with_the_maps) {
    printf("\n| Games | Time, and peak memory over idle |\n| --- | --- |\n");
    measure_training(10);
    measure_training(100);
}

TEST(the_command_line) {
    double seconds[SEEDS];
    for (int seed = 0; seed < SEEDS; seed++) {
        double started = clock_seconds();
        Ran ran = run_shell("exec %s sample --style meadow --seed %d -o '%s'", daemon_binary(),
                            seed, scratch_path("level.txt"));
        seconds[seed] = clock_seconds() - started;
        assert_int_equal(ran.status, 0);
    }
    printf("\nA sample from the command line starts and ends in %.0f ms.\n",
           1000 * quantile_of(seconds, SEEDS, 0.5));
}

TEST(real_games) {
    static const char *const GAMES[] = {
        "arcade",       "castle", "hat-wizard", "ldtk-gridvania",   "ldtk-typical", "melonjs",
        "pirate-world", "retux",  "super-dash", "supertux-advance", "tilegame"};
    const char *folder = shared_path("games");
    Daemon *daemon = daemon_start("");
    printf("\n| Game | Upload and training | Sample of 100 × 30 | Of 1,000 × 30 | Dressing bare "
           "100 × 30 | Redoing 20 columns |\n| --- | --- | --- | --- | --- | --- |\n");
    for (size_t index = 0; index < COUNT_OF(GAMES); index++) {
        measure_game(GAMES[index]);
    }
    printf("\n%s",
           run_shell("cd '%s' && python3 -B ../../measures/own_game.py %s */", folder, daemon->url)
               .output.data);
    daemon_stop(daemon);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(learning_grows_with_the_maps),
                                       cmocka_unit_test(the_command_line),
                                       cmocka_unit_test(real_games)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
