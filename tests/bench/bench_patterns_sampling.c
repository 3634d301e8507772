/* Sampling and filling: speed through the daemon, and soundness and novelty through the library. */
#include "support/api.h"
#include "support/timing.h"

#include <stdlib.h>
#include <string.h>

#include "make_patterns/grammar.h"
#include "patterns/components.h"
#include "support/clock.h"
#include "support/pattern_samples.h"

enum {
    SAMPLES = 1000,
    WIDTH = 200,
    HALVES = 200
};

static void measure_requests(const char *label, const char *fields, int count) {
    double times[SAMPLES];
    for (int seed = 0; seed < count; seed++) {
        Reply reply = post("/v1/levels/sample", "{'seed': %d%s}", seed, fields);
        assert_true(json_is_true(at(reply, "playable")));
        times[seed] = reply.seconds;
    }
    printf("| %s | %d | %.1f ms |\n", label, count, 1000 * median_of(times, count));
}

static void measure_batch(void) {
    double start = clock_seconds();
    Reply batch = await_result(
        post("/v1/batches", "{'path': '/v1/levels/sample', 'count': %d, 'seed': 0}", SAMPLES));
    expect(200, get("/v1/batches/%s.zip", text_at(batch, "id")));
    double seconds = clock_seconds() - start;
    assert_int_equal(number_at(batch, "failed"), 0);
    printf("| A batch of 1000, stored and zipped | 1 | %.2f s |\n", seconds);
}

static void bench_speed(void) {
    Daemon *daemon = daemon_start("--workers 2");
    puts("\n| Over HTTP | Requests | Median |\n| --- | --- | --- |");
    measure_requests("200 columns, stored", "", 300);
    measure_requests("200 columns, not stored", ", 'store': false", 300);
    measure_requests("Unbounded", ", 'mode': 'unbounded'", 100);
    measure_requests("Leniency from 0.35 to 0.4", ", 'leniency': {'min': 0.35, 'max': 0.4}", 100);
    measure_requests("With the accompanist", ", 'accompanist': 'builtin-accompanist'", 100);
    measure_requests("2000 columns", ", 'width': 2000", 20);
    measure_requests("10000 columns", ", 'width': 10000", 10);
    measure_batch();
    daemon_stop(daemon);
}

/* A level's first columns, each as its five components in one number. */
typedef struct {
    uint64_t columns[WIDTH];
} Outline;

static Outline outline_of(const descant_level *level) {
    Outline outline = {0};
    descant_column *columns = descant_level_columns(level);
    assert_non_null(columns);
    for (int x = 0; x < WIDTH; x++) {
        for (int component = 0; component < DESCANT_COMPONENT_COUNT; component++) {
            outline.columns[x] =
                outline.columns[x] * DESCANT_MAX_HEIGHT + columns[x].counts[component];
        }
    }
    free(columns);
    return outline;
}

/* The most columns that it shares with any of the others, leaving out the one at `except`. */
static int closest_match(const Outline *outline, const Outline *others, int count, int except) {
    int most = 0;
    for (int other = 0; other < count; other++) {
        int shared = 0;
        for (int x = 0; x < WIDTH; x++) {
            shared += outline->columns[x] == others[other].columns[x];
        }
        most = other != except && shared > most ? shared : most;
    }
    return most;
}

static void measure_samples(const char *label, const descant_pattern_model *model, bool bounded,
                            const Outline *training, int training_count) {
    descant_sample_settings settings = descant_sample_defaults(model);
    settings.bounded = bounded;
    uint64_t hashes[SAMPLES];
    double matches[SAMPLES];
    double own_matches[SAMPLES];
    int repaired = 0;
    int flawed = 0;
    int copies = 0;
    for (int index = 0; index < SAMPLES; index++) {
        settings.seed = (uint64_t)index;
        descant_level level = sample_level(model, &settings, NULL);
        repaired += make_comfortable(&level) > 0;
        flawed += count_flaws(&level, NULL) > 0;
        hashes[index] = hash_of_level(&level);
        Outline outline = outline_of(&level);
        matches[index] = closest_match(&outline, training, training_count, -1);
        copies += matches[index] == WIDTH;
        int own = index * training_count / SAMPLES;
        own_matches[index] = closest_match(&training[own], training, training_count, own);
        descant_level_destroy(&level);
    }
    printf("| %s | %s | %d | %d | %zu | %d | %.0f%% | %.0f%% |\n", label,
           bounded ? "bounded" : "unbounded", repaired, flawed, count_repeats(hashes, SAMPLES),
           copies, 100 * median_of(matches, SAMPLES) / WIDTH,
           100 * median_of(own_matches, SAMPLES) / WIDTH);
}

