#include "accompany/voice_data.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"

#define MAX_FIGURE_WIDTH 24
#define PIPE_WIDTH 2
#define ALL_ALTITUDES (~(descant_altitudes)0)

int descant_figure_slack(descant_voice voice) {
    static const int slacks[DESCANT_VOICE_COUNT] = {
        [DESCANT_VOICE_STONE] = 4,    [DESCANT_VOICE_PLATFORM] = 3, [DESCANT_VOICE_BRICK] = 3,
        [DESCANT_VOICE_QUESTION] = 2, [DESCANT_VOICE_POWERUP] = 2,  [DESCANT_VOICE_COIN] = 3,
        [DESCANT_VOICE_PIPE] = 4,     [DESCANT_VOICE_CANNON] = 4,   [DESCANT_VOICE_ENEMY] = 1,
    };
    return slacks[voice];
}

/* As they would when the game starts. One that falls into a pit or onto another is gone. */
static void drop_walkers(descant_level *level) {
    for (int x = 0; x < level->width; x++) {
        int resting = -1;
        for (int y = level->height - 1; y >= 0; y--) {
            char tile = descant_level_at(level, x, y);
            if (descant_tile_is_floor(tile)) {
                resting = y - 1;
            } else if (descant_tile_is_walker(tile)) {
                descant_level_set(level, x, y, DESCANT_TILE_EMPTY);
                if (descant_tile_voice(descant_level_at(level, x, resting)) == DESCANT_VOICE_NONE) {
                    descant_level_set(level, x, resting, tile);
                }
            }
        }
    }
}

static descant_status read_example(descant_example *example, const descant_level *level,
                                   descant_voices heard, bool literal) {
    descant_status status = descant_level_copy(&example->level, level, level->width, NULL);
    if (status != DESCANT_OK) {
        return status;
    }
    if (!literal) {
        drop_walkers(&example->level);
    }
    status = descant_score_read(&example->whole, &example->level, DESCANT_ALL_VOICES, !literal);
    if (status != DESCANT_OK) {
        return status;
    }
    return descant_score_read(&example->heard, &example->level, heard, !literal);
}

descant_status descant_voice_data_create(descant_voice_data *data, const descant_corpus *corpus,
                                         bool literal) {
    data->examples = calloc((size_t)corpus->count, sizeof *data->examples);
    data->targets = calloc((size_t)corpus->kept_columns, sizeof *data->targets);
    descant_status status = data->examples && data->targets ? DESCANT_OK : DESCANT_NO_MEMORY;
    for (int i = 0; status == DESCANT_OK && i < corpus->count; i++) {
        descant_example *example = &data->examples[data->count++];
        example->first = data->columns;
        data->columns += corpus->entries[i].level.width;
        status = read_example(example, &corpus->entries[i].level, data->heard, literal);
    }
    return status;
}

void descant_voice_data_destroy(descant_voice_data *data) {
    for (int i = 0; i < data->count; i++) {
        descant_level_destroy(&data->examples[i].level);
        descant_score_destroy(&data->examples[i].whole);
        descant_score_destroy(&data->examples[i].heard);
    }
    free(data->examples);
    free(data->targets);
    free(data->figures);
    *data = (descant_voice_data){0};
}

/* ---- Cutting a voice into figures ---- */

static bool add_figure(descant_voice_data *data, descant_figure figure) {
    descant_figure *figures = descant_with_room(data->figures, &data->figure_capacity,
                                                (size_t)data->figure_count + 1, sizeof *figures);
    if (!figures) {
        return false;
    }
    data->figures = figures;
    data->figures[data->figure_count++] = figure;
    data->targets[data->examples[figure.example].first + figure.onset] = 1;
    return true;
}

/* For a rule, each stack in each column is a figure; a pipe's takes its second column along. */
static bool cut_stacks(descant_voice_data *data, int index) {
    const descant_score *score = &data->examples[index].whole;
    int width = data->voice == DESCANT_VOICE_PIPE ? PIPE_WIDTH : 1;
    descant_altitudes taken = 0;
    for (int x = 0; x + width <= score->width; x++) {
        descant_altitudes altitudes = score->columns[x].voices[data->voice] & ~taken;
        taken = width > 1 ? altitudes : 0;
        while (altitudes) {
            descant_altitudes stack =
                descant_stack_from(altitudes, descant_lowest_altitude(altitudes));
            if (!add_figure(data, (descant_figure){index, x, x, x + width - 1, stack})) {
                return false;
            }
            altitudes &= ~stack;
        }
    }
    return true;
}

/* The last column of the group that starts at `left`. One that is too wide is cut between its
 * pieces, where it has any. */
static int end_of_group(const descant_score *score, descant_voices family, int left, int slack) {
    int right = left;
    int last_break = -1;
    for (int x = left + 1; x < score->finish && x <= right + slack + 1; x++) {
        if (!descant_column_altitudes(&score->columns[x], family)) {
            last_break = right;
        } else if (x - left >= MAX_FIGURE_WIDTH) {
            return last_break >= 0 ? last_break : right;
        } else {
            right = x;
        }
    }
    return right;
}

/* What stands at the finish marks it, and is no figure. */
static bool cut_groups(descant_voice_data *data, int index) {
    const descant_score *score = &data->examples[index].whole;
    descant_voices family = DESCANT_VOICE_BIT(data->voice);
    if (family & DESCANT_BLOCK_VOICES) {
        family |= data->later & DESCANT_BLOCK_VOICES;
    }
    for (int left = 0; left < score->finish; left++) {
        if (!descant_column_altitudes(&score->columns[left], family)) {
            continue;
        }
        int right = end_of_group(score, family, left, descant_figure_slack(data->voice));
        int onset = left;
        while (onset <= right && !score->columns[onset].voices[data->voice]) {
            onset++;
        }
        if (onset <= right &&
            !add_figure(data, (descant_figure){index, onset, left, right, ALL_ALTITUDES})) {
            return false;
        }
        left = right;
    }
    return true;
}

static void mark_pits(descant_voice_data *data, const descant_example *example, bool only_starts) {
    bool was_pit = false;
    for (int x = 0; x < example->whole.width; x++) {
        bool is_pit = !example->whole.columns[x].voices[DESCANT_VOICE_GROUND];
        data->targets[example->first + x] = is_pit && !(only_starts && was_pit) ? 1 : 0;
        was_pit = is_pit;
    }
}

static void mark_heights(descant_voice_data *data, const descant_example *example) {
    for (int x = 0; x < example->whole.width; x++) {
        int top = descant_highest_altitude(example->whole.columns[x].voices[data->voice]) + 1;
        data->targets[example->first + x] = (float)top / (float)example->whole.height;
    }
}

descant_status descant_voice_data_cut(descant_voice_data *data, descant_manner manner) {
    memset(data->targets, 0, (size_t)data->columns * sizeof *data->targets);
    data->figure_count = 0;
    for (int i = 0; i < data->count; i++) {
        if (manner == DESCANT_MANNER_PAPER) {
            mark_heights(data, &data->examples[i]);
        } else if (data->voice == DESCANT_VOICE_GROUND) {
            mark_pits(data, &data->examples[i], manner == DESCANT_MANNER_FREE);
        } else if (!(manner == DESCANT_MANNER_RULE ? cut_stacks(data, i) : cut_groups(data, i))) {
            return DESCANT_NO_MEMORY;
        }
    }
    return DESCANT_OK;
}
