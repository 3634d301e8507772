/* A search's stages: batches of races, finals that also trim each lap to its time, and then plans
 * drawn with no search to compare with. */
#include <math.h>
#include <stdlib.h>

#include "base/maths.h"
#include "circuit/designers.h"
#include "circuit/rating.h"

#define BATCH 50
/* An entrant whose first race beats this rank of the archive gets another, since one is partly
 * luck.
 */
#define PROMISING_RANK 5
#define SECOND_RACES 1
#define FINALISTS 8
#define FINALISTS_PER_STEP 2
#define FINAL_RACES 20
#define TIMING_RACES 12
#define TIMING_ROUNDS 8
#define TIMING_TOLERANCE 0.012
/* The lap time is a promise, so missing it costs more than any section that is left out. */
#define FINAL_LAP_PENALTY 25.0
#define FINAL_LAP_SLACK 0.02
#define UNSEARCHED 32
#define BREEDING_TRIES 40
#define CANDIDATES 3
#define RESIZING_TRIES 160
/* Each time that this many resized plans have failed, one more section may be lost. */
#define TRIES_PER_LOSS 30
#define FAR_OUT 0.04
#define GROWING_TRIES 12
#define OPENING_PLANS 6
#define OPENING_TRIES 40
/* A first guess at the mean speed, as a share of the top speed, of a car with grip to spare. */
#define USUAL_PACE 0.65

typedef struct {
    descant_racer *racer;
    descant_sketch sketch;
    descant_circuit circuit;
    descant_circuit_rating rating;
} workshop;

struct descant_circuit_search {
    descant_circuit_goal goal;
    descant_brief brief;
    double length; /* that gives a new plan about the right lap time */
    size_t workshop_count;
    workshop **workshops;
    descant_archive archive;
    descant_entrant batch[BATCH];
    uint64_t step;
    int spent;
    int finalists_done;
    descant_entrant best;
    double best_merit;
    double unsearched;
    bool finished;
};

static descant_brief write_brief(const descant_circuit_settings *settings) {
    const descant_circuit_style *style = &settings->style;
    descant_brief brief = {
        .settings = *settings,
        .spacing = descant_point_spacing(settings->car),
        .clearance =
            settings->road_width * (1 + style->width_change) * (1 + 2 * DESCANT_VERGE_SHARE),
    };
    brief.radius.least = fmax(style->radius.least, fmax(0.62 * brief.clearance, 3 * brief.spacing));
    brief.radius.most = fmax(style->radius.most, 2 * brief.radius.least);
    double minutes = settings->lap_seconds / 60;
    for (int kind = DESCANT_ROAD_CORNER; kind < DESCANT_ROAD_KINDS; kind++) {
        bool read = kind != DESCANT_ROAD_SWEEPER;
        int room =
            kind == DESCANT_ROAD_BRIDGE ? DESCANT_PLAN_MAX_CROSSINGS : DESCANT_PLAN_MAX_CORNERS;
        brief.most[kind] = read ? (int)fmin(room, ceil(style->per_minute[kind].most * minutes)) : 0;
        /* However short the lap, it should have one of all that the style always has. */
        double least = style->per_minute[kind].least;
        brief.least[kind] = (int)fmin(brief.most[kind], fmax(least > 0, least * minutes + 0.5));
    }
    brief.most[DESCANT_ROAD_CORNER] = descant_max(brief.most[DESCANT_ROAD_CORNER], 7);
    return brief;
}

static descant_status open_workshops(descant_circuit_search *search, size_t count) {
    while (search->workshop_count < count) {
        workshop **more = realloc(search->workshops, count * sizeof(workshop *));
        search->workshops = more ? more : search->workshops;
        /* Left uncleared, so that a short lap touches only the pages that it needs. */
        workshop *shop = more ? malloc(sizeof *shop) : NULL;
        if (!shop) {
            return DESCANT_NO_MEMORY;
        }
        shop->racer = descant_racer_create();
        if (!shop->racer) {
            free(shop);
            return DESCANT_NO_MEMORY;
        }
        search->workshops[search->workshop_count++] = shop;
    }
    return DESCANT_OK;
}

