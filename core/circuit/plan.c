/* Growing a plan from a few corners, and the changes that a search makes to one. */
#include "circuit/plan.h"

#include <math.h>

#include "base/maths.h"

#define FIRST_CORNERS 5
#define CURL_CHANCE 0.75
#define TRIES_PER_CORNER 16

static double signed_unit(descant_random *random) {
    return descant_random_uniform(random, -1, 1);
}

static descant_plan_corner draw_corner(descant_spot place, descant_random *random) {
    descant_plan_corner corner = {.place = place};
    corner.roundness = descant_random_unit(random);
    corner.width = signed_unit(random);
    corner.camber = descant_random_unit(random);
    corner.size = signed_unit(random);
    return corner;
}

static void draw_hills(descant_plan *plan, descant_random *random) {
    for (int index = 0; index < DESCANT_PLAN_WAVES; index++) {
        descant_plan_wave *wave = &plan->hills[index];
        descant_spot heading = descant_heading_of(DESCANT_PI * signed_unit(random));
        double share = descant_random_uniform(random, 0.5, 1) / DESCANT_PLAN_WAVES;
        wave->slope = (descant_spot){heading.x * share, heading.y * share};
        wave->length = descant_random_uniform(random, 0.25, 0.5) / (index + 1);
        wave->phase = descant_random_unit(random);
    }
}

static descant_spot edge_after(const descant_plan *plan, int index) {
    return descant_spot_between(plan->corners[index].place,
                                plan->corners[(index + 1) % plan->count].place);
}

/* Any but the start's, and most likely a long, plain one. */
static int draw_edge(const descant_plan *plan, descant_random *random) {
    double weights[DESCANT_PLAN_MAX_CORNERS] = {0};
    for (int index = 1; index < plan->count; index++) {
        descant_spot edge = edge_after(plan, index);
        bool plain = plan->corners[index].feature == DESCANT_ROAD_STRAIGHT;
        weights[index] = (edge.x * edge.x + edge.y * edge.y) * (plain ? 1 : 0.1);
    }
    return descant_max(1, descant_random_weighted(random, weights, plan->count));
}

static void insert(descant_plan *plan, int after, descant_spot place, descant_random *random) {
    if (plan->count < DESCANT_PLAN_MAX_CORNERS) {
        descant_plan_corner *slot = &plan->corners[after + 1];
        memmove(slot + 1, slot, (size_t)(plan->count++ - after - 1) * sizeof *slot);
        *slot = draw_corner(place, random);
    }
}

/* The side of an edge, most often the infield's: real circuits fold into little land. */
static double draw_side(const descant_plan *plan, descant_random *random) {
    double area = 0;
    for (int index = 0; index < plan->count; index++) {
        descant_spot edge = edge_after(plan, index);
        area += plan->corners[index].place.x * edge.y - plan->corners[index].place.y * edge.x;
    }
    return (area > 0) == descant_random_chance(random, 0.8) ? 1 : -1;
}

static void add_dent(descant_plan *plan, descant_random *random) {
    int index = draw_edge(plan, random);
    double ahead = descant_random_uniform(random, -0.1, 1.1);
    double depth = descant_random_uniform(random, 0.1, 0.55);
    double side = draw_side(plan, random);
    insert(plan, index,
           descant_spot_moved(plan->corners[index].place, edge_after(plan, index), ahead,
                              side * depth),
           random);
}

