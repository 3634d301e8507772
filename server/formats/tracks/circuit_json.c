#include "formats/tracks/circuit_json.h"

#include <math.h>
#include <stdlib.h>

#include "support/compare.h"

#define LENGTH_DECIMALS 3
#define UNIT_DECIMALS 4
#define DEGREES (180 / M_PI)
/* In road widths. */
#define WIDEST_KERBED_RADIUS 9
#define KERB_REACH 2

bool track_is_circuit(const json_t *document) {
    return json_object_get(document, "style") != NULL;
}

bool circuit_has_kerbs(const descant_circuit *circuit, size_t point) {
    size_t count = circuit->point_count;
    bool bends = false;
    for (size_t at = point + count - KERB_REACH; at <= point + count + KERB_REACH; at++) {
        const descant_circuit_point *near = &circuit->points[at % count];
        bends = bends || fabs(near->curvature) * near->mark.width * WIDEST_KERBED_RADIUS > 1;
    }
    return bends && circuit->points[point].mark.kind != DESCANT_ROAD_LOOP;
}

Colour circuit_colour(const json_t *document, const char *part) {
    const char *text = json_get_text(json_object_get(document, "colors"), part);
    return text && *text ? (Colour)strtoul(text + 1, NULL, 16) : COLOUR_MUTED;
}

static json_t *sections_json(const descant_circuit *circuit) {
    json_t *sections = json_array();
    const descant_circuit_point *points = circuit->points;
    double spacing = circuit->length / (double)circuit->point_count;
    for (size_t first = 0, end = 0; first < circuit->point_count; first = end) {
        double turn = 0;
        double sharpest = 0;
        for (; end < circuit->point_count && points[end].mark.section == points[first].mark.section;
             end++) {
            turn += points[end].curvature * spacing;
            sharpest = fmax(sharpest, fabs(points[end].curvature));
        }
        descant_road_kind kind = points[first].mark.kind;
        json_t *section = json_pack("{sssIsI}", "kind", descant_road_kind_name(kind), "from",
                                    (json_int_t)first, "to", (json_int_t)end);
        if (kind != DESCANT_ROAD_STRAIGHT && kind < DESCANT_ROAD_LOOP && sharpest > 0) {
            json_object_set_new(section, "radius", json_rounded(1 / sharpest, 1));
            json_object_set_new(section, "angle", json_rounded(turn * DEGREES, 0));
        }
        json_array_append_new(sections, section);
    }
    return sections;
}

static json_t *grid_json(const descant_circuit *circuit) {
    json_t *grid = json_array();
    for (int rank = 0; rank < DESCANT_GRID_PLACES; rank++) {
        double offset;
        size_t point = descant_circuit_grid_place(circuit, rank, &offset);
        double place[3];
        descant_circuit_place(&circuit->points[point], offset, 0, place);
        json_array_append_new(
            grid,
            json_pack("{sIsoso}", "point", (json_int_t)point, "position",
                      json_rounded_array(place, 3, LENGTH_DECIMALS), "direction",
                      json_rounded_array(circuit->points[point].direction, 3, UNIT_DECIMALS)));
    }
    return grid;
}

static void append(json_t *document, const char *list, json_t *value) {
    if (!json_object_get(document, list)) {
        json_object_set_new(document, list, json_array());
    }
    json_array_append_new(json_object_get(document, list), value);
}

