#include "formats/tracks/circuit_land.h"

#include <math.h>
#include <stdlib.h>

#include "formats/tracks/circuit_json.h"

#define CELLS_ACROSS 140
#define MARGIN_SHARE 0.15
#define SOUNDINGS 200
#define POINTS_BETWEEN_POSTS 4
/* In metres. */
#define SUNK 0.15
#define FOOTING 12.0
#define HIGHEST_BANK 4.5
#define POST_WIDTH 0.9
#define TEXTURE_SIZE 24.0

typedef struct {
    int columns;
    int rows;
    double cell;
    double margin;
    double *heights;
} Field;

static double reach_of(const descant_circuit_point *point) {
    return point->mark.width / 2 + point->verge;
}

/* A mean of the land under the road, in which the nearest counts by far the most. */
static double height_at(const descant_circuit *circuit, double x, double y, double cell) {
    double sum = 0;
    double weights = 0;
    for (size_t index = 0; index < circuit->point_count;
         index += 1 + circuit->point_count / SOUNDINGS) {
        const descant_circuit_mark *mark = &circuit->points[index].mark;
        double east = mark->position[0] - x;
        double south = mark->position[1] - y;
        double square = east * east + south * south + cell * cell;
        double weight = 1 / (square * square);
        sum += weight * mark->ground;
        weights += weight;
    }
    return sum / weights;
}

/* Every corner of a cell that the road crosses goes below the road's lower edge. */
static void cut_under_road(const Field *field, const descant_circuit *circuit) {
    double spacing = circuit->length / (double)circuit->point_count;
    for (size_t index = 0; index < circuit->point_count; index++) {
        const descant_circuit_point *point = &circuit->points[index];
        const descant_circuit_mark *mark = &point->mark;
        double reach = (reach_of(point) + spacing) / field->cell;
        double lowest =
            fmin(mark->ground, mark->position[2] - fabs(mark->banking) * reach_of(point));
        double x = (mark->position[0] + field->margin) / field->cell;
        double y = (mark->position[1] + field->margin) / field->cell;
        for (int row = (int)fmax(0, y - reach); row < y + reach + 1 && row < field->rows; row++) {
            for (int column = (int)fmax(0, x - reach);
                 column < x + reach + 1 && column < field->columns; column++) {
                double *height = &field->heights[row * field->columns + column];
                *height = fmin(*height, lowest - SUNK);
            }
        }
    }
}

void land_add_ground(Mesh *mesh, const descant_circuit *circuit, double width, double height) {
    Field field = {.margin = MARGIN_SHARE * fmax(width, height)};
    field.cell = (fmax(width, height) + 2 * field.margin) / CELLS_ACROSS;
    int columns = field.columns = (int)((width + 2 * field.margin) / field.cell) + 2;
    field.rows = (int)((height + 2 * field.margin) / field.cell) + 2;
    double *heights = field.heights =
        allocate((size_t)columns * (size_t)field.rows, sizeof *heights);
    for (int row = 0; row < field.rows; row++) {
        for (int column = 0; column < columns; column++) {
            heights[row * columns + column] =
                height_at(circuit, column * field.cell - field.margin,
                          row * field.cell - field.margin, field.cell);
        }
    }
    cut_under_road(&field, circuit);
    for (int row = 0; row < field.rows; row++) {
        for (int column = 0; column < columns; column++) {
            int at = row * columns + column;
            double place[] = {column * field.cell - field.margin, row * field.cell - field.margin,
                              heights[at]};
            double normal[] = {heights[at - (column > 0)] - heights[at + (column + 1 < columns)],
                               heights[row > 0 ? at - columns : at] -
                                   heights[row + 1 < field.rows ? at + columns : at],
                               2 * field.cell};
            uint32_t vertex =
                mesh_vertex(mesh, place, normal, place[0] / TEXTURE_SIZE, place[1] / TEXTURE_SIZE);
            if (row > 0 && column > 0) {
                uint32_t above = vertex - (uint32_t)columns;
                mesh_quad(mesh, above - 1, above, vertex, vertex - 1);
            }
        }
    }
    free(heights);
}

/* An upright face from under two places down into the land. */
static void add_wall(Mesh *mesh, const double *from, const double *to, double ground) {
    double normal[] = {from[1] - to[1], to[0] - from[0], 0};
    uint32_t first = mesh_vertex(mesh, from, normal, 0, 0);
    mesh_vertex(mesh, to, normal, 1, 0);
    mesh_vertex(mesh, (double[]){to[0], to[1], ground - FOOTING}, normal, 1, 1);
    mesh_vertex(mesh, (double[]){from[0], from[1], ground - FOOTING}, normal, 0, 1);
    mesh_quad(mesh, first, first + 1, first + 2, first + 3);
}

static bool is_over_road(const descant_circuit *circuit, const double *place) {
    for (size_t index = 0; index < circuit->point_count; index++) {
        const descant_circuit_point *point = &circuit->points[index];
        const double *below = point->mark.position;
        double reach = reach_of(point) + POST_WIDTH;
        if (below[2] < place[2] - HIGHEST_BANK && fabs(below[0] - place[0]) < reach &&
            hypot(below[0] - place[0], below[1] - place[1]) < reach) {
            return true;
        }
    }
    return false;
}

static void add_post(Mesh *mesh, const double *top, double ground) {
    static const double corners[][2] = {{-1, 1}, {1, 1}, {1, -1}, {-1, -1}, {-1, 1}};
    for (size_t side = 0; side + 1 < COUNT_OF(corners); side++) {
        double ends[2][3];
        for (size_t end = 0; end < 2; end++) {
            ends[end][0] = top[0] + corners[side + end][0] * POST_WIDTH / 2;
            ends[end][1] = top[1] + corners[side + end][1] * POST_WIDTH / 2;
            ends[end][2] = top[2];
        }
        add_wall(mesh, ends[0], ends[1], ground);
    }
}

void land_add_supports(Mesh *mesh, const descant_circuit *circuit) {
    for (size_t index = 0; index < circuit->point_count; index++) {
        const descant_circuit_point *point = &circuit->points[index];
        const descant_circuit_point *next = &circuit->points[(index + 1) % circuit->point_count];
        bool banked = point->mark.position[2] - point->mark.ground < HIGHEST_BANK;
        for (int side = -1; side <= 1; side += 2) {
            double here[3];
            double there[3];
            descant_circuit_place(point, side * reach_of(point), 0, here);
            descant_circuit_place(next, side * reach_of(next), 0, there);
            if (banked) {
                add_wall(mesh, side > 0 ? here : there, side > 0 ? there : here,
                         point->mark.ground);
            } else if (!point->looping && index % POINTS_BETWEEN_POSTS == 0 &&
                       !is_over_road(circuit, here)) {
                add_post(mesh, here, point->mark.ground);
            }
        }
    }
}
