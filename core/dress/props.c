/* Places a game's props where their footprint and their support match. */
#include <limits.h>
#include <stdlib.h>

#include "base/array.h"
#include "dress/dressing.h"

enum {
    CANDIDATES = 32,
    COST_SIDE = 1,
    COST_SUPPORT = 6,
    COST_BURIED = 10,
    COST_CROWDED = 3,
    COST_OFF_STYLE = 4,
    COST_OTHER_TILE = 2,
    COST_RARE = 5,
    RARE_ONE_IN = 4,
    NO_FIT = INT_MAX / 2,
};

static const descant_prop *prop_at(const Dressing *dressing, PropPlace place) {
    return &dressing->art->sheets[place.sheet].props[place.prop];
}

static descant_cell shift_to(const descant_prop *prop, descant_cell at) {
    return (descant_cell){at.x - prop->cells[0].cell.x, at.y - prop->cells[0].cell.y};
}

static bool is_terrain(char tile) {
    return descant_terrain_of(tile) != DESCANT_TILE_EMPTY;
}

static bool waits_for(const Dressing *dressing, int x, int y, char tile) {
    const descant_level *level = &dressing->result->level;
    return descant_level_contains(level, x, y) &&
           dressing->states[descant_level_index(level, x, y)] == CELL_WAITING &&
           descant_prop_class(descant_level_at(level, x, y)) == descant_prop_class(tile);
}

static bool is_taken(const Dressing *dressing, descant_cell at) {
    const descant_level *level = &dressing->result->level;
    char tile = descant_level_at(level, at.x, at.y);
    return tile == DESCANT_TILE_START || tile == DESCANT_TILE_FINISH ||
           (descant_level_contains(level, at.x, at.y) &&
            dressing->states[descant_level_index(level, at.x, at.y)] == CELL_OCCUPIED);
}

/* How unlike its own surroundings the prop would find those at `at`. */
static int misfit(const Dressing *dressing, PropPlace place, descant_cell at, int limit) {
    const descant_sheet *sheet = &dressing->art->sheets[place.sheet];
    const descant_level *level = &dressing->result->level;
    const descant_prop *prop = prop_at(dressing, place);
    descant_cell shift = shift_to(prop, at);
    if (prop->claim != 0 && descant_tally_get(&dressing->claims, prop->claim) > 0) {
        return NO_FIT;
    }
    int cost = style_bit(sheet->style) & dressing->quilt->styles ? 0 : COST_OFF_STYLE;
    for (int i = 0; i < prop->cell_count && cost < limit; i++) {
        descant_cell from = prop->cells[i].cell;
        descant_cell to = {from.x + shift.x, from.y + shift.y};
        if (is_terrain(prop->cells[i].tile) &&
            !waits_for(dressing, to.x, to.y, prop->cells[i].tile)) {
            return NO_FIT;
        }
        if (!descant_level_contains(level, to.x, to.y) ||
            descant_tile_is_solid(descant_level_at(level, to.x, to.y)) !=
                descant_tile_is_solid(descant_level_at(&sheet->level, from.x, from.y))) {
            cost += COST_BURIED;
        }
        bool is_decoration = prop->tile == DESCANT_TILE_EMPTY;
        if (is_decoration && prop->is_drawn && is_taken(dressing, to)) {
            cost += COST_CROWDED;
        }
        for (int side = 0; side < 4; side++) {
            descant_cell step = descant_around[side];
            bool had = descant_tile_is_floor(
                descant_tile_near(&sheet->level, from.x + step.x, from.y + step.y));
            bool has =
                descant_tile_is_floor(descant_tile_near(level, to.x + step.x, to.y + step.y));
            if (had && !has) {
                cost += step.y != 0 || is_decoration ? COST_SUPPORT : COST_SIDE;
            } else if (has && !had && !is_decoration) {
                cost += COST_SIDE;
            }
        }
    }
    return cost;
}

static void put(Dressing *dressing, PropPlace place, descant_cell at) {
    descant_composition *result = dressing->result;
    descant_placed_prop *props = descant_with_room(result->props, &dressing->prop_room,
                                                   result->prop_count + 1, sizeof *props);
    if (!props) {
        dressing->out_of_memory = true;
        return;
    }
    result->props = props;
    const descant_prop *prop = prop_at(dressing, place);
    descant_cell shift = shift_to(prop, at);
    dressing->out_of_memory |=
        prop->claim != 0 && !descant_tally_add(&dressing->claims, prop->claim, 1);
    result->props[result->prop_count++] = (descant_placed_prop){place.sheet, place.prop, shift};
    for (int i = 0; i < prop->cell_count; i++) {
        int x = prop->cells[i].cell.x + shift.x;
        int y = prop->cells[i].cell.y + shift.y;
        bool takes_room = prop->tile == DESCANT_TILE_FINISH ||
                          (prop->tile == DESCANT_TILE_EMPTY && prop->is_drawn);
        bool is_room = prop->cells[i].tile == DESCANT_TILE_EMPTY;
        if (waits_for(dressing, x, y, prop->cells[i].tile) && (!is_room || takes_room)) {
            dressing->states[descant_level_index(&result->level, x, y)] =
                is_room ? CELL_OCCUPIED : CELL_PROPPED;
        }
    }
}

