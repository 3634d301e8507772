/* The geometry of each piece. */
#include <math.h>

#include "base/maths.h"
#include "track/course.h"

#define TURN_SAMPLES 16
#define TURN_RADIUS (DESCANT_TILE_SIZE / 2.0)
#define BRIDGE_HEIGHT 14.0
#define LOOP_RADIUS (DESCANT_LOOP_SAMPLES * DESCANT_SAMPLE_LENGTH / (2 * DESCANT_PI))
/* A loop is entered this far to the left and left as far to the right, to clear itself. */
#define LOOP_SHIFT (DESCANT_ROAD_WIDTH / 2.0 + 1)
enum {
    LOOP_RUN_UP = 3 * DESCANT_TILE_SAMPLES / 2
};
/* Barriers stand beyond a verge; bridges and loops have rails at the road's edge. */
#define BARRIER 18.0f
#define RAIL (DESCANT_ROAD_WIDTH / 2.0f)

static double ease_slope(double share) {
    return 6 * share * (1 - share);
}

static void bend_turn(descant_road_sample *sample, int index, double side) {
    double angle = DESCANT_PI / 2 * index / TURN_SAMPLES;
    sample->x = (float)(TURN_RADIUS * descant_sin(angle));
    sample->y = (float)(side * TURN_RADIUS * (1 - descant_cos(angle)));
    sample->forward_x = (float)descant_cos(angle);
    sample->forward_y = (float)(side * descant_sin(angle));
    sample->curvature = (float)(side * DESCANT_PI / 2 / (TURN_SAMPLES * DESCANT_SAMPLE_LENGTH));
}

static void raise_bridge(descant_road_sample *sample, int index) {
    int from_end = 3 * DESCANT_TILE_SAMPLES - index;
    double share = fmin(1, (double)descant_min(index, from_end) / DESCANT_TILE_SAMPLES);
    double gradient = BRIDGE_HEIGHT * ease_slope(share) / DESCANT_TILE_SIZE;
    sample->height = (float)(BRIDGE_HEIGHT * descant_ease(share));
    sample->slope = (float)((index < from_end ? 1 : -1) * gradient / sqrt(1 + gradient * gradient));
    sample->barrier = (float)descant_lerp(BARRIER, RAIL, share);
}

static void wind_loop(descant_road_sample *sample, int index) {
    int into_loop = index - LOOP_RUN_UP;
    if (into_loop < 0) {
        double share = (double)index / LOOP_RUN_UP;
        sample->y = (float)(-LOOP_SHIFT * descant_ease(share));
        sample->barrier = (float)descant_lerp(BARRIER, RAIL, share);
        sample->boost = 2 * index >= LOOP_RUN_UP ? 1 : 0;
    } else if (into_loop < DESCANT_LOOP_SAMPLES) {
        double share = (double)into_loop / DESCANT_LOOP_SAMPLES;
        double angle = 2 * DESCANT_PI * share;
        sample->x = (float)(LOOP_RUN_UP * DESCANT_SAMPLE_LENGTH + LOOP_RADIUS * descant_sin(angle));
        sample->y = (float)(LOOP_SHIFT * (2 * descant_ease(share) - 1));
        sample->height = (float)(LOOP_RADIUS * (1 - descant_cos(angle)));
        sample->slope = (float)descant_sin(angle);
        sample->bend = (float)(1 / LOOP_RADIUS);
        sample->barrier = RAIL;
        sample->boost = 1;
    } else {
        double share = (double)(into_loop - DESCANT_LOOP_SAMPLES) / LOOP_RUN_UP;
        sample->x -= DESCANT_LOOP_SAMPLES * DESCANT_SAMPLE_LENGTH;
        sample->y = (float)(LOOP_SHIFT * (1 - descant_ease(share)));
    }
}

static int count_samples(descant_piece piece) {
    if (piece == DESCANT_PIECE_LEFT || piece == DESCANT_PIECE_RIGHT) {
        return TURN_SAMPLES;
    }
    return piece == DESCANT_PIECE_LOOP ? DESCANT_LONGEST_PIECE
                                       : descant_piece_tiles(piece) * DESCANT_TILE_SAMPLES;
}

void descant_shape_piece(descant_piece piece, descant_piece_shape *shape) {
    int count = count_samples(piece);
    shape->count = (size_t)count;
    for (int index = 0; index < count; index++) {
        descant_road_sample *sample = &shape->samples[index];
        memset(sample, 0, sizeof *sample);
        sample->x = (float)(index * DESCANT_SAMPLE_LENGTH);
        sample->forward_x = 1;
        sample->barrier = BARRIER;
        if (piece == DESCANT_PIECE_LEFT || piece == DESCANT_PIECE_RIGHT) {
            bend_turn(sample, index, piece == DESCANT_PIECE_RIGHT ? 1 : -1);
        } else if (piece == DESCANT_PIECE_BRIDGE) {
            raise_bridge(sample, index);
        } else if (piece == DESCANT_PIECE_LOOP) {
            wind_loop(sample, index);
        }
    }
}
