/* How long the daemon takes to train arousal models and design tracks, with one worker and two. */
#include "support/api.h"

#include <stdlib.h>
#include <string.h>

#include "support/clock.h"

#define REPEATS 7
#define COPIES 10

static Daemon *daemons[2];

typedef Reply Action(const char *argument);

static int compare_seconds(const void *left, const void *right) {
    double difference = *(const double *)left - *(const double *)right;
    return (difference > 0) - (difference < 0);
}

/* The daemons take turns, so that a slow spell of the machine falls on both. */
static void measure(const char *label, Action *action, const char *argument, int repeats) {
    double seconds[COUNT_OF(daemons)][REPEATS];
    for (int repeat = 0; repeat < repeats; repeat++) {
        for (size_t daemon = 0; daemon < COUNT_OF(daemons); daemon++) {
            current_daemon = daemons[daemon];
            double start = clock_seconds();
            action(argument);
            seconds[daemon][repeat] = clock_seconds() - start;
        }
    }
    qsort(seconds[0], (size_t)repeats, sizeof(double), compare_seconds);
    qsort(seconds[1], (size_t)repeats, sizeof(double), compare_seconds);
    double one = seconds[0][repeats / 2];
    double two = seconds[1][repeats / 2];
    printf("| %s | %.3f s | %.3f s | %.2f |\n", label, one, two, one / two);
    fflush(stdout);
}

static Reply design(const char *fields) {
    return expect(201, post("/v1/tracks", "{'seed': 1, %s}", fields));
}

static Reply train(const char *fields) {
    return await_result(post("/v1/models", "{'kind': 'arousal', 'seed': 1, %s}", fields));
}

static Reply upload(const char *csv) {
    return expect(201, post_bytes("/v1/datasets?kind=telemetry", bytes_of_text(csv)));
}

static Reply predict(const char *csv) {
    return expect(200, post_bytes("/v1/models/knn/predict", bytes_of_text(csv)));
}

/* Every row begins with its player's id, so a prefix makes it another player's. */
static const char *multiply_players(const char *csv) {
    const char *rows = strchr(csv, '\n') + 1;
    Buffer copies = {0};
    buffer_append(&copies, csv, (size_t)(rows - csv));
    for (int copy = 0; copy < COPIES; copy++) {
        for (const char *row = rows, *end; (end = strchr(row, '\n')); row = end + 1) {
            buffer_printf(&copies, "%d-%.*s\n", copy, (int)(end - row), row);
        }
    }
    return keep(copies.data);
}

static Daemon *start_with_data(const char *flags, const char *racing, const char *tenfold) {
    Daemon *daemon = daemon_start(flags);
    expect(201, post_bytes("/v1/datasets?kind=telemetry&name=racing", bytes_of_text(racing)));
    expect(201, post_bytes("/v1/datasets?kind=telemetry&name=tenfold", bytes_of_text(tenfold)));
    train("'dataset': 'racing', 'name': 'knn', 'settings': {'method': 'knn'}");
    return daemon;
}

int main(void) {
    const char *racing = read_file(shared_path("telemetry/racing.csv")).data;
    const char *tenfold = multiply_players(racing);
    daemons[0] = start_with_data("--workers 1", racing, tenfold);
    daemons[1] = start_with_data("--workers 2", racing, tenfold);
    puts("## Speed of tracks and arousal models\n"
         "\n| Request | One worker | Two workers | Ratio |\n"
         "| --- | --- | --- | --- |");
    measure("Styled track, `circuit`", design, "'style': 'circuit'", REPEATS);
    measure("Styled track, `kart`", design, "'style': 'kart'", REPEATS);
    measure("Styled track, `rally`", design, "'style': 'rally'", REPEATS);
    measure("Styled track, `stunt`", design, "'style': 'stunt'", REPEATS);
    measure("Track, 2,500 races, nearest neighbours", design, "'model': 'knn'", REPEATS);
    measure("Track, 2,500 races, built-in model", design, "'target': 'fluctuate'", REPEATS);
    measure("The same by `evolution`", design, "'target': 'fluctuate', 'designer': 'evolution'",
            REPEATS);
    measure("Track, 2,500 races, 64 pieces", design, "'pieces': 64", 1);
    measure("Upload the racing telemetry", upload, racing, 3);
    measure("Upload ten times the players", upload, tenfold, 1);
    measure("Train with the defaults", train, "'dataset': 'racing'", 3);
    measure("Train on ten times the players", train, "'dataset': 'tenfold'", 1);
    measure("Predict for the racing telemetry, nearest neighbours", predict, racing, 3);
    measure("Predict for ten times the players", predict, tenfold, 1);
    daemon_stop(daemons[0]);
    daemon_stop(daemons[1]);
    return 0;
}
