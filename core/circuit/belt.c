/* The arcs and straights of a plan, and whether they leave each other room. */
#include <math.h>

#include "base/maths.h"
#include "circuit/plan.h"

/* A disc touches both edges of its corner, unless that would pull it further in than this many
 * radii. Then it bulges, which makes a hairpin. */
#define DEEPEST_DISC 1.7
#define LONGEST_TANGENT 1.4
#define EDGE_SHARE 0.47
#define LEAST_ANGLE 0.25
#define HAIRPIN_ANGLE 2.4
#define MOST_ANGLE 3.7
#define HAIRPIN_RADII 2.6
#define SWEEPER_RADII 3.5
#define LEAST_CROSSING_SINE 0.7
#define FOLD_STEP 0.06
#define STRETCH_ROUNDS 8
#define LENGTH_TOLERANCE 0.006
/* Shares of the lap that the start's straight must have. */
#define USUAL_START 0.11
#define LONGEST_START 0.2
/* These are in points. */
#define START_STRAIGHT 30
#define LOOP_LENGTH 46
#define JUMP_LENGTH 38

static double dot(descant_spot a, descant_spot b) {
    return a.x * b.x + a.y * b.y;
}

static double cross(descant_spot a, descant_spot b) {
    return a.x * b.y - a.y * b.x;
}

static descant_spot unit(descant_spot vector, double *length) {
    *length = sqrt(dot(vector, vector)) + 1e-9;
    return (descant_spot){vector.x / *length, vector.y / *length};
}

descant_feature_shape descant_feature_shape_of(const descant_plan *plan, int corner,
                                               const descant_brief *brief) {
    double size = fabs(plan->corners[corner].size);
    double width = brief->settings.road_width;
    double tightest = brief->radius.least;
    double spacing = brief->spacing;
    switch (plan->corners[corner].feature) {
    case DESCANT_ROAD_CHICANE: {
        double sway = width * (1.2 + 0.8 * size);
        return (descant_feature_shape){DESCANT_PI * sqrt(2 * sway * tightest * (1 + size)),
                                       .sway = sway};
    }
    case DESCANT_ROAD_ESSES: {
        double sway = width * (1.4 + size);
        int swings = size < 0.8 ? 3 : 4;
        return (descant_feature_shape){swings * DESCANT_PI * sqrt(sway * tightest * (2 + size)),
                                       sway, .swings = swings};
    }
    case DESCANT_ROAD_LOOP: {
        double step = width * (1 + brief->settings.style.width_change) + 2;
        return (descant_feature_shape){
            fmax(LOOP_LENGTH * spacing, 8 * width) * (1 + 0.5 * size), 0.75 * step,
            .height = fmax(DESCANT_LOOP_SAMPLES * spacing / DESCANT_PI, 2.2 * width), .step = step};
    }
    case DESCANT_ROAD_JUMP:
        return (descant_feature_shape){JUMP_LENGTH * spacing,
                                       .height = spacing * (0.6 + 0.6 * size)};
    default: {
        double shortest = fmin(START_STRAIGHT * spacing, LONGEST_START * plan->length);
        double usual = fmin(USUAL_START * plan->length, 5 * START_STRAIGHT * spacing);
        return (descant_feature_shape){
            .length = corner == 0 ? fmax(fmax(shortest, usual), 4 * width) : 0};
    }
    }
}

static void place_disc(const descant_plan *plan, int index, const descant_brief *brief,
                       descant_bend *bend) {
    const descant_plan_corner *corner = &plan->corners[index];
    descant_spot previous = plan->corners[(index + plan->count - 1) % plan->count].place;
    descant_spot next = plan->corners[(index + 1) % plan->count].place;
    double behind, ahead, unused;
    descant_spot in = unit(descant_spot_between(previous, corner->place), &behind);
    descant_spot out = unit(descant_spot_between(corner->place, next), &ahead);
    double half_cosine = sqrt(fmax(1e-9, (1 + dot(in, out)) / 2));
    double tangent = sqrt(fmax(1e-9, (1 - dot(in, out)) / 2)) / half_cosine;
    /* The sharper a corner, the less of the style's range it has. */
    double share =
        corner->roundness * corner->roundness * fmin(1, 0.08 + 1.5 * half_cosine * half_cosine);
    double radius = descant_lerp(brief->radius.least, brief->radius.most, share);
    double room = EDGE_SHARE * fmin(behind, ahead) / fmin(tangent, LONGEST_TANGENT);
    radius = fmax(brief->radius.least, fmin(radius, room));
    descant_spot inward = unit(descant_spot_between(in, out), &unused);
    bend->centre =
        descant_spot_moved(corner->place, inward, radius * fmin(1 / half_cosine, DEEPEST_DISC), 0);
    bend->radius = cross(in, out) > 0 ? radius : -radius;
}