static descant_random stream_at(const Dressing *dressing, descant_cell at) {
    return descant_random_stream(dressing->quilt->seed, "props", (uint64_t)at.x, (uint64_t)at.y);
}

static int first_prop_of(const Dressing *dressing, descant_source source) {
    if (source.example < 0) {
        return -1;
    }
    const descant_level *sheet = &dressing->art->sheets[source.example].terrain;
    return dressing->art->facts[source.example]
        .first_prop[descant_level_index(sheet, source.x, source.y)];
}

static descant_source cut_from(const Dressing *dressing, descant_cell at) {
    const descant_composition *result = dressing->result;
    return result->sources[descant_level_index(&result->level, at.x, at.y)];
}

/* Puts down the prop that the cell was cut with, if it still suits the place. */
static bool put_own(Dressing *dressing, descant_cell at, int most_cost) {
    descant_source source = cut_from(dressing, at);
    for (int prop = first_prop_of(dressing, source); prop >= 0;
         prop = dressing->art->facts[source.example].next_prop[prop]) {
        PropPlace place = {source.example, prop};
        char tile = prop_at(dressing, place)->tile;
        if (tile != DESCANT_TILE_EMPTY && waits_for(dressing, at.x, at.y, tile) &&
            misfit(dressing, place, at, most_cost + 1) <= most_cost) {
            put(dressing, place, at);
            return true;
        }
    }
    return false;
}

static bool put_best(Dressing *dressing, descant_cell at, char tile, int most_cost) {
    Span span = dressing->art->props_with_tile[(int)descant_prop_class(tile)];
    descant_random random = stream_at(dressing, at);
    int first = span.count > 0 ? descant_random_below(&random, span.count) : 0;
    int least = most_cost + 1;
    PropPlace best = {0};
    for (int i = 0; i < CANDIDATES && i < span.count && least > 0; i++) {
        int index = span.count <= CANDIDATES ? (first + i) % span.count
                                             : descant_random_below(&random, span.count);
        PropPlace place = dressing->art->by_tile[span.first + index];
        const descant_prop *prop = prop_at(dressing, place);
        if (tile == DESCANT_TILE_EMPTY && !prop->is_drawn) {
            continue;
        }
        int cost = misfit(dressing, place, at, least) + (prop->tile == tile ? 0 : COST_OTHER_TILE);
        /* A coin that was drawn is a coin, and not the game's one key. */
        if (tile != DESCANT_TILE_EMPTY && !is_terrain(tile) &&
            RARE_ONE_IN * descant_tally_get(&dressing->art->prop_kinds, prop->kind) <
                dressing->art->commonest_kind[(int)descant_prop_class(tile)]) {
            cost += COST_RARE;
        }
        if (cost < least) {
            least = cost;
            best = place;
        }
    }
    if (least <= most_cost) {
        put(dressing, best, at);
    }
    return least <= most_cost;
}

static bool is_waiting(const Dressing *dressing, descant_cell at) {
    return dressing->states[descant_level_index(&dressing->result->level, at.x, at.y)] ==
           CELL_WAITING;
}

static bool wants_prop(const Dressing *dressing, descant_cell at, char terrain) {
    const descant_art *art = dressing->art;
    descant_source source = cut_from(dressing, at);
    if (source.example >= 0) {
        return art->looks[art_look_at(art, source)].terrain != terrain;
    }
    return art->props_with_tile[(int)terrain].count > art->with_terrain[(int)terrain].count;
}

