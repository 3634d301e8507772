/* Rating free-form circuits by an arousal ensemble, and searching for one that follows a target.
 *
 *     descant_circuit_search_create(&goal, &settings, &search, &error);
 *     while (descant_circuit_search_progress(search) < 1)
 *         descant_circuit_search_step(search, parallel);
 *     descant_circuit_search_best(search, circuit);
 */
#ifndef DESCANT_CIRCUIT_DESIGN_H
#define DESCANT_CIRCUIT_DESIGN_H

#include "descant/arousal_ensemble.h"
#include "descant/circuit.h"
#include "descant/track_design.h"

#ifdef __cplusplus
extern "C" {
#endif

#define DESCANT_CIRCUIT_MAX_WINDOWS 160
#define DESCANT_CIRCUIT_STRETCHES 64
#define DESCANT_GRID_PLACES 8

/* ---- Rating ---- */

typedef struct {
    const descant_arousal_ensemble *ensemble; /* of at most DESCANT_RACE_FEATURES features */
    int features[DESCANT_RACE_FEATURES];      /* which of the race's each of the ensemble's is */
    double skill;
    int laps; /* a race also ends with the first lap to finish after about two minutes */
    /* Above 0.6 asks for a rise, below 0.4 for a fall, and anything between for no change. */
    descant_arousal_target target;
} descant_circuit_goal;

typedef struct {
    size_t window_count; /* the first window is the countdown */
    float windows[DESCANT_CIRCUIT_MAX_WINDOWS][DESCANT_RACE_FEATURES];
    double lap_positions[DESCANT_CIRCUIT_MAX_WINDOWS];
    /* These two are for pairs. Pair i happens where window i + 1 does. */
    descant_arousal_ensemble_opinion opinions[DESCANT_CIRCUIT_MAX_WINDOWS];
    double target[DESCANT_CIRCUIT_MAX_WINDOWS];
    double laps;
} descant_circuit_race;

/* Means over the races. The rising, falling and steady parts of a target count equally. */
typedef struct {
    double agreement;  /* the share of pairs that are familiar and do as the target asks */
    double spread;     /* the standard deviation of that between races */
    double reward;     /* minus the distance between the chance of a rise and the target */
    double score;      /* what a search climbs: agreement, and the margin by which it is won */
    double unfamiliar; /* the share of windows that are unlike the training data */
    double lap_seconds;
    double along_lap[DESCANT_CIRCUIT_STRETCHES]; /* the chance of a rise on equal stretches */
    size_t checkpoint_count;
    size_t checkpoints[DESCANT_CIRCUIT_MAX_CHECKPOINTS]; /* points; the last is `point_count` */
    descant_circuit_race first;
} descant_circuit_rating;

/* Fills in `rating` from `races` races, at least one, whose seeds derive from `seed`. The circuit
 * must come from a search or from descant_circuit_from_marks. Cannot fail. */
void descant_circuit_rate(descant_racer *racer, const descant_circuit *circuit,
                          const descant_circuit_goal *goal, uint64_t seed, int races,
                          descant_circuit_rating *rating);

/* Where place `rank`, from 0, of a starting grid of DESCANT_GRID_PLACES lies: at the point that is
 * returned, and `*offset` metres to the right of it. */
size_t descant_circuit_grid_place(const descant_circuit *circuit, int rank, double *offset);

/* ---- Replaying ---- */

#define DESCANT_REPLAY_CARS 4
#define DESCANT_REPLAY_STEPS_PER_SECOND 10

typedef struct {
    double distance; /* along the middle of the road from the start line, over all laps */
    double offset;   /* to the right of the middle */
    double heading;  /* in radians to the right of the road's direction */
    double speed;
    double air; /* its height above the road */
} descant_replay_car;

typedef struct {
    descant_replay_car cars[DESCANT_REPLAY_CARS]; /* the rated driver, and then the opponents */
} descant_replay_step;

/* Writes the first race that descant_circuit_rate runs for this seed, from the grid until every car
 * has driven the goal's laps or `room` steps are written. Returns how many are. Cannot fail. */
size_t descant_circuit_replay(descant_racer *racer, const descant_circuit *circuit,
                              const descant_circuit_goal *goal, uint64_t seed,
                              descant_replay_step *steps, size_t room);

/* ---- Searching ---- */

typedef struct {
    double least;
    double most;
} descant_circuit_range;

typedef struct {
    descant_circuit_range radius; /* of corners */
    /* How many there are in a minute of the lap. CORNER counts sweepers and hairpins too, and
     * STRAIGHT and SWEEPER are not read. */
    descant_circuit_range per_minute[DESCANT_ROAD_KINDS];
    /* The least length of a lap, as a multiple of a fence round it. 1 allows an oval. Up to 2. */
    double folding;
    double hills;        /* the steepest gradient of the land, up to 0.3 */
    double banking;      /* the steepest gradient across a corner, up to 0.6 */
    double width_change; /* how far the road's width strays, as a share of it, up to 0.5 */
} descant_circuit_style;

typedef struct {
    descant_circuit_style style;
    descant_circuit_car car;
    double road_width;  /* from 4 to 40 */
    double lap_seconds; /* from 15 to 240 */
    descant_designer designer;
    int evaluations; /* races to simulate, besides the finals */
    uint64_t seed;
} descant_circuit_settings;

typedef struct descant_circuit_search descant_circuit_search;

/* The goal's ensemble and curve must outlive the search, which the caller destroys. DESCANT_INVALID
 * means a setting out of range, and DESCANT_INFEASIBLE a lap too short for its road and car. */
DESCANT_MUST_USE descant_status descant_circuit_search_create(
    const descant_circuit_goal *goal, const descant_circuit_settings *settings,
    descant_circuit_search **search, descant_error *error);
/* Runs some tens of races. Fails only for want of memory. */
DESCANT_MUST_USE descant_status descant_circuit_search_step(descant_circuit_search *search,
                                                            const descant_parallel *parallel);
/* From 0 to 1, which means finished. */
double descant_circuit_search_progress(const descant_circuit_search *search);
/* Of the best circuit so far. */
double descant_circuit_search_score(const descant_circuit_search *search);
/* The mean agreement of circuits drawn with no search. It is 0 until the search has finished. */
double descant_circuit_search_unsearched(const descant_circuit_search *search);
/* Fills in the caller's `circuit` with the best so far. There is one from the start. */
void descant_circuit_search_best(descant_circuit_search *search, descant_circuit *circuit);
/* Accepts NULL. */
void descant_circuit_search_destroy(descant_circuit_search *search);

#ifdef __cplusplus
}
#endif

#endif
