#include "circuit/line.h"

#include <math.h>
#include <stdlib.h>

#include "base/maths.h"

#define FEWEST_POINTS 48
#define FURTHEST 1e7
#define SAME_PLACE 1e-3
/* Sines of the road's pitch: past the first it must be a loop, which lasts while it is past the
 * second or bends upwards by the third from point to point. */
#define LOOP_PITCH 0.8
#define STEEP_PITCH 0.3
#define LOOP_BEND 0.03
/* These are in points. */
#define SHORTEST_LOOP 12
#define GRID_ROOM 12
#define BOOST_RUN_UP 15
#define VERGE_TAPER 12
#define POINTS_PER_BLOCK 8
#define MOST_LOOPS 64

const char *descant_road_kind_name(descant_road_kind kind) {
    static const char *const names[DESCANT_ROAD_KINDS] = {
        "straight", "corner", "sweeper", "hairpin", "chicane", "esses", "loop", "jump", "bridge"};
    return names[kind];
}

static double distance(const double *a, const double *b) {
    double x = b[0] - a[0];
    double y = b[1] - a[1];
    double z = b[2] - a[2];
    return sqrt(x * x + y * y + z * z);
}

static void direction_between(const double *from, const double *to, double *direction) {
    double length = distance(from, to);
    double scale = length > 0 ? 1 / length : 0;
    for (int axis = 0; axis < 3; axis++) {
        direction[axis] = (to[axis] - from[axis]) * scale;
    }
}

static size_t after(size_t index, size_t count) {
    return index + 1 == count ? 0 : index + 1;
}

static size_t before(size_t index, size_t count) {
    return (index == 0 ? count : index) - 1;
}

/* A cubic from each mark to the next. Its direction at a mark is that between the mark's
 * neighbours, so a long straight beside a finely marked corner stays straight. */
static void space_points(const descant_circuit_mark *marks, size_t count,
                         descant_circuit *circuit) {
    double spacing = circuit->length / (double)circuit->point_count;
    double start = 0;
    size_t point = 0;
    double leaving[3];
    direction_between(marks[count - 1].position, marks[1].position, leaving);
    for (size_t index = 0; index < count; index++) {
        const descant_circuit_mark *from = &marks[index];
        const descant_circuit_mark *to = &marks[after(index, count)];
        double arriving[3];
        direction_between(from->position, marks[after(after(index, count), count)].position,
                          arriving);
        double chord = distance(from->position, to->position);
        for (; point < circuit->point_count && (double)point * spacing < start + chord; point++) {
            double t = ((double)point * spacing - start) / chord;
            double ease = descant_ease(t);
            descant_circuit_mark *mark = &circuit->points[point].mark;
            *mark = t < 0.5 ? *from : *to;
            for (int axis = 0; axis < 3; axis++) {
                mark->position[axis] =
                    descant_lerp(from->position[axis], to->position[axis], ease) +
                    chord * t * (1 - t) * (leaving[axis] * (1 - t) - arriving[axis] * t);
            }
            mark->ground = mark->position[2] - descant_lerp(from->position[2] - from->ground,
                                                            to->position[2] - to->ground, t);
            mark->width = descant_lerp(from->width, to->width, t);
            mark->banking = descant_lerp(from->banking, to->banking, t);
        }
        start += chord;
        memcpy(leaving, arriving, sizeof leaving);
    }
}

static void orient_points(descant_circuit *circuit) {
    size_t count = circuit->point_count;
    double spacing = circuit->length / (double)count;
    for (size_t index = 0; index < count; index++) {
        descant_circuit_point *point = &circuit->points[index];
        const double *behind = circuit->points[before(index, count)].mark.position;
        const double *here = point->mark.position;
        const double *ahead = circuit->points[after(index, count)].mark.position;
        double *along = point->direction;
        direction_between(behind, ahead, along);
        double flat = sqrt(along[0] * along[0] + along[1] * along[1]) + 1e-12;
        double right[2] = {-along[1] / flat, along[0] / flat};
        point->curvature = ((ahead[0] + behind[0] - 2 * here[0]) * right[0] +
                            (ahead[1] + behind[1] - 2 * here[1]) * right[1]) /
                           (spacing * spacing);
        double banking = point->mark.banking;
        double scale = 1 / sqrt(1 + banking * banking);
        point->normal[0] = (right[0] * banking - right[1] * along[2]) * scale;
        point->normal[1] = (right[1] * banking + right[0] * along[2]) * scale;
        point->normal[2] = flat * scale;
        point->verge = DESCANT_VERGE_SHARE * point->mark.width;
        point->looping = point->boosted = false;
    }
}