void descant_place_terrain_props(Dressing *dressing) {
    descant_level *level = &dressing->result->level;
    for (int pass = 0; pass < 2; pass++) {
        for (descant_cell at = {0, 0}; at.y < level->height; at.y++) {
            for (at.x = 0; at.x < level->width; at.x++) {
                char tile = descant_level_at(level, at.x, at.y);
                if (!is_waiting(dressing, at) || !is_terrain(tile)) {
                    continue;
                }
                /* A crate or a tree that a seam has cut, or left in the air, goes if it may. */
                bool may_go =
                    dressing->supple && dressing->supple[descant_level_index(level, at.x, at.y)];
                int most_cost = may_go ? COST_SUPPORT - 1 : NO_FIT - 1;
                if (pass == 0) {
                    put_own(dressing, at, most_cost);
                } else if (wants_prop(dressing, at, descant_terrain_of(tile)) &&
                           !put_best(dressing, at, tile, most_cost) && may_go) {
                    descant_level_set(level, at.x, at.y, DESCANT_TILE_EMPTY);
                }
            }
        }
    }
}

/* ---- Decoration ---- */

static int put_decoration_of_quilt(Dressing *dressing, descant_cell at) {
    descant_source source = quilt_cell(dressing->quilt, at.x, at.y)->source;
    const descant_level *level = &dressing->result->level;
    bool is_buried = true;
    for (int side = 0; side < 4; side++) {
        is_buried &= descant_tile_is_solid(
            descant_tile_near(level, at.x + descant_around[side].x, at.y + descant_around[side].y));
    }
    int count = 0;
    for (int prop = is_buried ? -1 : first_prop_of(dressing, source); prop >= 0;
         prop = dressing->art->facts[source.example].next_prop[prop]) {
        PropPlace place = {source.example, prop};
        if (prop_at(dressing, place)->tile == DESCANT_TILE_EMPTY &&
            misfit(dressing, place, at, COST_OFF_STYLE) < COST_OFF_STYLE) {
            put(dressing, place, at);
            count += prop_at(dressing, place)->is_drawn;
        }
    }
    return count;
}

static bool stands_at(const descant_level *level, int x, int y) {
    return !is_terrain(descant_level_at(level, x, y)) &&
           descant_art_matter(descant_level_at(level, x, y + 1)) == MATTER_SOLID;
}

/* Drawn decoration that stands on the ground, for each place where it could. */
static double usual_decoration(const Dressing *dressing) {
    double props = 0;
    double places = 1;
    for (int index = 0; index < dressing->art->sheet_count; index++) {
        const descant_sheet *sheet = &dressing->art->sheets[index];
        if (style_bit(sheet->style) & dressing->quilt->styles) {
            places += dressing->art->facts[index].footings;
            for (const descant_prop *prop = sheet->props;
                 prop && prop < sheet->props + sheet->prop_count; prop++) {
                props += prop->tile == DESCANT_TILE_EMPTY && prop->is_drawn &&
                         stands_at(&sheet->level, prop->cells[0].cell.x, prop->cells[0].cell.y);
            }
        }
    }
    return props / places;
}

static void decorate(Dressing *dressing) {
    const descant_level *level = &dressing->result->level;
    double placed = 0;
    double places = 0;
    for (descant_cell at = {0, 0}; at.y < level->height; at.y++) {
        for (at.x = 0; at.x < level->width; at.x++) {
            bool stands =
                stands_at(level, at.x, at.y) && !quilt_cell(dressing->quilt, at.x, at.y)->is_fixed;
            places += stands;
            placed += put_decoration_of_quilt(dressing, at) * stands;
        }
    }
    double chance = usual_decoration(dressing) - placed / (places + 1);
    for (descant_cell at = {0, 0}; chance > 0 && at.y < level->height; at.y++) {
        for (at.x = 0; at.x < level->width; at.x++) {
            if (stands_at(level, at.x, at.y) &&
                waits_for(dressing, at.x, at.y, DESCANT_TILE_EMPTY)) {
                descant_random random = descant_random_stream(dressing->quilt->seed, "decoration",
                                                              (uint64_t)at.x, (uint64_t)at.y);
                if (descant_random_chance(&random, chance)) {
                    put_best(dressing, at, DESCANT_TILE_EMPTY, 0);
                }
            }
        }
    }
}

void descant_place_other_props(Dressing *dressing) {
    const descant_level *level = &dressing->result->level;
    for (int pass = 0; pass < 2; pass++) {
        for (descant_cell at = {0, 0}; at.y < level->height; at.y++) {
            for (at.x = 0; at.x < level->width; at.x++) {
                char tile = descant_level_at(level, at.x, at.y);
                if (!is_waiting(dressing, at) || is_terrain(tile) ||
                    descant_prop_class(tile) == DESCANT_TILE_EMPTY) {
                    continue;
                }
                if (pass == 0) {
                    put_own(dressing, at, COST_SUPPORT - 1);
                } else {
                    put_best(dressing, at, tile, NO_FIT - 1);
                }
            }
        }
    }
    decorate(dressing);
}
