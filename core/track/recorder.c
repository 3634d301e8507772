#include "track/recorder.h"

#include <math.h>

#include "base/maths.h"

#define DESCANT_STEPS_PER_GLIMPSE 3
#define DESCANT_GLIMPSES_PER_WINDOW                                                                \
    (DESCANT_WINDOW_SECONDS * DESCANT_STEPS_PER_SECOND / DESCANT_STEPS_PER_GLIMPSE)

typedef enum {
    MEASURE_STANDING,
    MEASURE_SCORE,
    MEASURE_SPEED,
    MEASURE_GROUNDED,
    MEASURE_AIRBORNE,
    MEASURE_LOOPING,
    MEASURE_CRASHING,
    MEASURE_OFF_ROAD,
    MEASURE_GAS,
    MEASURE_STEERING,
    MEASURE_LAP,
    MEASURE_WAYPOINT,
    MEASURE_TURNING,
    MEASURE_RESPAWN,
    MEASURE_SEPARATION,
    MEASURE_CARS_IN_VIEW,
    MEASURE_LOOPS_IN_VIEW,
    MEASURE_COUNT,
} descant_race_measure;

/* Start each window from {0}. */
typedef struct {
    lanes sums[MEASURE_COUNT];
} descant_recorder;

/* The game logged movement per frame, at about this rate on the median player's computer. */
#define FRAMES_PER_SECOND 45.0f
#define PER_FRAME (1 / FRAMES_PER_SECOND)
#define DEGREES_PER_FRAME ((float)(180 / DESCANT_PI) * PER_FRAME)
/* A collision lasts a frame or so, and a glimpse covers several. */
#define COLLISION_FRAMES 1.2f
#define COLLISION_SHARE                                                                            \
    (COLLISION_FRAMES * PER_FRAME / (DESCANT_STEPS_PER_GLIMPSE * DESCANT_STEP_SECONDS))

/* The camera follows the player's car. */
#define CAMERA_DISTANCE 10.0f
#define VIEW_TANGENT 0.62f
#define UPWARD_TANGENT 0.2f
#define CAR_VIEW_RANGE 160.0f
#define LOOP_VIEW_RANGE 1000.0f
#define LOOP_SIZE 130.0f

#define PLAYER false
#define OPPONENTS true

static const struct {
    const char *name;
    descant_race_measure measure;
    bool of_opponents; /* the sum of lanes 1 to 3, and not lane 0 */
    float factor;
} features[DESCANT_RACE_FEATURES] = {
    {"playerStanding", MEASURE_STANDING, PLAYER, 1},
    {"playerScore", MEASURE_SCORE, PLAYER, 1},
    {"playerSpeed", MEASURE_SPEED, PLAYER, 1},
    {"playerIsGrounded", MEASURE_GROUNDED, PLAYER, 1},
    {"playerIsMidAir", MEASURE_AIRBORNE, PLAYER, 1},
    {"playerIsLooping", MEASURE_LOOPING, PLAYER, 1},
    {"playerIsCrashing", MEASURE_CRASHING, PLAYER, COLLISION_SHARE},
    {"playerIsOffRoad", MEASURE_OFF_ROAD, PLAYER, 1},
    {"playerGasPedal", MEASURE_GAS, PLAYER, 1},
    {"playerSteering", MEASURE_STEERING, PLAYER, 1},
    {"playerLap", MEASURE_LAP, PLAYER, 1},
    {"playerDistanceToWayPoint", MEASURE_WAYPOINT, PLAYER, 1},
    {"playerDeltaDistance", MEASURE_SPEED, PLAYER, PER_FRAME},
    {"playerDeltaRotation", MEASURE_TURNING, PLAYER, DEGREES_PER_FRAME},
    {"playerRespawn", MEASURE_RESPAWN, PLAYER, 1},
    {"visibleBotCount", MEASURE_CARS_IN_VIEW, OPPONENTS, 1},
    {"botStanding", MEASURE_STANDING, OPPONENTS, 1},
    {"botScore", MEASURE_SCORE, OPPONENTS, 1},
    {"botSpeed", MEASURE_SPEED, OPPONENTS, 1},
    {"botIsGrounded", MEASURE_GROUNDED, OPPONENTS, 1},
    {"botIsLooping", MEASURE_LOOPING, OPPONENTS, 1},
    {"botIsOffRoad", MEASURE_OFF_ROAD, OPPONENTS, 1},
    {"botIsCrashing", MEASURE_CRASHING, OPPONENTS, COLLISION_SHARE},
    {"botGasPedal", MEASURE_GAS, OPPONENTS, 1},
    {"botSteering", MEASURE_STEERING, OPPONENTS, 1},
    {"botLap", MEASURE_LAP, OPPONENTS, 1},
    {"botDistanceToWayPoint", MEASURE_WAYPOINT, OPPONENTS, 1},
    {"botDeltaDistance", MEASURE_SPEED, OPPONENTS, PER_FRAME},
    {"botDeltaRotation", MEASURE_TURNING, OPPONENTS, DEGREES_PER_FRAME},
    {"botPlayerDistance", MEASURE_SEPARATION, OPPONENTS, 1},
    {"botRespawn", MEASURE_RESPAWN, OPPONENTS, 1},
    {"visibleLoopCount", MEASURE_LOOPS_IN_VIEW, PLAYER, 1},
};

