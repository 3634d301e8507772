/* A circuit as a 3D scene. Each part of the road is a strip, swept along the centre line. */
#include <math.h>
#include <stdlib.h>

#include "descant/random.h"
#include "formats/tracks/circuit_json.h"
#include "formats/tracks/circuit_land.h"
#include "formats/tracks/track_files.h"

#define TEXTURE_PIXELS 128
/* In metres. */
#define BARRIER_HEIGHT 1.1
#define WALL_HEIGHT 3.0
#define KERB_HEIGHT 0.07
#define PAINT_HEIGHT 0.03

/* One edge of a strip: so many half widths and verges to the right, and metres up. */
typedef struct {
    double widths;
    double verges;
    double up;
} Rail;

typedef bool Stretch(const descant_circuit *circuit, size_t point);

typedef struct {
    Rail left; /* as seen from the side that the strip faces */
    Rail right;
    double repeat;  /* the road widths along which its texture runs once */
    Stretch *where; /* NULL for all the way round */
} Strip;

static bool is_boosted(const descant_circuit *circuit, size_t point) {
    return circuit->points[point].boosted && !circuit->points[point].looping;
}

static bool is_start(__attribute__((unused)) const descant_circuit *circuit, size_t point) {
    return point == 0;
}

static bool has_verges(const descant_circuit *circuit, size_t point) {
    return circuit->points[point].verge > 0 ||
           circuit->points[(point + 1) % circuit->point_count].verge > 0;
}

static void add_rung(Mesh *mesh, const descant_circuit_point *point, const Strip *strip, double v) {
    double rights[2];
    const Rail rails[] = {strip->left, strip->right};
    for (int side = 0; side < 2; side++) {
        rights[side] =
            rails[side].widths * point->mark.width / 2 + rails[side].verges * point->verge;
    }
    double normal[3];
    descant_circuit_place(point, rails[0].up - rails[1].up, rights[1] - rights[0] + 1e-3, normal);
    for (int axis = 0; axis < 3; axis++) {
        normal[axis] -= point->mark.position[axis];
    }
    for (int side = 0; side < 2; side++) {
        double place[3];
        descant_circuit_place(point, rights[side], rails[side].up, place);
        mesh_vertex(mesh, place, normal, side, v);
    }
}

static void sweep(Mesh *mesh, const descant_circuit *circuit, Strip strip) {
    size_t count = circuit->point_count;
    /* A whole number of repeats, so that the texture meets itself at the line. */
    double step =
        ceil(circuit->length / (strip.repeat * circuit->points[0].mark.width)) / (double)count;
    bool joined = false;
    for (size_t index = 0; index < count; index++) {
        bool wanted = !strip.where || strip.where(circuit, index);
        if (wanted && !joined) {
            add_rung(mesh, &circuit->points[index], &strip, (double)index * step);
        }
        if (wanted) {
            add_rung(mesh, &circuit->points[(index + 1) % count], &strip,
                     (double)(index + 1) * step);
            mesh_quad(mesh, mesh->count - 4, mesh->count - 2, mesh->count - 1, mesh->count - 3);
        }
        joined = wanted;
    }
}

/* A strip on the right of the road, and its mirror image on the left. */
static void sweep_both(Mesh *mesh, const descant_circuit *circuit, Strip strip) {
    sweep(mesh, circuit, strip);
    sweep(mesh, circuit,
          (Strip){{-strip.right.widths, -strip.right.verges, strip.right.up},
                  {-strip.left.widths, -strip.left.verges, strip.left.up},
                  strip.repeat,
                  strip.where});
}

static cairo_t *grainy(Colour colour, double grain) {
    cairo_t *picture = picture_create(TEXTURE_PIXELS, TEXTURE_PIXELS);
    descant_random random = descant_random_stream(0, "grain", 0, 0);
    for (int y = 0; y < TEXTURE_PIXELS; y += 2) {
        for (int x = 0; x < TEXTURE_PIXELS; x += 2) {
            picture_box(picture, colour_mix(colour, 0, grain * descant_random_unit(&random)), x, y,
                        2, 2);
        }
    }
    return picture;
}

static cairo_t *chequered(Colour first, Colour second, int columns) {
    cairo_t *picture = picture_create(TEXTURE_PIXELS, TEXTURE_PIXELS);
    double width = (double)TEXTURE_PIXELS / columns;
    for (int row = 0; row < 2; row++) {
        for (int column = 0; column < columns; column++) {
            picture_box(picture, (row + column) % 2 ? first : second, column * width,
                        row * TEXTURE_PIXELS / 2.0, width, TEXTURE_PIXELS / 2.0);
        }
    }
    return picture;
}