static bool join_discs(descant_bend *from, const descant_bend *to) {
    descant_spot between = descant_spot_between(from->centre, to->centre);
    double shift = to->radius - from->radius;
    double square = dot(between, between);
    if (square <= shift * shift) {
        return false;
    }
    from->straight = sqrt(square - shift * shift);
    from->heading =
        descant_spot_moved((descant_spot){0}, between, from->straight / square, -shift / square);
    from->exit = descant_spot_moved(from->centre, from->heading, 0, -from->radius);
    return true;
}

static bool wrap_discs(const descant_plan *plan, const descant_brief *brief, descant_belt *belt,
                       double *length) {
    descant_bend *bends = belt->bends;
    for (int index = 0; index < plan->count; index++) {
        place_disc(plan, index, brief, &bends[index]);
    }
    for (int index = 0; index < plan->count; index++) {
        if (!join_discs(&bends[index], &bends[(index + 1) % plan->count])) {
            return false;
        }
    }
    *length = 0;
    for (int index = 0; index < plan->count; index++) {
        descant_bend *bend = &bends[index];
        descant_spot in = bends[(index + plan->count - 1) % plan->count].heading;
        double angle = descant_atan2(cross(in, bend->heading) * (bend->radius > 0 ? 1 : -1),
                                     dot(in, bend->heading));
        bend->angle = angle < 0 ? angle + 2 * DESCANT_PI : angle;
        if (!descant_within(bend->angle, LEAST_ANGLE, MOST_ANGLE)) {
            return false;
        }
        double radii = fabs(bend->radius) / brief->radius.least;
        bend->kind = radii > SWEEPER_RADII ? DESCANT_ROAD_SWEEPER : DESCANT_ROAD_CORNER;
        if (bend->angle > HAIRPIN_ANGLE && radii < HAIRPIN_RADII) {
            bend->kind = DESCANT_ROAD_HAIRPIN;
        }
        *length += bend->angle * fabs(bend->radius) + bend->straight;
        if (plan->corners[index].feature == DESCANT_ROAD_LOOP) {
            *length += DESCANT_PI * descant_feature_shape_of(plan, index, brief).height;
        }
    }
    return true;
}

static bool ends_are_near(const descant_bend *ends, const descant_bend *other, double gap) {
    for (int end = 0; end < 2; end++) {
        descant_spot spot = descant_spot_between(
            other->exit, descant_spot_moved(ends->exit, ends->heading, end * ends->straight, 0));
        double along = dot(spot, other->heading);
        double beyond = along - descant_clamp(along, 0, other->straight);
        double aside = cross(other->heading, spot);
        if (beyond * beyond + aside * aside < gap * gap) {
            return true;
        }
    }
    return false;
}

/* Only plain straights may cross, at a good angle and away from the start. */
static bool note_crossing(const descant_plan *plan, int first, int second, descant_belt *belt) {
    const descant_bend *a = &belt->bends[first];
    const descant_bend *b = &belt->bends[second];
    descant_spot between = descant_spot_between(a->exit, b->exit);
    double sine = cross(a->heading, b->heading);
    if (fabs(sine) < 1e-9) {
        return true;
    }
    double along_a = cross(between, b->heading) / sine;
    double along_b = cross(between, a->heading) / sine;
    if (!descant_within(along_a, 0, a->straight) || !descant_within(along_b, 0, b->straight)) {
        return true;
    }
    int *count = &belt->counts[DESCANT_ROAD_BRIDGE];
    if (first == 0 || fabs(sine) < LEAST_CROSSING_SINE || *count == DESCANT_PLAN_MAX_CROSSINGS ||
        plan->corners[first].feature != DESCANT_ROAD_STRAIGHT ||
        plan->corners[second].feature != DESCANT_ROAD_STRAIGHT) {
        return false;
    }
    bool first_over = fmin(along_a, a->straight - along_a) > fmin(along_b, b->straight - along_b);
    belt->crossings[(*count)++] =
        (descant_crossing){first_over ? first : second, first_over ? along_a : along_b, fabs(sine)};
    return true;
}