/* A run out and back, round a hairpin or two corners. */
static void add_finger(descant_plan *plan, const descant_brief *brief, descant_random *random) {
    int index = draw_edge(plan, random);
    descant_spot from = plan->corners[index].place;
    descant_spot edge = edge_after(plan, index);
    double gap = descant_random_uniform(random, 2.2, 5) * brief->radius.least /
                 sqrt(edge.x * edge.x + edge.y * edge.y + 1e-9);
    double base = descant_random_uniform(random, 0, 1 - gap);
    double depth = gap + descant_random_uniform(random, 0.15, 0.7);
    double skew = depth * descant_random_uniform(random, -1.2, 1.2);
    depth *= draw_side(plan, random);
    bool blunt = descant_random_chance(random, 0.3);
    if (base + gap < 0.8) {
        insert(plan, index, descant_spot_moved(from, edge, base + gap, 0), random);
    }
    if (blunt) {
        insert(plan, index, descant_spot_moved(from, edge, base + skew + gap, depth), random);
    }
    insert(plan, index,
           descant_spot_moved(from, edge, base + skew + (blunt ? -gap : gap) / 2, depth), random);
    if (base > 0.2) {
        insert(plan, index, descant_spot_moved(from, edge, base, 0), random);
    }
}

/* Driving some corners in the other order makes the road cross itself. */
static void twist(descant_plan *plan, descant_random *random) {
    int first = descant_random_between(random, 2, plan->count - 1);
    int last = descant_random_between(random, first, plan->count - 1);
    plan->corners[first - 1].feature = DESCANT_ROAD_STRAIGHT;
    for (int low = first, high = last; low < high; low++, high--) {
        descant_spot place = plan->corners[low].place;
        plan->corners[low].place = plan->corners[high].place;
        plan->corners[high].place = place;
    }
    plan->corners[last].feature = DESCANT_ROAD_STRAIGHT;
}

/* A whole turn that passes over its own entry. Into the infield it turns the way that the lap does.
 */
static void add_curl(descant_plan *plan, descant_random *random) {
    int index = draw_edge(plan, random);
    descant_spot from = plan->corners[index].place;
    descant_spot edge = edge_after(plan, index);
    double reach = descant_random_uniform(random, 0.15, 0.3);
    double depth = descant_random_uniform(random, 0.35, 0.7);
    depth *= draw_side(plan, random);
    plan->corners[index].feature = DESCANT_ROAD_STRAIGHT;
    insert(plan, index, descant_spot_moved(from, edge, 0.5 - reach, depth), random);
    insert(plan, index, descant_spot_moved(from, edge, 0.5 + reach, depth), random);
}

static void move_corners(descant_plan *plan, descant_random *random) {
    int first = descant_random_below(random, plan->count);
    int count = descant_random_between(random, 1, 3);
    descant_spot heading = descant_heading_of(DESCANT_PI * signed_unit(random));
    double distance = descant_random_uniform(random, 0.05, 0.6) * plan->length / plan->count;
    for (int moved = 0; moved < count; moved++) {
        descant_spot *place = &plan->corners[(first + moved) % plan->count].place;
        *place = descant_spot_moved(*place, heading, distance, 0);
    }
}

/* Draws some corners in towards the middle of the plan, or past it. */
static void fold(descant_plan *plan, descant_random *random) {
    descant_spot middle = {0};
    for (int index = 0; index < plan->count; index++) {
        middle = descant_spot_moved(middle, plan->corners[index].place, 1.0 / plan->count, 0);
    }
    int first = descant_random_between(random, 2, plan->count - 1);
    int last = descant_min(plan->count - 1, first + descant_random_below(random, 3));
    descant_spot inward = descant_spot_between(plan->corners[(first + last) / 2].place, middle);
    double depth = descant_random_uniform(random, 0.3, 1.8);
    double skew = 0.8 * signed_unit(random);
    for (int index = first; index <= last; index++) {
        descant_spot *place = &plan->corners[index].place;
        *place = descant_spot_moved(*place, inward, depth, skew);
    }
}

static void remove_corner(descant_plan *plan, descant_random *random) {
    if (plan->count > FIRST_CORNERS) {
        int index = descant_random_between(random, 2, plan->count - 1);
        descant_plan_corner *slot = &plan->corners[index];
        memmove(slot, slot + 1, (size_t)(--plan->count - index) * sizeof *slot);
    }
}