/* The road turns over about one level axis, and has rails in place of verges. */
static void orient_loop(descant_circuit *circuit, size_t first, size_t last) {
    descant_circuit_point *points = circuit->points;
    const double *entry = points[first].direction;
    double floor = points[first].mark.ground;
    double fall = points[last].mark.ground - floor;
    for (size_t index = first; index <= last; index++) {
        descant_circuit_point *point = &points[index];
        const double *along = point->direction;
        double up[3] = {-entry[0] * along[2], -entry[1] * along[2],
                        entry[0] * along[0] + entry[1] * along[1]};
        direction_between((double[3]){0}, up, point->normal);
        point->mark.ground = floor + fall * (double)(index - first) / (double)(last - first);
        point->curvature = point->verge = 0;
        point->looping = point->boosted = true;
    }
    for (size_t away = 1; away <= BOOST_RUN_UP; away++) {
        descant_circuit_point *run_up =
            &points[(first + circuit->point_count - away) % circuit->point_count];
        double share = descant_clamp(((double)away - 3) / VERGE_TAPER, 0, 1);
        run_up->boosted = true;
        run_up->verge *= share;
        points[(last + away) % circuit->point_count].verge *= share;
    }
}

static bool in_loop(const descant_circuit_point *points, size_t index) {
    return fabs(points[index].direction[2]) > STEEP_PITCH ||
           points[index + 1].direction[2] - points[index - 1].direction[2] > 2 * LOOP_BEND;
}

static descant_status find_loops(descant_circuit *circuit, descant_error *error) {
    const descant_circuit_point *points = circuit->points;
    size_t end = circuit->point_count - GRID_ROOM;
    int loops = 0;
    for (size_t index = 0; index < circuit->point_count; index++) {
        if (fabs(points[index].direction[2]) <= LOOP_PITCH) {
            continue;
        }
        size_t first = index;
        size_t last = index;
        while (last < end && points[last].direction[2] > -LOOP_PITCH) {
            last++;
        }
        while (last > 0 && last < end && in_loop(points, last)) {
            last++;
        }
        while (first > 0 && first < end && !points[first - 1].looping && in_loop(points, first)) {
            first--;
        }
        const double *entry = points[first].direction;
        const double *top = points[(first + last) / 2].direction;
        if (first == 0 || last >= end || last - first < SHORTEST_LOOP || ++loops > MOST_LOOPS ||
            entry[0] * top[0] + entry[1] * top[1] >= 0) {
            return descant_fail(
                error, DESCANT_INVALID,
                "Near x = %.0f, y = %.0f the road is steeper than 53 degrees, and "
                "is no whole loop clear of the start. Height is z, the third number.",
                points[index].mark.position[0], points[index].mark.position[1]);
        }
        orient_loop(circuit, first, last);
        index = last;
    }
    return DESCANT_OK;
}

descant_status descant_line_lay(const descant_circuit_mark *marks, size_t count,
                                descant_circuit_car car, descant_circuit *circuit,
                                descant_error *error) {
    circuit->car = car;
    circuit->length = 0;
    for (size_t index = 0; index < count; index++) {
        circuit->length += distance(marks[index].position, marks[after(index, count)].position);
    }
    double spacing = descant_point_spacing(car);
    if (!descant_within(circuit->length / spacing, FEWEST_POINTS, DESCANT_CIRCUIT_MAX_POINTS)) {
        return descant_fail(error, DESCANT_INVALID,
                            "The lap is %.0f m long. At a top speed of %g m/s it must be %.0f to "
                            "%.0f m. Give the line in metres, or change the car.",
                            circuit->length, car.top_speed, ceil(FEWEST_POINTS * spacing),
                            floor(DESCANT_CIRCUIT_MAX_POINTS * spacing));
    }
    /* The race puts checkpoints on even points, and the last on the finish. */
    circuit->point_count = 2 * (size_t)(circuit->length / spacing / 2 + 0.5);
    space_points(marks, count, circuit);
    orient_points(circuit);
    return find_loops(circuit, error);
}