/* False too if the entrant's plan lacks more than `shortfall` sections. */
static bool settle(const descant_circuit_search *search, descant_entrant *entrant, int shortfall) {
    const descant_brief *brief = &search->brief;
    descant_belt belt;
    if (!descant_plan_settle(&entrant->plan, brief, &belt)) {
        return false;
    }
    entrant->shortfall = descant_belt_shortfall(&belt, brief);
    entrant->cell = 0;
    for (int kind = DESCANT_ROAD_CORNER; kind < DESCANT_ROAD_KINDS; kind++) {
        entrant->cell =
            entrant->cell * (DESCANT_PLAN_MAX_CORNERS + 1) + (uint64_t)belt.counts[kind];
    }
    descant_plan_traits(&entrant->plan, &belt, brief, &entrant->traits);
    entrant->forecast = descant_forecast_result(&search->archive.forecast, &entrant->traits);
    return entrant->shortfall <= shortfall;
}

static bool build(const descant_circuit_search *search, workshop *shop,
                  const descant_entrant *entrant) {
    return descant_plan_build(&entrant->plan, &search->brief, &shop->sketch, &shop->circuit);
}

/* Each try settles for a plan that lacks more. */
static bool grow(const descant_circuit_search *search, workshop *shop, descant_entrant *entrant,
                 double length, descant_random *random) {
    for (int tries = 0; tries < GROWING_TRIES; tries++) {
        if (descant_plan_grow(&entrant->plan, length, &search->brief, random) &&
            settle(search, entrant, tries * tries / 2) && build(search, shop, entrant)) {
            return true;
        }
    }
    return false;
}

/* Go-Explore keeps the one of several children that has the best forecast. */
static bool propose(const descant_circuit_search *search, workshop *shop, descant_entrant *entrant,
                    descant_random *random) {
    double progress = (double)search->spent / search->brief.settings.evaluations;
    int wanted = search->brief.settings.designer == DESCANT_DESIGNER_GO_EXPLORE ? CANDIDATES : 1;
    descant_entrant child = {0};
    for (int tries = 0, found = 0; tries < wanted * BREEDING_TRIES; tries++) {
        int shortfall;
        if (!descant_archive_breed(&search->archive, &search->brief, progress, random, &child.plan,
                                   &shortfall)) {
            return grow(search, shop, entrant, search->length, random);
        }
        if (settle(search, &child, shortfall) &&
            (found++ == 0 || child.forecast > entrant->forecast)) {
            *entrant = child;
        }
        if (found == wanted && build(search, shop, entrant)) {
            return true;
        }
        found %= wanted;
    }
    return false;
}

/* Adds races of the workshop's circuit to the entrant's means. */
static void race(const descant_circuit_search *search, workshop *shop, descant_entrant *entrant,
                 int races, descant_random *random) {
    const descant_circuit_rating *rating = &shop->rating;
    descant_circuit_rate(shop->racer, &shop->circuit, &search->goal, descant_random_bits(random),
                         races, &shop->rating);
    entrant->first_score = entrant->races == 0 ? rating->score : entrant->first_score;
    entrant->races += races;
    double share = (double)races / entrant->races;
    entrant->score = entrant->score * (1 - share) + rating->score * share;
    entrant->agreement = entrant->agreement * (1 - share) + rating->agreement * share;
    entrant->lap_seconds = entrant->lap_seconds * (1 - share) + rating->lap_seconds * share;
}

static descant_random stream_of(const descant_circuit_search *search, size_t index) {
    return descant_random_stream(search->brief.settings.seed, "circuit", search->step, index);
}

static void run_trial(void *argument, size_t index, size_t lane) {
    descant_circuit_search *search = argument;
    const descant_archive *archive = &search->archive;
    descant_random random = stream_of(search, index);
    descant_entrant *entrant = &search->batch[index];
    workshop *shop = search->workshops[lane];
    entrant->races = entrant->age = 0;
    if (!propose(search, shop, entrant, &random)) {
        return;
    }
    race(search, shop, entrant, 1, &random);
    if (archive->count > PROMISING_RANK &&
        descant_entrant_merit(entrant, &search->brief) >
            descant_entrant_merit(&archive->entrants[archive->ranking[PROMISING_RANK]],
                                  &search->brief)) {
        race(search, shop, entrant, SECOND_RACES, &random);
    }
}

static void run_unsearched(void *argument, size_t index, size_t lane) {
    descant_circuit_search *search = argument;
    descant_random random = stream_of(search, index);
    search->batch[index].races = 0;
    if (grow(search, search->workshops[lane], &search->batch[index], search->length, &random)) {
        race(search, search->workshops[lane], &search->batch[index], 1, &random);
    }
}

/* Scales a plan, and failing that also changes it. One that is far out and packed too tightly for
 * either gives way to a new plan. Leaves it as it was if nothing builds. */