static void add_section(descant_plan *plan, descant_road_kind kind, const descant_brief *brief,
                        descant_random *random) {
    if (kind == DESCANT_ROAD_BRIDGE) {
        (descant_random_chance(random, CURL_CHANCE) ? add_curl : twist)(plan, random);
    } else if (kind >= DESCANT_ROAD_CHICANE) {
        descant_plan_corner *corner = &plan->corners[draw_edge(plan, random)];
        corner->feature = kind;
        corner->size = signed_unit(random);
    } else if (descant_random_chance(random, kind == DESCANT_ROAD_HAIRPIN ? 0.7 : 0.35)) {
        add_finger(plan, brief, random);
    } else {
        add_dent(plan, random);
    }
}

/* Puts the start on another straight. */
static void move_start(descant_plan *plan, descant_random *random) {
    descant_plan old = *plan;
    int start = draw_edge(plan, random);
    for (int index = 0; index < plan->count; index++) {
        plan->corners[index] = old.corners[(start + index) % plan->count];
    }
    plan->corners[plan->count - start].feature = plan->corners[0].feature;
    plan->corners[0].feature = DESCANT_ROAD_STRAIGHT;
}

/* Makes every corner rounder or tighter, wider or narrower, or more or less banked. */
static void restyle(descant_plan *plan, descant_random *random) {
    int trait = descant_random_below(random, 3);
    double shift = 0.4 * signed_unit(random);
    for (descant_plan_corner *corner = plan->corners; corner < plan->corners + plan->count;
         corner++) {
        corner->roundness = descant_clamp(corner->roundness + (trait == 0 ? shift : 0), 0, 1);
        corner->width = descant_clamp(corner->width + (trait == 1 ? 2 * shift : 0), -1, 1);
        corner->camber = descant_clamp(corner->camber + (trait == 2 ? shift : 0), 0, 1);
    }
}

static void mirror(descant_plan *plan) {
    for (int index = 0; index < plan->count; index++) {
        plan->corners[index].place.x *= -1;
        plan->corners[index].size *= -1;
    }
}

static void swap_features(descant_plan *plan, descant_plan_corner *corner, descant_random *random) {
    descant_plan_corner *other = &plan->corners[draw_edge(plan, random)];
    descant_road_kind feature = corner->feature;
    corner->feature = other->feature;
    other->feature = feature;
}

void descant_plan_change(descant_plan *plan, const descant_brief *brief, descant_random *random) {
    enum {
        MOVE,
        RESHAPE,
        ADD_CORNER,
        REMOVE_CORNER,
        ADD,
        CLEAR,
        SWAP,
        START,
        MIRROR,
        RESTYLE,
        HILLS,
        CHANGES
    };
    static const double odds[CHANGES] = {5, 4, 2, 2, 4, 1, 2, 1, 0.5, 1.5, 0.5};
    int index = descant_random_below(random, plan->count);
    descant_plan_corner *corner = &plan->corners[index];
    descant_plan_corner *past_start = &plan->corners[descant_max(index, 1)];
    descant_road_kind kind = corner->feature;
    switch (descant_random_weighted(random, odds, CHANGES)) {
    case MOVE:
        move_corners(plan, random);
        break;
    case RESHAPE:
        *corner = draw_corner(corner->place, random);
        corner->feature = kind;
        break;
    case ADD_CORNER:
        add_section(plan, DESCANT_ROAD_CORNER, brief, random);
        break;
    case REMOVE_CORNER:
        remove_corner(plan, random);
        break;
    case ADD:
        kind = descant_random_between(random, DESCANT_ROAD_CHICANE, DESCANT_ROAD_BRIDGE);
        add_section(plan, brief->most[kind] > 0 ? kind : DESCANT_ROAD_CORNER, brief, random);
        break;
    case CLEAR:
        past_start->feature = DESCANT_ROAD_STRAIGHT;
        move_corners(plan, random);
        break;
    case SWAP:
        swap_features(plan, past_start, random);
        break;
    case START:
        move_start(plan, random);
        break;
    case RESTYLE:
        restyle(plan, random);
        break;
    case MIRROR:
        mirror(plan);
        break;
    default:
        draw_hills(plan, random);
    }
}

