#include "formats/tracks/circuit_drawing.h"

#include <math.h>
#include <stdlib.h>

#include "formats/tracks/circuit_json.h"
#include "formats/tracks/road_drawing.h"

/* In pixels. */
#define MARGIN 28
#define LABEL_SIZE 12
#define ARROW 7
/* Road this many metres above the land is drawn last. A loop leans, so that it shows. */
#define RAISED 2.5
#define LEAN 0.8
#define KERB_SHARE 0.14
#define CHEQUERS 4

typedef struct {
    const Canvas *canvas;
    const json_t *document;
    const descant_circuit *circuit;
    double scale;
    Spot origin;
} Map;

static const descant_circuit_point *point_at(const Map *map, size_t index) {
    return &map->circuit->points[index % map->circuit->point_count];
}

static double lift_of(const descant_circuit_point *point) {
    return point->mark.position[2] - point->mark.ground;
}

/* `right` is in half widths of the road. */
static Spot spot_of(const Map *map, size_t index, double right) {
    const descant_circuit_point *point = point_at(map, index);
    double place[3];
    descant_circuit_place(point, right * point->mark.width / 2, 0, place);
    double lean = point->looping ? LEAN * lift_of(point) : 0;
    double beside[3];
    descant_circuit_place(point, lean, 0, beside);
    return (Spot){map->origin.x + (place[0] + beside[0] - point->mark.position[0]) * map->scale,
                  map->origin.y + (place[1] + beside[1] - point->mark.position[1]) * map->scale};
}

static void fill_band(const Map *map, size_t index, double left, double right, Colour colour) {
    Spot corners[] = {spot_of(map, index, left), spot_of(map, index + 1, left),
                      spot_of(map, index + 1, right), spot_of(map, index, right)};
    canvas_fill(map->canvas, corners, COUNT_OF(corners), colour);
}

static void draw_level(const Map *map, bool raised) {
    const json_t *arousal = json_object_get(map->document, "centerline_arousal");
    size_t count = map->circuit->point_count;
    for (int layer = 0; layer < 3; layer++) {
        for (size_t index = 0; index < count; index++) {
            const descant_circuit_point *point = point_at(map, index);
            /* The upper layers reach a point further, to hide the seam with the level below. */
            double lift =
                fmax(lift_of(point), layer == 0 ? 0
                                                : fmax(lift_of(point_at(map, index + 1)),
                                                       lift_of(point_at(map, index + count - 1))));
            if (raised && lift < RAISED) {
                continue;
            }
            double verge = 1 + 2 * point->verge / point->mark.width;
            if (layer == 0) {
                fill_band(map, index, -verge - KERB_SHARE, verge + KERB_SHARE,
                          raised ? COLOUR_INK : circuit_colour(map->document, "verge"));
            } else if (layer == 1) {
                bool kerbed = circuit_has_kerbs(map->circuit, index);
                const char *part = index % 2 ? "kerb" : "lines";
                double edge = kerbed ? 1 + 2 * KERB_SHARE : 1;
                fill_band(map, index, -edge, edge,
                          circuit_colour(map->document, kerbed ? part : "road"));
            } else {
                fill_band(map, index, -1, 1, circuit_colour(map->document, "road"));
            }
        }
    }
    for (size_t index = 0; index < count; index++) {
        double lift =
            fmax(lift_of(point_at(map, index + 2)), lift_of(point_at(map, index + count - 2)));
        if (!raised || fmax(lift, lift_of(point_at(map, index))) >= RAISED) {
            fill_band(map, index, -0.45, 0.45,
                      arousal_colour(json_number_value(json_array_get(arousal, index))));
        }
    }
}

static void draw_start(const Map *map) {
    for (int square = 0; square < 2 * CHEQUERS; square++) {
        int row = square / CHEQUERS;
        double left = -1.4 + 2.8 * (square % CHEQUERS) / CHEQUERS;
        fill_band(map, (size_t)row, left, left + 2.8 / CHEQUERS,
                  (square + row) % 2 ? COLOUR_INK : COLOUR_PAPER);
    }
    const double *along = point_at(map, 0)->direction;
    Spot base = spot_of(map, 0, 1.6 + 3 * ARROW / (map->scale * point_at(map, 0)->mark.width));
    Spot arrow[] = {{base.x + 3 * ARROW * along[0], base.y + 3 * ARROW * along[1]},
                    {base.x - ARROW * along[1], base.y + ARROW * along[0]},
                    {base.x + ARROW * along[1], base.y - ARROW * along[0]}};
    canvas_fill(map->canvas, arrow, COUNT_OF(arrow), COLOUR_PAPER);
}

static void label_stunts(const Map *map) {
    size_t index;
    const json_t *section;
    json_array_foreach(json_object_get(map->document, "sections"), index, section) {
        size_t from = (size_t)json_get_int(section, "from");
        size_t point = from + ((size_t)json_get_int(section, "to") - from) / 4;
        descant_road_kind kind = point_at(map, point)->mark.kind;
        if (kind == DESCANT_ROAD_LOOP || kind == DESCANT_ROAD_JUMP) {
            Spot spot =
                spot_of(map, point, -1.5 - 40 / (map->scale * point_at(map, point)->mark.width));
            canvas_text(map->canvas, descant_road_kind_name(kind), (Spot){spot.x, spot.y + 4},
                        LABEL_SIZE, ALIGN_CENTRE, COLOUR_INK);
        }
    }
}

static void draw_scale(const Map *map, int height) {
    double metres = pow(10, floor(log10(200 / map->scale)));
    Spot ends[] = {{MARGIN / 2.0, height - 10}, {MARGIN / 2.0 + metres * map->scale, height - 10}};
    char *text = format_text("%g m    %s, %.2f km, %.0f s a lap", metres,
                             json_get_text(map->document, "style"), map->circuit->length / 1000,
                             json_get_number(map->document, "lap_seconds"));
    canvas_line(map->canvas, ends, 2, 2, COLOUR_INK);
    canvas_text(map->canvas, text, (Spot){ends[1].x + 8, height - 6}, LABEL_SIZE, ALIGN_LEFT,
                COLOUR_INK);
    free(text);
}

bool circuit_draw(const Canvas *canvas, const json_t *document, int width, int height,
                  Report *report) {
    descant_circuit *circuit = circuit_read(document, report);
    if (!circuit) {
        return false;
    }
    double across = json_get_number(document, "width");
    double down = json_get_number(document, "height");
    double scale = fmin((width - 2 * MARGIN) / across, (height - 2 * MARGIN) / down);
    Map map = {canvas,
               document,
               circuit,
               scale,
               {(width - across * scale) / 2, (height - down * scale) / 2}};
    canvas_box(canvas, (Spot){0, 0}, width, height,
               colour_mix(circuit_colour(document, "ground"), COLOUR_PAPER, 0.25));
    draw_level(&map, false);
    draw_level(&map, true);
    draw_start(&map);
    label_stunts(&map);
    draw_scale(&map, height);
    free(circuit);
    return true;
}
