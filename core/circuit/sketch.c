/* From a plan's belt to marks: its features, bridges and hills, with every join eased. */
#include <math.h>

#include "base/maths.h"
#include "circuit/plan.h"

#define BRIDGE_HEIGHT (DESCANT_HEADROOM + 2)
#define RAMP_LENGTH (12 * BRIDGE_HEIGHT)
/* Shares of a jump's length: the rest is its landing. */
#define JUMP_LIP 0.24
#define JUMP_FOOT 0.34
/* The share of a loop's length that comes before it. */
#define LOOP_RUN_UP 0.36
/* Points either way over which a change is spread. */
#define CORNER_EASING 2
#define BANK_EASING 5
#define WIDTH_EASING 12
#define MARGIN_SHARE 2.0
#define STEEPEST_SWELL 6.0

typedef struct {
    const descant_plan *plan;
    const descant_brief *brief;
    descant_sketch *sketch;
    descant_circuit_mark mark; /* all of the next but its place */
    double owed;               /* how far into the next section its first mark lies */
    size_t straights[DESCANT_PLAN_MAX_CORNERS]; /* the first mark of each */
} pen;

static double ease(double share) {
    return descant_ease(descant_clamp(share, 0, 1));
}

static void begin(pen *drawing, descant_road_kind kind) {
    drawing->mark.kind = kind;
    drawing->mark.section++;
}

static void put(pen *drawing, descant_spot spot, double lift) {
    descant_sketch *sketch = drawing->sketch;
    if (sketch->count < DESCANT_CIRCUIT_MAX_POINTS) {
        descant_circuit_mark *mark = &sketch->marks[sketch->count++];
        *mark = drawing->mark;
        mark->position[0] = spot.x;
        mark->position[1] = spot.y;
        mark->position[2] = lift;
    }
    drawing->owed += drawing->brief->spacing;
}

static void draw_straight(pen *drawing, const descant_bend *bend, double from, double length) {
    begin(drawing, DESCANT_ROAD_STRAIGHT);
    while (drawing->owed < length) {
        put(drawing, descant_spot_moved(bend->exit, bend->heading, from + drawing->owed, 0), 0);
    }
    drawing->owed -= length;
}

/* Ahead, to the right and up, at `along` metres of road into a loop. It is entered on one side and
 * left on the other, to clear itself. One long, gentle bend makes up that step, so that nobody has
 * to brake while upside down. */
static void wind_loop(descant_feature_shape shape, double along, double *place) {
    double run_up = LOOP_RUN_UP * shape.length;
    double round = DESCANT_PI * shape.height;
    double share = descant_clamp((along - run_up) / round, 0, 1);
    bool inside = share > 0 && share < 1;
    place[0] = along - share * round;
    place[0] += inside ? shape.height / 2 * descant_sin(2 * DESCANT_PI * share) : 0;
    place[1] = shape.step * (ease(share) - ease(place[0] / shape.length));
    place[2] = inside ? shape.height / 2 * (1 - descant_cos(2 * DESCANT_PI * share)) : 0;
}

static void shape_feature(descant_road_kind kind, descant_feature_shape shape, double along,
                          double *place) {
    double share = along / shape.length;
    place[0] = along;
    place[1] = place[2] = 0;
    if (kind == DESCANT_ROAD_CHICANE) {
        place[1] = shape.sway * (1 - descant_cos(2 * DESCANT_PI * share)) / 2;
    } else if (kind == DESCANT_ROAD_ESSES) {
        place[1] = shape.sway * descant_sin(DESCANT_PI * shape.swings * share) *
                   ease(1.5 * shape.swings * fmin(share, 1 - share));
    } else if (kind == DESCANT_ROAD_JUMP) {
        double rise = share / JUMP_LIP;
        place[2] = shape.height *
                   (rise < 1 ? rise * rise : fmax(0, JUMP_FOOT - share) / (JUMP_FOOT - JUMP_LIP));
    } else {
        wind_loop(shape, along, place);
    }
}