/* A long shape, driven either way, with the start on its longest side. */
static void draw_outline(descant_plan *plan, descant_random *random) {
    static const descant_spot outline[FIRST_CORNERS] = {
        {-0.7, 1}, {0.7, 1}, {1, -0.4}, {0, -1}, {-1, -0.4}};
    descant_spot heading = descant_heading_of(descant_random_uniform(random, -0.4, 0.4));
    double depth = descant_random_uniform(random, 0.3, 0.8);
    double hand = descant_random_chance(random, 0.5) ? 1 : -1;
    double size = plan->length / (3.5 + 3 * depth);
    for (plan->count = 0; plan->count < FIRST_CORNERS; plan->count++) {
        double x = outline[plan->count].x + 0.4 * signed_unit(random);
        double y = outline[plan->count].y + (plan->count < 2 ? 0 : 0.6 * signed_unit(random));
        plan->corners[plan->count] = draw_corner(
            descant_spot_moved((descant_spot){0}, heading, hand * x * size, y * depth * size),
            random);
    }
    draw_hills(plan, random);
}

static int total_lack(const descant_belt *belt, const int *wanted, double *lacks) {
    /* No straight is ever lacking, so its place stands for the folds. */
    int total = 2 * belt->folds_lacking;
    lacks[DESCANT_ROAD_STRAIGHT] = belt->folds_lacking;
    for (int kind = DESCANT_ROAD_CORNER; kind < DESCANT_ROAD_KINDS; kind++) {
        int lack = descant_max(0, wanted[kind] - belt->counts[kind]);
        /* Corners are easy to come by, and worth less than a feature. */
        total += kind == DESCANT_ROAD_CORNER ? lack : 4 * lack;
        lacks[kind] = kind == DESCANT_ROAD_BRIDGE ? 8 * lack : lack;
    }
    return total;
}

bool descant_plan_grow(descant_plan *plan, double length, const descant_brief *brief,
                       descant_random *random) {
    int wanted[DESCANT_ROAD_KINDS];
    double room[DESCANT_ROAD_KINDS] = {0};
    for (int kind = DESCANT_ROAD_HAIRPIN; kind < DESCANT_ROAD_KINDS; kind++) {
        room[kind] = brief->most[kind] - brief->least[kind];
    }
    int favourite = descant_random_weighted(random, room, DESCANT_ROAD_KINDS);
    for (int kind = 0; kind < DESCANT_ROAD_KINDS; kind++) {
        int spare = brief->most[kind] - brief->least[kind];
        /* One kind may have all that the style allows, so that plans differ in character. */
        int most = kind == favourite || kind == DESCANT_ROAD_CORNER ? spare : spare / 3;
        int least = kind == favourite ? spare / 2 : 0;
        wanted[kind] = brief->least[kind] + descant_random_between(random, least, most);
    }
    plan->length = length;
    draw_outline(plan, random);
    descant_belt belt;
    if (!descant_plan_settle(plan, brief, &belt)) {
        return false;
    }
    double lacks[DESCANT_ROAD_KINDS];
    int lack = total_lack(&belt, wanted, lacks);
    for (int tries = TRIES_PER_CORNER * wanted[DESCANT_ROAD_CORNER]; tries > 0 && lack > 0;
         tries--) {
        descant_plan changed = *plan;
        descant_road_kind kind = descant_random_weighted(random, lacks, DESCANT_ROAD_KINDS);
        if (kind == DESCANT_ROAD_STRAIGHT) {
            fold(&changed, random);
        } else {
            add_section(&changed, kind, brief, random);
        }
        if (descant_random_chance(random, 0.3)) {
            move_corners(&changed, random);
        }
        double new_lacks[DESCANT_ROAD_KINDS];
        if (descant_plan_settle(&changed, brief, &belt) &&
            total_lack(&belt, wanted, new_lacks) < lack) {
            *plan = changed;
            lack = total_lack(&belt, wanted, lacks);
        }
    }
    return true;
}