const char *descant_race_feature_name(int feature) {
    return features[feature].name;
}

typedef struct {
    float x;
    float y;
    float forward_x;
    float forward_y;
} viewpoint;

static inline lane_ints in_view(const viewpoint *player, lanes x, lanes y, lanes height, float size,
                                float range) {
    lanes to_x = x - player->x;
    lanes to_y = y - player->y;
    lanes ahead = to_x * player->forward_x + to_y * player->forward_y + CAMERA_DISTANCE;
    lanes aside = to_y * player->forward_x - to_x * player->forward_y;
    return (lanes_abs(aside) < ahead * VIEW_TANGENT + size) & (ahead < range) &
           (height <= ahead * UPWARD_TANGENT + size);
}

static inline float count_loops_in_view(const viewpoint *player, const descant_course *course) {
    lane_ints counts = {0};
    for (size_t loop = 0; loop < course->loop_count; loop += LANE_COUNT) {
        counts -=
            in_view(player, lanes_load(course->loop_x + loop), lanes_load(course->loop_y + loop),
                    lanes_of(0), LOOP_SIZE, LOOP_VIEW_RANGE);
    }
    return (float)(counts[0] + counts[1] + counts[2] + counts[3]);
}

static inline lanes length_of(lanes x, lanes y) {
    return lanes_sqrt(x * x + y * y);
}

static inline lanes standings_of(const descant_cars *cars, const descant_course *course) {
    lanes distance = cars->laps * descant_lap_length(course) + cars->place;
    lanes other = distance;
    lane_ints standings = {1, 1, 1, 1};
#pragma GCC unroll 3
    for (int turn = 1; turn < LANE_COUNT; turn++) {
        other = lanes_rotate(other);
        standings -= other > distance;
    }
    return __builtin_convertvector(standings, lanes);
}

/* The player's lane, and that of the nearest opponent in view. */
static inline lane_ints lanes_to_record(lane_ints visible, lanes separation) {
    lanes distances = lanes_choose(visible, separation, lanes_of(INFINITY));
    lanes least = lanes_min(distances, lanes_rotate(distances));
    least = lanes_min(least, lanes_rotate(lanes_rotate(least)));
    return (visible & (distances == least)) | (lane_ints){-1, 0, 0, 0};
}

