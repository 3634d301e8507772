/* Numbers the looks of a game's sheets. */
#include "dress/art.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/maths.h"

const descant_cell descant_around[AROUND_COUNT] = {{1, 0}, {0, 1},  {-1, 0},  {0, -1},
                                                   {1, 1}, {-1, 1}, {-1, -1}, {1, -1}};

char descant_prop_class(char tile) {
    descant_voice voice = descant_tile_voice(tile);
    if (voice != DESCANT_VOICE_NONE) {
        return descant_voice_tile(voice);
    }
    bool is_marker = tile == DESCANT_TILE_START || tile == DESCANT_TILE_FINISH;
    return is_marker || descant_art_matter(tile) != MATTER_OPEN ? tile : DESCANT_TILE_EMPTY;
}

char descant_terrain_of(char tile) {
    return descant_art_matter(tile) == MATTER_OPEN ? DESCANT_TILE_EMPTY : descant_prop_class(tile);
}

unsigned descant_matter_around(const descant_level *terrain, int x, int y) {
    const char *row = &terrain->tiles[descant_level_index(terrain, 0, y)];
    const char *above = y > 0 ? row - terrain->width : row;
    const char *below = y + 1 < terrain->height ? row + terrain->width : row;
    int left = x - (x > 0);
    int right = x + (x + 1 < terrain->width);
    const char tiles[AROUND_COUNT] = {row[right],   below[x],    row[left],   above[x],
                                      below[right], below[left], above[left], above[right]};
    if (memcmp(tiles, tiles + 1, AROUND_COUNT - 1) == 0) {
        return descant_art_matter(tiles[0]) * ALL_AROUND;
    }
    unsigned around = 0;
    for (int side = 0; side < AROUND_COUNT; side++) {
        around |= descant_art_matter(tiles[side]) << 2 * side;
    }
    return around;
}

char descant_tile_near(const descant_level *level, int x, int y) {
    return level->tiles[descant_level_index(level, descant_clamp_int(x, 0, level->width - 1),
                                            descant_clamp_int(y, 0, level->height - 1))];
}

uint64_t descant_outline_at(const descant_level *terrain, int x, int y) {
    uint64_t outline = (uint64_t)descant_terrain_of(descant_level_at(terrain, x, y));
    unsigned around = descant_matter_around(terrain, x, y);
    for (int side = 0; side < AROUND_COUNT; side++) {
        outline = outline << 1 | ((around >> 2 * side & 3) != MATTER_OPEN);
    }
    return outline;
}

int descant_stack_at(const descant_sheet *sheet, size_t cell, StackTile *stack) {
    int count = 0;
    for (int layer = 0; layer < sheet->layer_count; layer++) {
        StackTile tile = {sheet->layers[layer].role, sheet->layers[layer].tiles[cell]};
        if (tile.tile != 0) {
            int at = count++;
            for (; at > 0 && stack[at - 1].role > tile.role; at--) {
                stack[at] = stack[at - 1];
            }
            stack[at] = tile;
        }
    }
    return count;
}

uint64_t descant_stack_key(char terrain, const StackTile *stack, int count) {
    uint64_t key = (uint64_t)terrain;
    for (int i = 0; i < count; i++) {
        key = tally_mix(tally_mix(key, stack[i].tile), (uint64_t)stack[i].role);
    }
    return key;
}

typedef struct {
    descant_art *art;
    size_t look_room;
    size_t stack_room;
    int32_t stack_count;
} Numbering;

/* For one more look, of `count` tiles. */
static bool make_room(Numbering *numbering, int count) {
    descant_art *art = numbering->art;
    void *looks = descant_with_room(art->looks, &numbering->look_room, (size_t)art->look_count + 1,
                                    sizeof *art->looks);
    void *stacks =
        descant_with_room(art->stacks, &numbering->stack_room,
                          (size_t)numbering->stack_count + (size_t)count, sizeof *art->stacks);
    art->looks = looks ? looks : art->looks;
    art->stacks = stacks ? stacks : art->stacks;
    return looks && stacks;
}

/* -1 when memory runs out. */
static int32_t number_look(Numbering *numbering, const descant_sheet *sheet, size_t cell) {
    descant_art *art = numbering->art;
    StackTile stack[DESCANT_SHEET_MAX_LAYERS];
    int count = descant_stack_at(sheet, cell, stack);
    char terrain = descant_terrain_of(sheet->terrain.tiles[cell]);
    uint64_t key = descant_stack_key(terrain, stack, count);
    int32_t known = descant_tally_get(&art->look_numbers, key);
    if (known > 0) {
        return known - 1;
    }
    if (!make_room(numbering, count) ||
        !descant_tally_add(&art->look_numbers, key, art->look_count + 1)) {
        return -1;
    }
    memcpy(&art->stacks[numbering->stack_count], stack, (size_t)count * sizeof *stack);
    bool is_seen = terrain == DESCANT_TILE_EMPTY;
    for (int layer = 0; layer < sheet->layer_count; layer++) {
        is_seen |= sheet->layers[layer].is_drawn && sheet->layers[layer].tiles[cell] != 0;
    }
    art->is_ever_seen[(int)terrain] |= is_seen;
    art->looks[art->look_count] =
        (Look){.terrain = terrain, .is_unseen = !is_seen, .stack = {numbering->stack_count, count}};
    numbering->stack_count += count;
    return art->look_count++;
}

