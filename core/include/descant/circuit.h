/* Free-form circuits, in metres and seconds. x grows to the right, y downwards and z upwards. */
#ifndef DESCANT_CIRCUIT_H
#define DESCANT_CIRCUIT_H

#include <stdbool.h>
#include <stddef.h>

#include "descant/status.h"

#ifdef __cplusplus
extern "C" {
#endif

#define DESCANT_CIRCUIT_MAX_POINTS 8192
#define DESCANT_CIRCUIT_MAX_CHECKPOINTS 160

typedef struct {
    double top_speed; /* from 8 to 150 metres a second */
    double grip;      /* the sideways acceleration that its tyres hold, from 0.3 to 6 g */
} descant_circuit_car;

typedef enum {
    DESCANT_ROAD_STRAIGHT,
    DESCANT_ROAD_CORNER,
    DESCANT_ROAD_SWEEPER,
    DESCANT_ROAD_HAIRPIN,
    DESCANT_ROAD_CHICANE,
    DESCANT_ROAD_ESSES,
    DESCANT_ROAD_LOOP,
    DESCANT_ROAD_JUMP,
    DESCANT_ROAD_BRIDGE,
    DESCANT_ROAD_KINDS,
} descant_road_kind;

/* A literal, such as "hairpin". */
const char *descant_road_kind_name(descant_road_kind kind);

/* A place on the middle of the road. */
typedef struct {
    double position[3];
    double width;   /* from 2 to 80 */
    double ground;  /* the height of the land, which a bridge, a jump or a loop stands on */
    double banking; /* how far the road falls for each metre to the right, within 1 */
    descant_road_kind kind;
    int section; /* the same for the marks of one section, and not for its neighbours' */
} descant_circuit_mark;

typedef struct {
    descant_circuit_mark mark;
    double direction[3];
    double normal[3]; /* away from the surface; normal x direction points to the driver's right */
    double curvature; /* one over the radius, positive to the right */
    double verge;     /* from either edge of the road to its barrier */
    bool looping;
    bool boosted; /* a strip on a loop and its run-up doubles a car's thrust */
} descant_circuit_point;

/* One lap from the start line, in evenly spaced points. The last leads back to the first. It is
 * large, so allocate it. */
typedef struct {
    descant_circuit_car car;
    double length;
    size_t point_count;
    descant_circuit_point points[DESCANT_CIRCUIT_MAX_POINTS];
} descant_circuit;

/* Fills in the caller's `circuit` with a smooth, closed curve through the marks. A mark in the same
 * place as the one before is passed over. DESCANT_INVALID names a number that is out of range, a
 * lap too short or long for the car, or a slope that is too steep and no loop. */
DESCANT_MUST_USE descant_status descant_circuit_from_marks(const descant_circuit_mark *marks,
                                                           size_t count, descant_circuit_car car,
                                                           descant_circuit *circuit,
                                                           descant_error *error);

/* Sets `place` to the position `right` metres to the right of a point, and `up` above the road. */
void descant_circuit_place(const descant_circuit_point *point, double right, double up,
                           double *place);

/* Writes, for each point, how far to its right lies the line that bends least and keeps 15% of the
 * road's width from either edge. Fails only for want of memory. */
DESCANT_MUST_USE descant_status descant_circuit_racing_line(const descant_circuit *circuit,
                                                            double *offsets);

/* Whether the barriers of two stretches meet without room for one to pass over the other, or a
 * corner is tighter than its road is wide. If so, `point` is set to the place. */
bool descant_circuit_touches_itself(const descant_circuit *circuit, size_t *point);

#ifdef __cplusplus
}
#endif

#endif