static bool resize(const descant_circuit_search *search, workshop *shop, descant_entrant *entrant,
                   double scale, descant_random *random) {
    for (int tries = 0; tries < RESIZING_TRIES; tries++) {
        descant_entrant resized = *entrant;
        double share = tries % 2 == 0 ? 1 : 0.5;
        resized.plan.length *= descant_lerp(1, descant_clamp(scale, 0.7, 1.4), share);
        for (int change = 0; change < (tries + 2 * TRIES_PER_LOSS - 2) / (2 * TRIES_PER_LOSS);
             change++) {
            descant_plan_change(&resized.plan, &search->brief, random);
        }
        if (settle(search, &resized, entrant->shortfall + tries / TRIES_PER_LOSS) &&
            build(search, shop, &resized)) {
            *entrant = resized;
            return true;
        }
    }
    descant_entrant fresh = {0};
    bool grown = fabs(scale - 1) > FAR_OUT &&
                 grow(search, shop, &fresh, entrant->plan.length * fmax(scale, 0.7), random);
    *entrant = grown ? fresh : *entrant;
    return grown;
}

static void run_final(void *argument, size_t index, size_t lane) {
    descant_circuit_search *search = argument;
    const descant_brief *brief = &search->brief;
    descant_random random = stream_of(search, index);
    descant_entrant *entrant = &search->batch[index];
    workshop *shop = search->workshops[lane];
    int rank = (search->finalists_done + (int)index) % search->archive.count;
    *entrant = search->archive.entrants[search->archive.ranking[rank]];
    bool built = build(search, shop, entrant);
    for (int round = 0; built && round < TIMING_ROUNDS; round++) {
        double scale = brief->settings.lap_seconds /
                       descant_circuit_lap_seconds(shop->racer, &shop->circuit, &search->goal,
                                                   descant_random_bits(&random), TIMING_RACES);
        if (fabs(scale - 1) < TIMING_TOLERANCE) {
            break;
        }
        /* Corners take as long as before, so time grows more slowly than length. */
        built = resize(search, shop, entrant, 1 + 1.25 * (scale - 1), &random);
    }
    entrant->races = entrant->age = 0;
    if (built || build(search, shop, entrant)) {
        race(search, shop, entrant, FINAL_RACES, &random);
    }
}

static void step_trials(descant_circuit_search *search, const descant_parallel *parallel) {
    int count = descant_min(BATCH, search->brief.settings.evaluations - search->spent);
    descant_parallel_for(parallel, (size_t)count, run_trial, search);
    for (int index = 0; index < count; index++) {
        search->spent += descant_max(1, search->batch[index].races);
    }
    descant_archive_learn(&search->archive, &search->brief, search->batch, count);
    search->best = search->archive.entrants[search->archive.ranking[0]];
}

static void step_finals(descant_circuit_search *search, const descant_parallel *parallel) {
    descant_parallel_for(parallel, FINALISTS_PER_STEP, run_final, search);
    search->finalists_done += FINALISTS_PER_STEP;
    for (int index = 0; index < FINALISTS_PER_STEP; index++) {
        const descant_entrant *entrant = &search->batch[index];
        double miss = fabs(entrant->lap_seconds / search->brief.settings.lap_seconds - 1);
        double merit = descant_entrant_merit(entrant, &search->brief) -
                       FINAL_LAP_PENALTY * fmax(0, miss - FINAL_LAP_SLACK);
        if (entrant->races > 0 && merit > search->best_merit) {
            search->best_merit = merit;
            search->best = *entrant;
        }
    }
}

static void step_unsearched(descant_circuit_search *search, const descant_parallel *parallel) {
    descant_parallel_for(parallel, UNSEARCHED, run_unsearched, search);
    double sum = 0;
    int raced = 0;
    for (int index = 0; index < UNSEARCHED; index++) {
        sum += search->batch[index].races > 0 ? search->batch[index].agreement : 0;
        raced += search->batch[index].races;
    }
    search->unsearched = sum / descant_max(raced, 1);
    search->finished = true;
}

descant_status descant_circuit_search_step(descant_circuit_search *search,
                                           const descant_parallel *parallel) {
    descant_status status = open_workshops(search, descant_parallel_lanes(parallel));
    if (status != DESCANT_OK || search->finished) {
        return status;
    }
    search->step++;
    if (search->spent < search->brief.settings.evaluations) {
        step_trials(search, parallel);
    } else if (search->finalists_done < FINALISTS) {
        step_finals(search, parallel);
    } else {
        step_unsearched(search, parallel);
    }
    return DESCANT_OK;
}