static bool repeats_last(const descant_sheet *sheet, size_t cell) {
    bool repeats = cell > 0 && sheet->terrain.tiles[cell] == sheet->terrain.tiles[cell - 1];
    for (int layer = 0; repeats && layer < sheet->layer_count; layer++) {
        repeats = sheet->layers[layer].tiles[cell] == sheet->layers[layer].tiles[cell - 1];
    }
    return repeats;
}

static bool number_looks(descant_art *art) {
    Numbering numbering = {.art = art};
    if (!make_room(&numbering, 0)) {
        return false;
    }
    for (int index = 0; index < art->sheet_count; index++) {
        const descant_sheet *sheet = &art->sheets[index];
        size_t size = descant_level_size(&sheet->terrain);
        int32_t *looks = art->facts[index].looks = malloc(size * sizeof *looks);
        for (size_t cell = 0; cell < size; cell++) {
            if (!looks || (looks[cell] = repeats_last(sheet, cell)
                                             ? looks[cell - 1]
                                             : number_look(&numbering, sheet, cell)) < 0) {
                return false;
            }
            art->looks[looks[cell]].places.count++;
        }
    }
    return true;
}

static bool is_well_formed(const descant_sheet *sheet) {
    bool valid = sheet->terrain.tiles && sheet->level.tiles && sheet->terrain.width > 0 &&
                 sheet->terrain.height > 0 && sheet->terrain.width == sheet->level.width &&
                 sheet->terrain.height == sheet->level.height && sheet->style >= 0 &&
                 sheet->style < DESCANT_GAME_MAX_EXAMPLES &&
                 sheet->layer_count <= DESCANT_SHEET_MAX_LAYERS && sheet->prop_count >= 0;
    for (int index = 0; valid && index < sheet->prop_count; index++) {
        const descant_prop *prop = &sheet->props[index];
        valid = prop->cell_count > 0 && descant_tile_has(prop->tile, DESCANT_TRAIT_KNOWN);
        for (int i = 0; valid && i < prop->cell_count; i++) {
            valid = descant_level_contains(&sheet->terrain, prop->cells[i].cell.x,
                                           prop->cells[i].cell.y);
        }
    }
    return valid;
}

descant_status descant_art_create(descant_art **art, const descant_sheet *sheets, int count,
                                  descant_error *error) {
    *art = NULL;
    if (count < 1 || count > DESCANT_GAME_MAX_EXAMPLES) {
        return descant_fail(error, DESCANT_INVALID, "Art needs 1 to %d sheets.",
                            DESCANT_GAME_MAX_EXAMPLES);
    }
    for (int index = 0; index < count; index++) {
        if (!is_well_formed(&sheets[index])) {
            return descant_fail(error, DESCANT_INVALID, "Sheet %d is not well formed.", index);
        }
    }
    descant_art *made = calloc(1, sizeof *made);
    if (made && (made->facts = calloc((size_t)count, sizeof *made->facts))) {
        made->sheets = sheets;
        made->sheet_count = count;
    }
    if (!made || !made->facts || !number_looks(made) || !descant_art_learn_pairs(made) ||
        !descant_art_learn_families(made) || !descant_art_index(made)) {
        descant_art_destroy(made);
        return descant_fail(error, DESCANT_NO_MEMORY, "There is no memory for the game's art.");
    }
    *art = made;
    return DESCANT_OK;
}

void descant_art_destroy(descant_art *art) {
    if (!art) {
        return;
    }
    for (int index = 0; index < art->sheet_count; index++) {
        free(art->facts[index].looks);
        free(art->facts[index].families);
        free(art->facts[index].first_prop);
        free(art->facts[index].next_prop);
    }
    descant_tally_free(&art->look_numbers);
    descant_tally_free(&art->look_pairs);
    descant_tally_free(&art->tile_pairs);
    descant_tally_free(&art->outline_starts);
    descant_tally_free(&art->outline_counts);
    descant_tally_free(&art->prop_kinds);
    free(art->facts);
    free(art->looks);
    free(art->stacks);
    free(art->by_look);
    free(art->by_outline);
    free(art->by_tile);
    free(art);
}