static cairo_t *road_texture(const json_t *document) {
    cairo_t *picture = grainy(circuit_colour(document, "road"), 0.12);
    picture_box(picture, circuit_colour(document, "lines"), 2, 0, 2, TEXTURE_PIXELS);
    picture_box(picture, circuit_colour(document, "lines"), TEXTURE_PIXELS - 4, 0, 2,
                TEXTURE_PIXELS);
    return picture;
}

static void add_part(Gltf *gltf, const char *name, Mesh *mesh, cairo_t *texture, Report *report) {
    if (mesh->count > 0) {
        gltf_add_mesh(gltf, name, mesh, gltf_textured(gltf, name, texture, report));
    } else {
        cairo_destroy(texture);
    }
}

static void add_meshes(Gltf *gltf, const descant_circuit *circuit, const json_t *document,
                       Report *report) {
    static const Strip road = {{-1, 0, 0}, {1, 0, 0}, 1, NULL};
    static const Strip verge = {{1, 0, 0}, {1, 1, 0}, 0.25, has_verges};
    Colour kerb = circuit_colour(document, "kerb");
    Colour barrier = circuit_colour(document, "barrier");
    Mesh mesh = {0};
    sweep(&mesh, circuit, road);
    add_part(gltf, "road", &mesh, road_texture(document), report);
    sweep_both(&mesh, circuit,
               (Strip){{1, 0, PAINT_HEIGHT}, {1, 0.4, KERB_HEIGHT}, 0.35, circuit_has_kerbs});
    add_part(gltf, "kerbs", &mesh, chequered(kerb, circuit_colour(document, "lines"), 1), report);
    sweep_both(&mesh, circuit, verge);
    add_part(gltf, "verges", &mesh, grainy(circuit_colour(document, "verge"), 0.1), report);
    sweep_both(&mesh, circuit, (Strip){{1, 1, 0}, {1, 1, BARRIER_HEIGHT}, 1, NULL});
    add_part(gltf, "barriers", &mesh, chequered(barrier, colour_mix(barrier, 0xffffff, 0.5), 1),
             report);
    sweep(&mesh, circuit, (Strip){{-1, 0, PAINT_HEIGHT}, {1, 0, PAINT_HEIGHT}, 0.125, is_start});
    add_part(gltf, "start_line", &mesh, chequered(COLOUR_INK, 0xffffff, 16), report);
    sweep(&mesh, circuit,
          (Strip){{-0.6, 0, PAINT_HEIGHT}, {0.6, 0, PAINT_HEIGHT}, 0.5, is_boosted});
    add_part(gltf, "boosts", &mesh, chequered(kerb, COLOUR_GOLD, 1), report);
    land_add_ground(&mesh, circuit, json_get_number(document, "width"),
                    json_get_number(document, "height"));
    add_part(gltf, "ground", &mesh, grainy(circuit_colour(document, "ground"), 0.12), report);
    land_add_supports(&mesh, circuit);
    gltf_add_mesh(
        gltf, "supports", &mesh,
        gltf_plain(gltf, "supports", colour_mix(circuit_colour(document, "verge"), 0, 0.3)));
    sweep(&mesh, circuit, (Strip){{-1, -1, 0}, {1, 1, 0}, 1, NULL});
    sweep_both(&mesh, circuit, (Strip){{1, 1, 0}, {1, 1, WALL_HEIGHT}, 1, NULL});
    gltf_add_mesh(gltf, "collision", &mesh, gltf_invisible(gltf, "collision"));
}

static void add_markers(Gltf *gltf, const descant_circuit *circuit, const json_t *places,
                        const char *prefix) {
    size_t index;
    const json_t *entry;
    json_array_foreach(places, index, entry) {
        const descant_circuit_point *point =
            &circuit->points[(size_t)json_get_int(entry, "point") % circuit->point_count];
        double *place = json_to_doubles(json_object_get(entry, "position"));
        char *name = format_text("%s_%zu", prefix, index + 1);
        gltf_add_marker(
            gltf, name, place, point->direction,
            json_pack("{so}", "width", json_rounded(point->mark.width + 2 * point->verge, 2)));
        free(name);
        free(place);
    }
}

bool track_write_model(const json_t *track, FILE *out, Report *report) {
    if (!track_is_circuit(track)) {
        return report_fail(report, 422, "no_mesh",
                           "A track of tiles has no mesh. Design one with a `style`, or get this "
                           "one as a Tiled map.");
    }
    descant_circuit *circuit = circuit_read(track, report);
    if (!circuit) {
        return false;
    }
    Gltf gltf = gltf_start();
    add_meshes(&gltf, circuit, track, report);
    add_markers(&gltf, circuit, json_object_get(track, "start_grid"), "grid");
    add_markers(&gltf, circuit, json_object_get(track, "checkpoints"), "checkpoint");
    gltf_finish(&gltf, out);
    free(circuit);
    return report->status == 0;
}