/* The length of a fence round the discs. By Cauchy's formula, that is pi times their mean width. */
static double fence_length(const descant_plan *plan, const descant_belt *belt) {
    static const descant_spot headings[] = {{1, 0}, {0.866, 0.5},  {0.5, 0.866},
                                            {0, 1}, {-0.5, 0.866}, {-0.866, 0.5}};
    size_t count = DESCANT_COUNT(headings);
    double widths = 0;
    for (size_t heading = 0; heading < count; heading++) {
        double near = INFINITY;
        double far = -INFINITY;
        for (const descant_bend *bend = belt->bends; bend < belt->bends + plan->count; bend++) {
            double along = dot(bend->centre, headings[heading]);
            near = along - fabs(bend->radius) < near ? along - fabs(bend->radius) : near;
            far = along + fabs(bend->radius) > far ? along + fabs(bend->radius) : far;
        }
        widths += far - near;
    }
    return DESCANT_PI * widths / (double)count;
}

/* A quick look at the straights alone. Building the road checks all of it. */
static bool survey(const descant_plan *plan, const descant_brief *brief, descant_belt *belt) {
    double sways[DESCANT_PLAN_MAX_CORNERS];
    memset(belt->counts, 0, sizeof belt->counts);
    for (int second = 0; second < plan->count; second++) {
        sways[second] = descant_feature_shape_of(plan, second, brief).sway;
        belt->counts[plan->corners[second].feature]++;
        belt->counts[DESCANT_ROAD_HAIRPIN] += belt->bends[second].kind == DESCANT_ROAD_HAIRPIN;
        for (int first = second + 1 == plan->count; first + 1 < second; first++) {
            bool near_in_lap = second - first == 2 || first + plan->count - second == 2;
            double gap = near_in_lap ? brief->clearance
                                     : 1.4 * brief->clearance + sways[first] + sways[second];
            if (ends_are_near(&belt->bends[first], &belt->bends[second], gap) ||
                ends_are_near(&belt->bends[second], &belt->bends[first], gap) ||
                !note_crossing(plan, first, second, belt)) {
                return false;
            }
        }
    }
    belt->counts[DESCANT_ROAD_CORNER] = plan->count;
    double folding = plan->length / fence_length(plan, belt);
    belt->folds_lacking = (int)ceil(fmax(0, brief->settings.style.folding - folding) / FOLD_STEP);
    bool allowed = plan->count <= brief->most[DESCANT_ROAD_CORNER];
    for (int kind = DESCANT_ROAD_HAIRPIN; kind < DESCANT_ROAD_KINDS; kind++) {
        allowed = allowed && belt->counts[kind] <= brief->most[kind];
    }
    return allowed;
}

bool descant_belt_fit(const descant_plan *plan, const descant_brief *brief, descant_belt *belt) {
    double length;
    return wrap_discs(plan, brief, belt, &length) && survey(plan, brief, belt);
}

int descant_belt_shortfall(const descant_belt *belt, const descant_brief *brief) {
    int shortfall = belt->folds_lacking;
    for (int kind = 0; kind < DESCANT_ROAD_KINDS; kind++) {
        shortfall += descant_max(0, brief->least[kind] - belt->counts[kind]);
    }
    return shortfall;
}

/* Moves all that lies beyond the middle of a straight further along it. */
static void stretch(descant_plan *plan, const descant_bend *bend, double distance) {
    descant_spot middle = descant_spot_moved(bend->exit, bend->heading, bend->straight / 2, 0);
    for (int index = 0; index < plan->count; index++) {
        descant_spot *place = &plan->corners[index].place;
        if (dot(descant_spot_between(middle, *place), bend->heading) > 0) {
            *place = descant_spot_moved(*place, bend->heading, distance, 0);
        }
    }
}

bool descant_plan_settle(descant_plan *plan, const descant_brief *brief, descant_belt *belt) {
    for (int round = 0; round < STRETCH_ROUNDS; round++) {
        double length;
        if (!wrap_discs(plan, brief, belt, &length)) {
            return false;
        }
        double scale = plan->length / length;
        bool settled = fabs(scale - 1) < LENGTH_TOLERANCE;
        for (int index = 0; index < plan->count; index++) {
            double needed = descant_feature_shape_of(plan, index, brief).length;
            double straight = belt->bends[index].straight * fmin(scale, 1);
            if (straight < needed) {
                stretch(plan, &belt->bends[index], 1.12 * needed - straight);
                settled = false;
            }
        }
        if (settled) {
            return survey(plan, brief, belt);
        }
        for (int index = 0; index < plan->count; index++) {
            plan->corners[index].place.x *= scale;
            plan->corners[index].place.y *= scale;
        }
    }
    return false;
}