bool circuit_write_geometry(const descant_circuit *circuit, json_t *document, Report *report) {
    double *offsets = allocate(circuit->point_count, sizeof *offsets);
    if (!report_status(report, descant_circuit_racing_line(circuit, offsets), NULL)) {
        free(offsets);
        return false;
    }
    double width = 0;
    double height = 0;
    for (size_t index = 0; index <= circuit->point_count; index++) {
        const descant_circuit_point *point = &circuit->points[index % circuit->point_count];
        const descant_circuit_mark *mark = &point->mark;
        append(document, "centerline", json_rounded_array(mark->position, 3, LENGTH_DECIMALS));
        append(document, "normals", json_rounded_array(point->normal, 3, UNIT_DECIMALS));
        append(document, "widths", json_rounded(mark->width, 2));
        append(document, "verges", json_rounded(point->verge, 2));
        append(document, "banking", json_rounded(mark->banking, LENGTH_DECIMALS));
        append(document, "ground", json_rounded(mark->ground, LENGTH_DECIMALS));
        double place[3];
        descant_circuit_place(point, offsets[index % circuit->point_count], 0, place);
        append(document, "racing_line", json_rounded_array(place, 3, LENGTH_DECIMALS));
        width = fmax(width, mark->position[0] + 2 * mark->width);
        height = fmax(height, mark->position[1] + 2 * mark->width);
    }
    json_object_set_new(document, "width", json_integer((json_int_t)ceil(width)));
    json_object_set_new(document, "height", json_integer((json_int_t)ceil(height)));
    json_object_set_new(document, "length", json_rounded(circuit->length, 1));
    json_object_set_new(document, "sections", sections_json(circuit));
    json_object_set_new(document, "start_grid", grid_json(circuit));
    free(offsets);
    return true;
}

static double number_or(const json_t *list, size_t index, double otherwise) {
    const json_t *number = json_array_get(list, index);
    return number ? json_number_value(number) : otherwise;
}

static void read_sections(const json_t *document, descant_circuit_mark *marks, size_t count) {
    size_t index;
    const json_t *section;
    json_array_foreach(json_object_get(document, "sections"), index, section) {
        descant_road_kind kind = DESCANT_ROAD_KINDS - 1;
        while (kind > 0 &&
               !text_equals(json_get_text(section, "kind"), descant_road_kind_name(kind))) {
            kind--;
        }
        size_t end = (size_t)json_get_int(section, "to");
        for (size_t at = (size_t)json_get_int(section, "from"); at < end && at < count; at++) {
            marks[at].kind = kind;
            marks[at].section = (int)index;
        }
    }
}

descant_circuit *circuit_read(const json_t *document, Report *report) {
    const json_t *line = json_object_get(document, "centerline");
    size_t count = json_array_size(line);
    descant_circuit_mark *marks = allocate(count + 1, sizeof *marks);
    for (size_t index = 0; index < count; index++) {
        descant_circuit_mark *mark = &marks[index];
        for (size_t axis = 0; axis < 3; axis++) {
            mark->position[axis] = number_or(json_array_get(line, index), axis, 0);
        }
        mark->width = number_or(json_object_get(document, "widths"), index,
                                json_get_number(document, "road_width"));
        mark->ground = number_or(json_object_get(document, "ground"), index, mark->position[2]);
        mark->banking = number_or(json_object_get(document, "banking"), index, 0);
    }
    read_sections(document, marks, count);
    const json_t *given = json_object_get(document, "car");
    descant_circuit_car car = {json_get_number(given, "top_speed"), json_get_number(given, "grip")};
    descant_circuit *circuit = allocate(1, sizeof *circuit);
    descant_error error;
    descant_status status = descant_circuit_from_marks(marks, count, car, circuit, &error);
    free(marks);
    if (status == DESCANT_OK) {
        return circuit;
    }
    if (status == DESCANT_INVALID) {
        report_field(report, "/centerline", "%s", error.detail);
    }
    report_status(report, status, &error);
    free(circuit);
    return NULL;
}

json_t *circuit_replay_json(const descant_replay_step *steps, size_t count) {
    json_t *cars = json_array();
    for (int car = 0; car < DESCANT_REPLAY_CARS; car++) {
        json_t *lists = json_object();
        for (size_t step = 0; step < count; step++) {
            descant_replay_car state = steps[step].cars[car];
            append(lists, "distance", json_rounded(state.distance, 2));
            append(lists, "offset", json_rounded(state.offset, 2));
            append(lists, "heading", json_rounded(state.heading, 3));
            append(lists, "speed", json_rounded(state.speed, 2));
            append(lists, "air", json_rounded(state.air, 2));
        }
        json_array_append_new(cars, lists);
    }
    return json_pack("{sfso}", "step_seconds", 1.0 / DESCANT_REPLAY_STEPS_PER_SECOND, "cars", cars);
}