static bool mark_is_valid(const descant_circuit_mark *mark) {
    return fabs(mark->position[0]) <= FURTHEST && fabs(mark->position[1]) <= FURTHEST &&
           fabs(mark->position[2]) <= FURTHEST && fabs(mark->ground) <= FURTHEST &&
           descant_within(mark->width, 2, 80) && fabs(mark->banking) <= 1;
}

descant_status descant_circuit_from_marks(const descant_circuit_mark *marks, size_t count,
                                          descant_circuit_car car, descant_circuit *circuit,
                                          descant_error *error) {
    bool valid = descant_car_is_valid(car);
    for (size_t index = 0; index < count; index++) {
        valid = valid && mark_is_valid(&marks[index]);
    }
    if (!valid) {
        return descant_fail(error, DESCANT_INVALID,
                            "The car, or a position, width or banking, is out of range.");
    }
    descant_circuit_mark *kept = malloc((count + DESCANT_CIRCUIT_MAX_POINTS) * sizeof *kept);
    if (!kept) {
        return descant_fail(error, DESCANT_NO_MEMORY, "No memory for the circuit.");
    }
    size_t distinct = 0;
    for (size_t index = 0; index < count; index++) {
        if (index == 0 ||
            distance(marks[index].position, kept[distinct - 1].position) > SAME_PLACE) {
            kept[distinct++] = marks[index];
        }
    }
    distinct -=
        distinct > 1 && distance(kept[0].position, kept[distinct - 1].position) <= SAME_PLACE;
    descant_status status = distinct < 3 ? descant_fail(error, DESCANT_INVALID,
                                                        "A circuit needs three distinct points.")
                                         : descant_line_lay(kept, distinct, car, circuit, error);
    /* A curve is longer than its chords, so marks that are far apart need a second pass. */
    if (status == DESCANT_OK && 2 * distinct < circuit->point_count) {
        for (size_t index = 0; index < circuit->point_count; index++) {
            kept[index] = circuit->points[index].mark;
        }
        status = descant_line_lay(kept, circuit->point_count, car, circuit, error);
    }
    free(kept);
    return status;
}

static double reach_of(const descant_circuit_point *point) {
    return point->mark.width / 2 + point->verge;
}

/* A loop passes beside and over itself by design. */
static bool share_a_loop(const descant_circuit_point *a, const descant_circuit_point *b) {
    return a->mark.section == b->mark.section && a->mark.kind == DESCANT_ROAD_LOOP;
}

static double square_apart(const descant_circuit_point *a, const descant_circuit_point *b) {
    double x = a->mark.position[0] - b->mark.position[0];
    double y = a->mark.position[1] - b->mark.position[1];
    return x * x + y * y;
}

static bool points_touch(const descant_circuit_point *a, const descant_circuit_point *b,
                         double spacing) {
    double needed = reach_of(a) + reach_of(b) + spacing / 4;
    return square_apart(a, b) < needed * needed && !share_a_loop(a, b) &&
           (fabs(a->mark.position[2] - b->mark.position[2]) < DESCANT_HEADROOM ||
            a->mark.kind == DESCANT_ROAD_LOOP || b->mark.kind == DESCANT_ROAD_LOOP);
}

bool descant_circuit_touches_itself(const descant_circuit *circuit, size_t *point) {
    const descant_circuit_point *points = circuit->points;
    size_t count = circuit->point_count;
    double spacing = circuit->length / (double)count;
    double widest = 0;
    for (*point = 0; *point < count; ++*point) {
        double reach = reach_of(&points[*point]);
        widest = reach > widest ? reach : widest;
        if (fabs(points[*point].curvature) * reach > 1) {
            return true;
        }
    }
    /* Nearer than this along the road, two points are on one bend. */
    size_t neighbours = (size_t)(DESCANT_PI * widest / spacing) + 2;
    /* Road that is far from a block's first point needs many points to come near any of them. */
    for (size_t block = 0; block < count; block += POINTS_PER_BLOCK) {
        for (size_t other = block + neighbours; other < count;) {
            double apart = sqrt(square_apart(&points[block], &points[other]));
            double clear_points = (apart - 2 * widest) / spacing - POINTS_PER_BLOCK;
            for (*point = block; clear_points < 1 && *point < block + POINTS_PER_BLOCK &&
                                 *point + neighbours <= other;
                 ++*point) {
                if (other + neighbours <= *point + count &&
                    points_touch(&points[*point], &points[other], spacing)) {
                    return true;
                }
            }
            other += clear_points > 1 ? (size_t)clear_points : 1;
        }
    }
    return false;
}
