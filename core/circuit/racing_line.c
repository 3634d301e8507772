/* The way round a circuit that bends least. Each point slides across the road to lessen the squared
 * second differences of the line, by projected gradient descent with momentum. */
#include <math.h>
#include <stdlib.h>

#include "base/maths.h"
#include "descant/circuit.h"

#define ROUNDS 2500
#define MOMENTUM 0.996
/* The cost's sharpest curvature is 16, and a longer step than its inverse would diverge. */
#define STEP (1.0 / 16.5)
/* Kept between the line and the road's edge, as a share of the width. */
#define MARGIN 0.15
/* A point's slope depends on this many to either side. */
#define REACH 2

/* The cost's slope at a point is `bias` plus the nearby offsets times `weights`. */
typedef struct {
    double weights[2 * REACH + 1];
    double bias;
    double room;
    double last;
} slider;

static void right_of(const descant_circuit_point *point, double *right) {
    for (int axis = 0; axis < 3; axis++) {
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        right[axis] = point->normal[next] * point->direction[last] -
                      point->normal[last] * point->direction[next];
    }
}

void descant_circuit_place(const descant_circuit_point *point, double right, double up,
                           double *place) {
    double across[3];
    right_of(point, across);
    for (int axis = 0; axis < 3; axis++) {
        place[axis] = point->mark.position[axis] + right * across[axis] + up * point->normal[axis];
    }
}

static slider slider_at(const descant_circuit *circuit, size_t index) {
    static const double fourth_difference[2 * REACH + 1] = {1, -4, 6, -4, 1};
    size_t count = circuit->point_count;
    const descant_circuit_point *point = &circuit->points[index];
    slider made = {.room = (0.5 - MARGIN) * point->mark.width};
    double right[3];
    right_of(point, right);
    for (size_t near = 0; near < DESCANT_COUNT(fourth_difference); near++) {
        const descant_circuit_point *other =
            &circuit->points[(index + count + near - REACH) % count];
        double across[3];
        right_of(other, across);
        for (int axis = 0; axis < 3; axis++) {
            double share = fourth_difference[near] * right[axis];
            made.weights[near] += share * across[axis];
            made.bias += share * (other->mark.position[axis] - point->mark.position[axis]);
        }
    }
    return made;
}

descant_status descant_circuit_racing_line(const descant_circuit *circuit, double *offsets) {
    size_t count = circuit->point_count;
    slider *sliders = malloc(count * sizeof *sliders);
    /* Where momentum has carried the offsets, with the lap's other end copied round them. */
    double *ahead = calloc(count + 2 * (size_t)REACH, sizeof *ahead);
    bool allocated = sliders && ahead;
    for (size_t index = 0; allocated && index < count; index++) {
        sliders[index] = slider_at(circuit, index);
    }
    for (int round = 0; allocated && round < ROUNDS; round++) {
        for (size_t index = 0; index < count; index++) {
            const slider *at = &sliders[index];
            const double *near = ahead + index;
            double slope = at->bias + (at->weights[0] * near[0] + at->weights[1] * near[1]) +
                           (at->weights[3] * near[3] + at->weights[4] * near[4]) +
                           at->weights[2] * near[2];
            offsets[index] = descant_clamp(near[REACH] - STEP * slope, -at->room, at->room);
        }
        for (size_t index = 0; index < count; index++) {
            ahead[REACH + index] =
                offsets[index] + MOMENTUM * (offsets[index] - sliders[index].last);
            sliders[index].last = offsets[index];
        }
        for (size_t end = 0; end < REACH; end++) {
            ahead[end] = ahead[count + end];
            ahead[REACH + count + end] = ahead[REACH + end];
        }
    }
    free(sliders);
    free(ahead);
    return allocated ? DESCANT_OK : DESCANT_NO_MEMORY;
}
