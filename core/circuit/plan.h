/* What a designer changes: a polygon with a disc in each corner. The road is a belt round the
 * discs, so it always closes. */
#ifndef DESCANT_CIRCUIT_PLAN_H
#define DESCANT_CIRCUIT_PLAN_H

#include "base/maths.h"
#include "circuit/line.h"
#include "descant/circuit_design.h"
#include "descant/random.h"

#define DESCANT_PLAN_MAX_CORNERS 64
#define DESCANT_PLAN_MAX_CROSSINGS 8
#define DESCANT_PLAN_WAVES 2
/* How far along its straight the start line is. */
#define DESCANT_START_SHARE 0.65

/* The settings, as lengths and counts for one lap. */
typedef struct {
    descant_circuit_settings settings;
    descant_arousal_target target;
    double spacing;
    double clearance; /* between the middles of two stretches of road */
    descant_circuit_range radius;
    int least[DESCANT_ROAD_KINDS];
    int most[DESCANT_ROAD_KINDS];
} descant_brief;

typedef struct {
    double x;
    double y;
} descant_spot;

typedef struct {
    descant_spot place;
    double roundness; /* from 0 to 1, through the style's radii */
    double width;     /* from -1 to 1 */
    double camber;    /* from 0 to 1 */
    /* What is on the straight that follows. Corner 0 is followed by the start. */
    descant_road_kind feature;
    double size; /* from -1 to 1; its sign is the side to which the feature first turns */
} descant_plan_corner;

typedef struct {
    descant_spot slope; /* the wave's direction, and its share of the steepest gradient */
    double length;      /* as a share of the lap's */
    double phase;       /* in turns */
} descant_plan_wave;

typedef struct {
    int count;
    descant_plan_corner corners[DESCANT_PLAN_MAX_CORNERS];
    descant_plan_wave hills[DESCANT_PLAN_WAVES];
    double length;
} descant_plan;

/* A corner's arc, and the straight after it. */
typedef struct {
    descant_spot centre;
    double radius; /* negative to the left */
    double angle;
    descant_road_kind kind;
    descant_spot exit;
    descant_spot heading;
    double straight;
} descant_bend;

typedef struct {
    int over;     /* the corner before the straight that bridges the other */
    double along; /* that straight */
    double sine;  /* of the angle between the two */
} descant_crossing;

typedef struct {
    descant_bend bends[DESCANT_PLAN_MAX_CORNERS];
    descant_crossing crossings[DESCANT_PLAN_MAX_CROSSINGS];
    int counts[DESCANT_ROAD_KINDS];
    int folds_lacking; /* small steps by which it is less folded than the style asks */
} descant_belt;

/* A feature's measurements. */
typedef struct {
    double length; /* of straight that it needs */
    double sway;   /* how far it strays to either side */
    double height;
    int swings;  /* from side to side */
    double step; /* from a loop's entry across to its exit */
} descant_feature_shape;

descant_feature_shape descant_feature_shape_of(const descant_plan *plan, int corner,
                                               const descant_brief *brief);

/* False when the discs leave no way round them, or straights come too near each other. */
bool descant_belt_fit(const descant_plan *plan, const descant_brief *brief, descant_belt *belt);
/* Scales the plan to its length and stretches it until its features fit, and then fits the belt. */
bool descant_plan_settle(descant_plan *plan, const descant_brief *brief, descant_belt *belt);
/* How many sections and folds the style asks for that are not there. */
int descant_belt_shortfall(const descant_belt *belt, const descant_brief *brief);

/* A new, random, settled plan. False when this try came to nothing. */
bool descant_plan_grow(descant_plan *plan, double length, const descant_brief *brief,
                       descant_random *random);
/* Changes one thing, and leaves the plan unsettled. */
void descant_plan_change(descant_plan *plan, const descant_brief *brief, descant_random *random);

typedef struct {
    size_t count;
    descant_circuit_mark marks[DESCANT_CIRCUIT_MAX_POINTS];
    double scratch[DESCANT_CIRCUIT_MAX_POINTS];
} descant_sketch;

/* Builds a settled plan. False when the road would touch itself. */
bool descant_plan_build(const descant_plan *plan, const descant_brief *brief,
                        descant_sketch *sketch, descant_circuit *circuit);

static inline descant_spot descant_heading_of(double angle) {
    return (descant_spot){descant_cos(angle), descant_sin(angle)};
}

static inline descant_spot descant_spot_between(descant_spot from, descant_spot to) {
    return (descant_spot){to.x - from.x, to.y - from.y};
}

static inline descant_spot descant_spot_moved(descant_spot from, descant_spot heading, double ahead,
                                              double right) {
    return (descant_spot){from.x + heading.x * ahead - heading.y * right,
                          from.y + heading.y * ahead + heading.x * right};
}

#endif
