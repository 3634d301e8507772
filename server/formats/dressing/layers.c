#include "formats/dressing/layers.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <strings.h>

#include "formats/tiled/cells.h"
#include "support/compare.h"

#define CHUNK_SIDE 16
#define FURTHEST_SHIFT 1e6
/* A loop is chosen by up to this many columns before its ends, the nearest counting most. */
#define JOIN_COLUMNS 16

bool layer_is(const json_t *layer, const char *type) {
    return text_equals(json_get_text(layer, "type"), type);
}

bool layers_share_name(const json_t *layer, const json_t *other) {
    const char *name = json_get_text(layer, "name");
    const char *other_name = json_get_text(other, "name");
    return name && other_name && strcasecmp(name, other_name) == 0;
}

static bool scrolls_apart(const json_t *layer, const char *axis) {
    const json_t *factor = json_object_get(layer, axis);
    return json_is_number(factor) && json_number_value(factor) != 1;
}

static int cells_in(double pixels, const json_t *map, const char *side) {
    return (int)fmax(-FURTHEST_SHIFT,
                     fmin(FURTHEST_SHIFT, round(pixels / fmax(1, json_get_number(map, side)))));
}

static void gather(const json_t *map, const json_t *group, Leaf inherited, Buffer *leaves) {
    size_t index = 0;
    json_t *layer = NULL;
    json_array_foreach(json_object_get(group, "layers"), index, layer) {
        Leaf leaf = {
            .json = layer,
            .top_index = group == map ? index : inherited.top_index,
            .offset_x = inherited.offset_x + json_get_number(layer, "offsetx"),
            .offset_y = inherited.offset_y + json_get_number(layer, "offsety"),
            .has_parallax = inherited.has_parallax || scrolls_apart(layer, "parallaxx") ||
                            scrolls_apart(layer, "parallaxy"),
        };
        leaf.shift = (descant_cell){cells_in(leaf.offset_x, map, "tilewidth"),
                                    cells_in(leaf.offset_y, map, "tileheight")};
        if (!layer_is(layer, "group")) {
            buffer_append(leaves, &leaf, sizeof leaf);
        }
        /* A map is read from the layers within a layer of any type, so all must be found here. */
        gather(map, layer, leaf, leaves);
    }
}

Leaves leaves_of_map(const json_t *map) {
    Buffer leaves = {0};
    gather(map, map, (Leaf){0}, &leaves);
    return (Leaves){(Leaf *)leaves.data, leaves.size / sizeof(Leaf)};
}

const Leaf *leaf_of_layer(Leaves leaves, const json_t *layer) {
    for (size_t index = 0; index < leaves.count; index++) {
        if (leaves.leaves[index].json == layer) {
            return &leaves.leaves[index];
        }
    }
    return NULL;
}

json_t *map_working_copy(const json_t *map) {
    json_t *copy = json_copy((json_t *)map);
    static const char *const LISTS[] = {"layers", "tilesets", "chunks", "objects"};
    for (size_t i = 0; i < COUNT_OF(LISTS); i++) {
        if (json_is_array(json_object_get(map, LISTS[i]))) {
            json_object_set_new(copy, LISTS[i], json_copy(json_object_get(map, LISTS[i])));
        }
    }
    json_t *layers = json_object_get(copy, "layers");
    for (size_t index = 0; index < json_array_size(layers); index++) {
        json_array_set_new(layers, index, map_working_copy(json_array_get(layers, index)));
    }
    return copy;
}

TileGrid tile_grid_create(int left, int top, int width, int height) {
    return (TileGrid){left, top, width, height,
                      allocate((size_t)width * (size_t)height + 1, sizeof(uint32_t))};
}

uint32_t *tile_grid_at(const TileGrid *grid, int x, int y) {
    int64_t across = (int64_t)x - grid->left;
    int64_t down = (int64_t)y - grid->top;
    bool is_inside = across >= 0 && across < grid->width && down >= 0 && down < grid->height;
    return is_inside ? &grid->gids[down * grid->width + across] : NULL;
}

static void load_block(TileGrid *grid, const json_t *block, int left, int top) {
    const json_t *data = json_object_get(block, "data");
    int width = json_get_int(block, "width");
    for (int index = 0; width > 0 && (size_t)index < json_array_size(data); index++) {
        uint32_t *gid = tile_grid_at(grid, left + index % width, top + index / width);
        if (gid) {
            *gid = (uint32_t)json_integer_value(json_array_get(data, (size_t)index));
        }
    }
}