static void draw_feature(pen *drawing, int corner, const descant_bend *bend) {
    descant_road_kind kind = drawing->plan->corners[corner].feature;
    descant_feature_shape shape = descant_feature_shape_of(drawing->plan, corner, drawing->brief);
    double side = drawing->plan->corners[corner].size < 0 ? -1 : 1;
    double spare = bend->straight - shape.length;
    /* A loop's boost leaves a car at its fastest, so the spare road comes after it, to brake on.
     * Bends come at the end of a straight, which leaves that long. */
    double lead = spare * (kind == DESCANT_ROAD_LOOP ? 0 : (kind == DESCANT_ROAD_JUMP ? 0.5 : 0.9));
    double road = shape.length + (kind == DESCANT_ROAD_LOOP ? DESCANT_PI * shape.height : 0);
    draw_straight(drawing, bend, 0, lead);
    begin(drawing, kind);
    while (drawing->owed < road) {
        double place[3];
        shape_feature(kind, shape, drawing->owed, place);
        put(drawing,
            descant_spot_moved(bend->exit, bend->heading, lead + place[0], side * place[1]),
            place[2]);
    }
    drawing->owed -= road;
    draw_straight(drawing, bend, lead + shape.length, spare - lead);
}

static descant_spot turned(descant_spot heading, descant_spot turn) {
    return descant_spot_moved((descant_spot){0}, heading, turn.x, turn.y);
}

static void draw_arc(pen *drawing, int index, const descant_bend *bend, descant_spot heading) {
    const descant_circuit_settings *settings = &drawing->brief->settings;
    const descant_plan_corner *corner = &drawing->plan->corners[index];
    double length = bend->angle * fabs(bend->radius);
    begin(drawing, bend->kind);
    drawing->mark.width = settings->road_width * (1 + settings->style.width_change * corner->width);
    drawing->mark.banking = settings->style.banking * corner->camber * (bend->radius > 0 ? 1 : -1);
    descant_spot step = descant_heading_of(drawing->brief->spacing / bend->radius);
    heading = turned(heading, descant_heading_of(drawing->owed / bend->radius));
    for (; drawing->owed < length; heading = turned(heading, step)) {
        put(drawing, descant_spot_moved(bend->centre, heading, 0, -bend->radius), 0);
    }
    drawing->owed -= length;
    drawing->mark.width = settings->road_width;
    drawing->mark.banking = 0;
}

static void draw_lap(pen *drawing, const descant_belt *belt) {
    const descant_bend *bends = belt->bends;
    double start = DESCANT_START_SHARE * bends[0].straight;
    draw_straight(drawing, &bends[0], start, bends[0].straight - start);
    for (int index = 1; index < drawing->plan->count; index++) {
        draw_arc(drawing, index, &bends[index], bends[index - 1].heading);
        drawing->straights[index] = drawing->sketch->count;
        if (drawing->plan->corners[index].feature == DESCANT_ROAD_STRAIGHT) {
            draw_straight(drawing, &bends[index], 0, bends[index].straight);
        } else {
            draw_feature(drawing, index, &bends[index]);
        }
    }
    draw_arc(drawing, 0, &bends[0], bends[drawing->plan->count - 1].heading);
    draw_straight(drawing, &bends[0], 0, start - drawing->brief->spacing / 2);
}

/* The ramps may run on round corners, but not over the start, a loop or a jump. */
static bool raise_bridge(pen *drawing, descant_crossing crossing) {
    const descant_brief *brief = drawing->brief;
    double deck =
        brief->clearance * (1 + sqrt(1 - crossing.sine * crossing.sine)) / 2 / crossing.sine +
        brief->clearance / 3;
    int middle = (int)drawing->straights[crossing.over] + (int)(crossing.along / brief->spacing);
    int reach = (int)((deck + RAMP_LENGTH) / brief->spacing);
    int grid = (int)(3 * brief->settings.road_width / brief->spacing);
    if (middle - reach < 0 || middle + reach + grid >= (int)drawing->sketch->count) {
        return false;
    }
    int section = ++drawing->mark.section;
    for (int at = -reach; at <= reach; at++) {
        descant_circuit_mark *mark = &drawing->sketch->marks[middle + at];
        double beyond = fabs(at * brief->spacing) - deck;
        double lift = BRIDGE_HEIGHT * (1 - ease(beyond / RAMP_LENGTH));
        if (mark->kind == DESCANT_ROAD_LOOP || mark->kind == DESCANT_ROAD_JUMP) {
            return false;
        }
        mark->position[2] = fmax(mark->position[2], lift);
        if (beyond < 0) {
            mark->kind = DESCANT_ROAD_BRIDGE;
            mark->section = section;
        }
    }
    return true;
}

/* A moving mean of the number that lies `offset` bytes into each mark. Of positions, it makes
 * curvature grow evenly into a corner, as on a clothoid. */