/* Races a few plans, to learn what length of road takes the wanted time. */
static bool find_pace(descant_circuit_search *search) {
    const descant_circuit_settings *settings = &search->brief.settings;
    descant_random random = stream_of(search, 0);
    double agility = settings->car.grip * DESCANT_EARTH_GRAVITY /
                     descant_metres_per_unit(settings->car) / DESCANT_GRIP;
    search->length =
        USUAL_PACE * fmin(1, sqrt(agility)) * settings->car.top_speed * settings->lap_seconds;
    int found = 0;
    for (int tries = 0; tries < OPENING_TRIES && found < OPENING_PLANS; tries++) {
        descant_entrant *entrant = &search->batch[found];
        if (grow(search, search->workshops[0], entrant, search->length, &random)) {
            race(search, search->workshops[0], entrant, 1, &random);
            double scale = descant_clamp(settings->lap_seconds / entrant->lap_seconds, 0.5, 2);
            search->length *= descant_lerp(1, scale, 1 / sqrt(++found));
        } else if (search->length < settings->car.top_speed * settings->lap_seconds) {
            search->length *= 1.05;
        }
    }
    descant_archive_learn(&search->archive, &search->brief, search->batch, found);
    search->best = search->archive.entrants[search->archive.ranking[0]];
    return found > 0;
}

static bool settings_are_valid(const descant_circuit_settings *settings) {
    const descant_circuit_style *style = &settings->style;
    bool valid =
        descant_car_is_valid(settings->car) && descant_within(settings->road_width, 4, 40) &&
        descant_within(settings->lap_seconds, 15, 240) && settings->evaluations >= 1 &&
        settings->designer <= DESCANT_DESIGNER_RANDOM &&
        descant_within(style->radius.least, 0, style->radius.most) && style->radius.most <= 1e4 &&
        descant_within(style->folding, 0, 2) && descant_within(style->hills, 0, 0.3) &&
        descant_within(style->banking, 0, 0.6) && descant_within(style->width_change, 0, 0.5);
    for (int kind = 0; kind < DESCANT_ROAD_KINDS; kind++) {
        valid =
            valid && descant_within(style->per_minute[kind].least, 0, style->per_minute[kind].most);
    }
    return valid;
}

descant_status descant_circuit_search_create(const descant_circuit_goal *goal,
                                             const descant_circuit_settings *settings,
                                             descant_circuit_search **search,
                                             descant_error *error) {
    *search = NULL;
    if (!settings_are_valid(settings) || goal->ensemble->feature_count > DESCANT_RACE_FEATURES) {
        return descant_fail(error, DESCANT_INVALID, "A setting of the circuit is out of range.");
    }
    descant_circuit_search *made = calloc(1, sizeof *made);
    if (!made || open_workshops(made, 1) != DESCANT_OK) {
        descant_circuit_search_destroy(made);
        return descant_fail(error, DESCANT_NO_MEMORY, "No memory to search for a circuit.");
    }
    made->goal = *goal;
    made->brief = write_brief(settings);
    made->brief.target = goal->target;
    made->best_merit = -INFINITY;
    if (!find_pace(made)) {
        descant_circuit_search_destroy(made);
        return descant_fail(error, DESCANT_INFEASIBLE,
                            "No circuit with a road %g m wide is short enough for this car to lap "
                            "in %g seconds. Ask for a longer lap, a narrower road or a faster car.",
                            settings->road_width, settings->lap_seconds);
    }
    *search = made;
    return DESCANT_OK;
}

double descant_circuit_search_progress(const descant_circuit_search *search) {
    double evaluations = search->brief.settings.evaluations;
    double done = fmin(search->spent, evaluations) + search->finalists_done * FINAL_RACES;
    return search->finished ? 1 : done / (evaluations + FINALISTS * FINAL_RACES + UNSEARCHED);
}

double descant_circuit_search_score(const descant_circuit_search *search) {
    return search->best.score;
}

double descant_circuit_search_unsearched(const descant_circuit_search *search) {
    return search->unsearched;
}

void descant_circuit_search_best(descant_circuit_search *search, descant_circuit *circuit) {
    descant_plan_build(&search->best.plan, &search->brief, &search->workshops[0]->sketch, circuit);
}

void descant_circuit_search_destroy(descant_circuit_search *search) {
    for (size_t lane = 0; search && lane < search->workshop_count; lane++) {
        descant_racer_destroy(search->workshops[lane]->racer);
        free(search->workshops[lane]);
    }
    if (search) {
        free(search->workshops);
        free(search);
    }
}