void tile_grid_load(TileGrid *grid, const json_t *layer) {
    size_t index = 0;
    const json_t *chunk = NULL;
    load_block(grid, layer, 0, 0);
    json_array_foreach(json_object_get(layer, "chunks"), index, chunk) {
        load_block(grid, chunk, json_get_int(chunk, "x"), json_get_int(chunk, "y"));
    }
}

/* Moves into the block the grid's cells that it covers, so that no other block takes them. */
static bool move_cells(TileGrid *grid, TileGrid *block) {
    bool has_tiles = false;
    for (int index = 0; index < block->width * block->height; index++) {
        uint32_t *gid = tile_grid_at(grid, block->left + index % block->width,
                                     block->top + index / block->width);
        if (gid) {
            block->gids[index] = *gid;
            has_tiles |= *gid != 0;
            *gid = 0;
        }
    }
    return has_tiles;
}

static json_t *chunk_of(const TileGrid *block) {
    return json_pack("{sosisisisi}", "data",
                     tiled_cells_array(block->gids, (size_t)block->width * (size_t)block->height),
                     "height", block->height, "width", block->width, "x", block->left, "y",
                     block->top);
}

static int chunk_start(int cell) {
    return cell - (cell % CHUNK_SIDE + CHUNK_SIDE) % CHUNK_SIDE;
}

static void store_chunks(TileGrid *rest, json_t *layer) {
    json_t *chunks = json_array();
    size_t index = 0;
    const json_t *chunk = NULL;
    json_array_foreach(json_object_get(layer, "chunks"), index, chunk) {
        TileGrid block =
            tile_grid_create(json_get_int(chunk, "x"), json_get_int(chunk, "y"),
                             json_get_int(chunk, "width"), json_get_int(chunk, "height"));
        load_block(&block, chunk, block.left, block.top);
        move_cells(rest, &block);
        json_array_append_new(chunks, chunk_of(&block));
        free(block.gids);
    }
    for (int top = chunk_start(rest->top); top < rest->top + rest->height; top += CHUNK_SIDE) {
        for (int left = chunk_start(rest->left); left < rest->left + rest->width;
             left += CHUNK_SIDE) {
            uint32_t gids[CHUNK_SIDE * CHUNK_SIDE] = {0};
            TileGrid block = {left, top, CHUNK_SIDE, CHUNK_SIDE, gids};
            if (move_cells(rest, &block)) {
                json_array_append_new(chunks, chunk_of(&block));
            }
        }
    }
    json_object_del(layer, "data");
    json_object_set_new(layer, "chunks", chunks);
    tiled_cells_update_bounds(layer);
}

void tile_grid_store(const TileGrid *grid, json_t *layer, bool is_infinite) {
    size_t size = (size_t)grid->width * (size_t)grid->height;
    if (is_infinite) {
        TileGrid rest = tile_grid_create(grid->left, grid->top, grid->width, grid->height);
        for (size_t cell = 0; cell < size; cell++) {
            rest.gids[cell] = grid->gids[cell];
        }
        store_chunks(&rest, layer);
        free(rest.gids);
        return;
    }
    json_object_set_new(layer, "data", tiled_cells_array(grid->gids, size));
    json_object_set_new(layer, "width", json_integer(grid->width));
    json_object_set_new(layer, "height", json_integer(grid->height));
}

static int differences(const TileGrid *grid, int column, int other) {
    int count = 0;
    for (int back = 0; back < JOIN_COLUMNS && back <= column; back++) {
        for (const uint32_t *row = grid->gids; row < grid->gids + grid->width * grid->height;
             row += grid->width) {
            count += (row[column - back] != row[other - back]) << (JOIN_COLUMNS - back);
        }
    }
    return count;
}

void tile_grid_repeat(TileGrid *grid, int first) {
    int known = first - grid->left;
    int loop = known;
    int least = INT_MAX;
    /* The loop is at least half as long as what there is, and as long as joins as well. */
    int first_end = known / 4 < JOIN_COLUMNS ? known / 4 : JOIN_COLUMNS;
    for (int column = first_end; known < grid->width && column < known / 2; column++) {
        int count = differences(grid, column, known - 1);
        loop = count < least ? known - 1 - column : loop;
        least = count < least ? count : least;
    }
    for (uint32_t *row = grid->gids; known > 0 && row < grid->gids + grid->width * grid->height;
         row += grid->width) {
        for (int column = known; column < grid->width; column++) {
            row[column] = row[column - loop];
        }
    }
}