/* Also clears the counts of collisions and respawns. Nobody has a standing until `started`. */
static void take_glimpse(descant_recorder *recorder, descant_cars *cars,
                         const descant_course *course, bool started) {
    lane_ints samples = descant_samples_under(cars);
    lanes road[LANE_COUNT];
    lanes waypoint[LANE_COUNT];
    descant_course_read(course, samples, DESCANT_ROW_PLACE, road);
    /* On the grid, the next checkpoint is the first. */
    descant_course_read(course, samples & (cars->laps >= 0), DESCANT_ROW_WAYPOINT, waypoint);
    lanes x = road[0] - road[3] * cars->offset;
    lanes y = road[1] + road[2] * cars->offset;
    viewpoint player = {x[0], y[0], road[2][0] - road[3][0] * cars->angle[0],
                        road[3][0] + road[2][0] * cars->angle[0]};
    lane_ints visible =
        in_view(&player, x, y, cars->road_height, 0, CAR_VIEW_RANGE) & (lane_ints){0, -1, -1, -1};
    lanes separation = length_of(x - player.x, y - player.y);
    lane_ints recorded = lanes_to_record(visible, separation);

    lanes one = lanes_of(1);
    lanes laps = lanes_max(cars->laps, lanes_of(0));
    float checkpoints = (float)course->checkpoint_count;
    lanes score =
        lanes_min(laps * checkpoints + waypoint[2], one * checkpoints * DESCANT_RACE_LAPS);
    lanes *sums = recorder->sums;
    sums[MEASURE_STANDING] += lanes_where(recorded, started ? standings_of(cars, course) : -one);
    sums[MEASURE_SCORE] += lanes_where(recorded, score);
    sums[MEASURE_SPEED] += lanes_where(recorded, cars->speed);
    sums[MEASURE_GROUNDED] += lanes_where(recorded & ~cars->airborne, one);
    sums[MEASURE_AIRBORNE] += lanes_where(recorded & cars->airborne, one);
    sums[MEASURE_LOOPING] += lanes_where(recorded & cars->looping, one);
    sums[MEASURE_CRASHING] += lanes_where(recorded, cars->collisions);
    sums[MEASURE_OFF_ROAD] += lanes_where(recorded & cars->off_road, one);
    sums[MEASURE_GAS] += lanes_where(recorded, cars->gas);
    sums[MEASURE_STEERING] += lanes_where(recorded, cars->steering);
    sums[MEASURE_LAP] += lanes_where(recorded, lanes_min(laps, one * (DESCANT_RACE_LAPS - 1)));
    sums[MEASURE_WAYPOINT] += lanes_where(recorded, length_of(waypoint[0] - x, waypoint[1] - y));
    sums[MEASURE_TURNING] += lanes_where(recorded, cars->turning);
    sums[MEASURE_RESPAWN] += lanes_where(recorded, cars->respawns);
    sums[MEASURE_SEPARATION] += lanes_where(recorded, separation);
    sums[MEASURE_CARS_IN_VIEW] += lanes_where(visible, one);
    /* The game's camera turns over with the car, and sees no loop from inside one. Tracks of tiles
     * keep the level camera that their seeds depend on. */
    bool sees_the_sky = course->free_form && cars->looping[0];
    sums[MEASURE_LOOPS_IN_VIEW] += sees_the_sky ? 0 : count_loops_in_view(&player, course);
    cars->collisions = cars->respawns = lanes_of(0);
}

static void write_window(const descant_recorder *recorder, float *window) {
    const int glimpses = DESCANT_GLIMPSES_PER_WINDOW;
    for (int feature = 0; feature < DESCANT_RACE_FEATURES; feature++) {
        lanes sums = recorder->sums[features[feature].measure];
        float sum = features[feature].of_opponents ? sums[1] + sums[2] + sums[3] : sums[0];
        window[feature] = sum * features[feature].factor / (float)glimpses;
    }
}

double descant_laps_driven(const descant_cars *cars, const descant_course *course) {
    return fmax(0, cars->laps[0] + (double)cars->place[0] / descant_lap_length(course));
}

double descant_record_window(descant_cars *cars, const descant_course *course, bool started,
                             float *window) {
    descant_recorder recorder = {0};
    double midway = 0;
    for (int glimpse = 1; glimpse <= DESCANT_GLIMPSES_PER_WINDOW; glimpse++) {
        descant_cars_drive(cars, course, started ? DESCANT_STEPS_PER_GLIMPSE : 0);
        take_glimpse(&recorder, cars, course, started);
        if (2 * glimpse == DESCANT_GLIMPSES_PER_WINDOW) {
            midway = descant_laps_driven(cars, course);
        }
    }
    write_window(&recorder, window);
    return midway - floor(midway);
}
