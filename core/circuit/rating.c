/* Races on a circuit, and how far the ensemble's opinions of them agree with a target. */
#include "circuit/rating.h"

#include <math.h>

#include "base/maths.h"
#include "circuit/line.h"
#include "descant/random.h"
#include "track/recorder.h"

/* The training data's races last two minutes, so no lap begins after this many windows. */
#define LAST_LAP_WINDOW 36
#define STEADY_BAND 0.1
/* A chance this far on the right side of a half earns the whole margin. */
#define FULL_MARGIN 0.13
#define AGREEMENT_WEIGHT 0.2
#define LEAST_LAPS 1e-3
#define GRID_SPACING 5.0

typedef enum {
    FALLING,
    STEADY,
    RISING,
    TREND_COUNT,
} trend;

typedef struct {
    double agreement;
    double margin;
    double reward;
} marks;

void descant_circuit_line_up(descant_cars *cars, const descant_course *course,
                             const descant_circuit_goal *goal, uint64_t seed, int number) {
    descant_random random = descant_random_stream(seed, "circuit race", (uint64_t)number, 0);
    descant_cars_line_up(cars, course, goal->skill, descant_random_bits(&random));
}

static void run_race(const descant_course *course, const descant_circuit_goal *goal, uint64_t seed,
                     int number, descant_circuit_race *race) {
    descant_cars cars;
    descant_circuit_line_up(&cars, course, goal, seed, number);
    double laps = descant_max(goal->laps, 1);
    race->laps = 0;
    for (race->window_count = 0;
         race->window_count < DESCANT_CIRCUIT_MAX_WINDOWS && race->laps < laps;) {
        size_t window = race->window_count++;
        race->lap_positions[window] =
            descant_record_window(&cars, course, window > 0, race->windows[window]);
        race->laps = descant_laps_driven(&cars, course);
        laps = window == LAST_LAP_WINDOW ? fmin(laps, floor(race->laps) + 1) : laps;
    }
}

static double lap_seconds_of(const descant_circuit_race *race) {
    return (double)(race->window_count - 1) * DESCANT_WINDOW_SECONDS / fmax(race->laps, LEAST_LAPS);
}

static void judge_race(const descant_circuit_goal *goal, descant_circuit_race *race) {
    size_t width = goal->ensemble->feature_count;
    float windows[DESCANT_CIRCUIT_MAX_WINDOWS * DESCANT_RACE_FEATURES];
    for (size_t window = 0; window < race->window_count; window++) {
        for (size_t feature = 0; feature < width; feature++) {
            windows[window * width + feature] = race->windows[window][goal->features[feature]];
        }
    }
    descant_arousal_ensemble_judge(goal->ensemble, windows, race->window_count, race->opinions);
    for (size_t pair = 0; pair + 1 < race->window_count; pair++) {
        race->target[pair] = descant_target_at(goal->target, race->lap_positions[pair + 1]);
    }
}

static trend trend_of(double value, double band) {
    if (fabs(value) < band) {
        return STEADY;
    }
    return value > 0 ? RISING : FALLING;
}

static double margin_of(descant_arousal_ensemble_opinion opinion, trend wanted,
                        double steady_drift) {
    if (wanted == STEADY) {
        return descant_clamp(1 - fabs(opinion.drift) / (2 * steady_drift + 1e-9), 0, 1);
    }
    double lead = wanted == RISING ? opinion.rise - 0.5 : 0.5 - opinion.rise;
    return descant_clamp(0.5 + lead / (2 * FULL_MARGIN), 0, 1);
}

/* Each trend counts the same, or a search would hurry the driver through the harder one. */
static marks mark_race(const descant_circuit_race *race, double steady_drift) {
    marks sums[TREND_COUNT] = {0};
    double counts[TREND_COUNT] = {0};
    for (size_t pair = 0; pair + 1 < race->window_count; pair++) {
        descant_arousal_ensemble_opinion opinion = race->opinions[pair];
        trend wanted = trend_of(race->target[pair] - 0.5, STEADY_BAND);
        counts[wanted]++;
        sums[wanted].reward -= opinion.unfamiliar ? 1 : fabs(opinion.rise - race->target[pair]);
        if (!opinion.unfamiliar) {
            sums[wanted].agreement += trend_of(opinion.drift, steady_drift) == wanted;
            sums[wanted].margin += margin_of(opinion, wanted, steady_drift);
        }
    }
    double trends = (counts[FALLING] > 0) + (counts[STEADY] > 0) + (counts[RISING] > 0);
    marks mean = {0};
    for (trend wanted = 0; wanted < TREND_COUNT; wanted++) {
        double weight = counts[wanted] > 0 ? 1 / (counts[wanted] * trends) : 0;
        mean.agreement += weight * sums[wanted].agreement;
        mean.margin += weight * sums[wanted].margin;
        mean.reward += weight * sums[wanted].reward;
    }
    return mean;
}