static void measure_builtin(void) {
    int count = GRAMMAR_STYLES * GRAMMAR_LEVELS_PER_STYLE;
    Outline *training = calloc((size_t)count, sizeof *training);
    for (int index = 0; index < count; index++) {
        descant_level level;
        assert_int_equal(descant_level_create(&level, GRAMMAR_WIDTH, GRAMMAR_HEIGHT, NULL),
                         DESCANT_OK);
        grammar_write_level(index % GRAMMAR_STYLES, (uint64_t)(index / GRAMMAR_STYLES), &level);
        training[index] = outline_of(&level);
        descant_level_destroy(&level);
    }
    measure_samples("Built in", builtin_patterns(), true, training, count);
    measure_samples("Built in", builtin_patterns(), false, training, count);
    free(training);
}

static void measure_generated(void) {
    Outline *training = calloc(GENERATED_LEVELS, sizeof *training);
    for (int index = 0; index < GENERATED_LEVELS; index++) {
        training[index] = outline_of(&generated_levels()[index]);
    }
    measure_samples("The 5000", generated_patterns(), true, training, GENERATED_LEVELS);
    measure_samples("The 5000", generated_patterns(), false, training, GENERATED_LEVELS);
    free(training);
}

static void bench_novelty(void) {
    puts("\n| 1000 samples of | Mode | Repaired | Ill formed | Duplicates | Copies | "
         "Columns shared with the nearest training level | The same for training levels |\n"
         "| --- | --- | --- | --- | --- | --- | --- | --- |");
    measure_builtin();
    measure_generated();
}

static void erase_columns(descant_level *level, int first, int end) {
    for (int y = 0; y < level->height; y++) {
        memset(level->tiles + descant_level_index(level, first, y), DESCANT_TILE_EMPTY,
               (size_t)(end - first));
    }
}

static int last_drawn_floor(const descant_level *level) {
    int x = WIDTH / 2 - 1;
    while (x > 0 && floor_of_column(level, x) == 0) {
        x--;
    }
    return x;
}

/* Keeps the left half of each level, and has the built-in model fill the right. */
static void measure_halves(int generator) {
    double steps[2] = {0};
    double pits[2] = {0};
    int blocked = 0;
    for (int index = 0; index < HALVES; index++) {
        descant_level level;
        const descant_level *whole = &generated_levels()[generator * LEVELS_PER_GENERATOR + index];
        assert_int_equal(descant_level_copy(&level, whole, WIDTH, NULL), DESCANT_OK);
        erase_columns(&level, WIDTH / 2, WIDTH);
        char *finish = memchr(level.tiles, DESCANT_TILE_FINISH, descant_level_size(&level));
        if (finish) {
            *finish = DESCANT_TILE_EMPTY;
        }
        descant_fill_settings settings = {.seed = (uint64_t)index,
                                          .physics = descant_physics_defaults()};
        int filled = 0;
        assert_int_equal(descant_patterns_fill(builtin_patterns(), &settings, &level, &filled),
                         DESCANT_OK);
        descant_column *columns = descant_level_columns(&level);
        for (int x = 1; x < WIDTH; x++) {
            steps[x >= WIDTH / 2] +=
                abs(columns[x].counts[DESCANT_PLATFORM] - columns[x - 1].counts[DESCANT_PLATFORM]);
            pits[x >= WIDTH / 2] += columns[x].counts[DESCANT_GAPS];
        }
        free(columns);
        erase_columns(&level, 0, last_drawn_floor(whole));
        blocked += !is_comfortable(&level, NULL);
        descant_level_destroy(&level);
    }
    printf("| %s | %.1f | %.1f | %.1f | %.1f | %d |\n", generator_names[generator],
           steps[0] / HALVES, steps[1] / HALVES, pits[0] / HALVES, pits[1] / HALVES, blocked);
}

static void bench_fill(void) {
    puts(
        "\n| 200 left halves by | Rise and fall, drawn | filled | Columns of gap, drawn | filled | "
        "Filled halves that need repair |\n| --- | --- | --- | --- | --- | --- |");
    for (int generator = 0; generator < GENERATORS; generator++) {
        measure_halves(generator);
    }
}

int main(void) {
    puts("\n## Sampling and filling");
    bench_speed();
    bench_novelty();
    bench_fill();
    return 0;
}