static void smooth(descant_sketch *sketch, size_t offset, size_t reach) {
    size_t count = sketch->count;
    double *values = sketch->scratch;
    for (size_t index = 0; index < count; index++) {
        memcpy(&values[index], (char *)&sketch->marks[index] + offset, sizeof *values);
    }
    double sum = values[0];
    for (size_t away = 1; away <= reach; away++) {
        sum += values[away] + values[count - away];
    }
    double scale = 1 / (double)(2 * reach + 1);
    for (size_t index = 0; index < count; index++) {
        double mean = sum * scale;
        memcpy((char *)&sketch->marks[index] + offset, &mean, sizeof mean);
        size_t entering = index + reach + 1;
        sum += values[entering < count ? entering : entering - count] -
               values[index >= reach ? index - reach : index + count - reach];
    }
}

/* From -1 to 1 and back in each unit, and as smooth as a sine for much less work. */
static double swell(double turns) {
    double part = turns - floor(turns);
    return 2 * ease(2 * (part < 0.5 ? part : 1 - part)) - 1;
}

static void raise_hills(const descant_plan *plan, double steepest, descant_sketch *sketch) {
    for (const descant_plan_wave *wave = plan->hills; wave < plan->hills + DESCANT_PLAN_WAVES;
         wave++) {
        double share = sqrt(wave->slope.x * wave->slope.x + wave->slope.y * wave->slope.y);
        double length = wave->length * plan->length;
        double height = steepest * share * length / STEEPEST_SWELL;
        descant_spot pace = {wave->slope.x / share / length, wave->slope.y / share / length};
        for (size_t index = 0; index < sketch->count; index++) {
            descant_circuit_mark *mark = &sketch->marks[index];
            mark->ground += height * swell(pace.x * mark->position[0] + pace.y * mark->position[1] +
                                           wave->phase);
        }
    }
}

/* Lays the road on its hills, and moves it to just beyond the origin. */
static void set_on_land(const descant_plan *plan, const descant_brief *brief,
                        descant_sketch *sketch) {
    raise_hills(plan, brief->settings.style.hills, sketch);
    double least[3] = {INFINITY, INFINITY, INFINITY};
    for (size_t index = 0; index < sketch->count; index++) {
        descant_circuit_mark *mark = &sketch->marks[index];
        mark->position[2] += mark->ground;
        least[0] = mark->position[0] < least[0] ? mark->position[0] : least[0];
        least[1] = mark->position[1] < least[1] ? mark->position[1] : least[1];
        least[2] = mark->ground < least[2] ? mark->ground : least[2];
    }
    for (size_t index = 0; index < sketch->count; index++) {
        descant_circuit_mark *mark = &sketch->marks[index];
        mark->position[0] += MARGIN_SHARE * brief->settings.road_width - least[0];
        mark->position[1] += MARGIN_SHARE * brief->settings.road_width - least[1];
        mark->position[2] -= least[2];
        mark->ground -= least[2];
    }
}

bool descant_plan_build(const descant_plan *plan, const descant_brief *brief,
                        descant_sketch *sketch, descant_circuit *circuit) {
    descant_belt belt;
    if (!descant_belt_fit(plan, brief, &belt)) {
        return false;
    }
    pen drawing = {plan, brief, sketch, .mark.width = brief->settings.road_width};
    sketch->count = 0;
    draw_lap(&drawing, &belt);
    bool built =
        sketch->count > 2 * (size_t)WIDTH_EASING && sketch->count < DESCANT_CIRCUIT_MAX_POINTS;
    for (int index = 0; built && index < belt.counts[DESCANT_ROAD_BRIDGE]; index++) {
        built = raise_bridge(&drawing, belt.crossings[index]);
    }
    if (!built) {
        return false;
    }
    for (size_t axis = 0; axis < 3; axis++) {
        smooth(sketch, offsetof(descant_circuit_mark, position) + axis * sizeof(double),
               CORNER_EASING);
    }
    smooth(sketch, offsetof(descant_circuit_mark, banking), BANK_EASING);
    smooth(sketch, offsetof(descant_circuit_mark, width), WIDTH_EASING);
    set_on_land(plan, brief, sketch);
    size_t point;
    return descant_line_lay(sketch->marks, sketch->count, brief->settings.car, circuit, NULL) ==
               DESCANT_OK &&
           !descant_circuit_touches_itself(circuit, &point);
}