/* Each pair colours the road within one window's drive of it, less so with distance. */
static void colour_lap(const descant_circuit_race *race, double *sums, double *weights) {
    double pairs = (double)(race->window_count - 1);
    double reach =
        descant_clamp(DESCANT_CIRCUIT_STRETCHES * race->laps / pairs, 1, DESCANT_CIRCUIT_STRETCHES);
    for (size_t pair = 0; pair + 1 < race->window_count; pair++) {
        double middle = (race->lap_positions[pair + 1] + 1) * DESCANT_CIRCUIT_STRETCHES;
        for (int at = (int)(middle - reach) + 1; at < middle + reach; at++) {
            double weight = 1 - fabs(at - middle) / reach;
            weights[at % DESCANT_CIRCUIT_STRETCHES] += weight;
            sums[at % DESCANT_CIRCUIT_STRETCHES] += weight * (race->opinions[pair].rise - 0.5);
        }
    }
}

void descant_circuit_rate(descant_racer *racer, const descant_circuit *circuit,
                          const descant_circuit_goal *goal, uint64_t seed, int races,
                          descant_circuit_rating *rating) {
    descant_course *course = &racer->course;
    descant_line_to_course(circuit, course);
    memset(rating, 0, offsetof(descant_circuit_rating, first));
    rating->checkpoint_count = course->checkpoint_count;
    memcpy(rating->checkpoints, course->checkpoints, course->checkpoint_count * sizeof(size_t));
    double weights[DESCANT_CIRCUIT_STRETCHES] = {0};
    double squares = 0;
    descant_circuit_race *race = &rating->first;
    /* Backwards, so that the race which is left is the first. */
    for (int number = races - 1; number >= 0; number--) {
        run_race(course, goal, seed, number, race);
        judge_race(goal, race);
        marks marked = mark_race(race, goal->ensemble->steady_drift);
        rating->agreement += marked.agreement / races;
        squares += marked.agreement * marked.agreement / races;
        rating->reward += marked.reward / races;
        rating->score += descant_lerp(marked.margin, marked.agreement, AGREEMENT_WEIGHT) / races;
        rating->lap_seconds += lap_seconds_of(race) / races;
        for (size_t pair = 0; pair + 1 < race->window_count; pair++) {
            rating->unfamiliar +=
                race->opinions[pair].unfamiliar / (double)(race->window_count - 1) / races;
        }
        colour_lap(race, rating->along_lap, weights);
    }
    double variance = fmax(0, squares - rating->agreement * rating->agreement);
    rating->spread = races > 1 ? sqrt(variance * races / (races - 1)) : 0;
    for (int stretch = 0; stretch < DESCANT_CIRCUIT_STRETCHES; stretch++) {
        rating->along_lap[stretch] = 0.5 + rating->along_lap[stretch] / (weights[stretch] + 1e-9);
    }
}

double descant_circuit_lap_seconds(descant_racer *racer, const descant_circuit *circuit,
                                   const descant_circuit_goal *goal, uint64_t seed, int races) {
    descant_line_to_course(circuit, &racer->course);
    double sum = 0;
    for (int number = 0; number < races; number++) {
        descant_circuit_race race;
        run_race(&racer->course, goal, seed, number, &race);
        sum += lap_seconds_of(&race);
    }
    return sum / races;
}

size_t descant_circuit_grid_place(const descant_circuit *circuit, int rank, double *offset) {
    double spacing = circuit->length / (double)circuit->point_count;
    double gap = fmin(GRID_SPACING, circuit->points[0].mark.width / 3);
    size_t behind = (size_t)(rank + 1) * (size_t)fmax(1, round(gap / spacing));
    size_t point = circuit->point_count - 1 - (behind - 1) % circuit->point_count;
    *offset = (rank % 2 == 0 ? -1 : 1) * circuit->points[point].mark.width / 4;
    return point;
}
