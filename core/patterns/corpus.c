#include "patterns/corpus.h"

#include <stdlib.h>

#include "base/array.h"
#include "base/maths.h"
#include "level/storeys.h"

enum {
    /* Fewer whole levels than this give patterns that are whole levels too, and do not mix. */
    LEVELS_FOR_A_ROW_EACH = 16,
    USUAL_WINDOW = 64,
    LONG_WINDOW = 200,
    LEVELS_FOR_LONG_WINDOWS = 500,
    /* Windows lie closer together in a small corpus, to give about this many rows. */
    ROWS_WANTED = 2000,
    SHORTEST_STRIDE = 3,
    ROOM_TO_SLIDE = 4 * SHORTEST_STRIDE,
};

descant_pattern_corpus *descant_pattern_corpus_create(void) {
    return calloc(1, sizeof(descant_pattern_corpus));
}

void descant_pattern_corpus_destroy(descant_pattern_corpus *corpus) {
    if (!corpus) {
        return;
    }
    for (int component = 0; component < DESCANT_COMPONENT_COUNT; component++) {
        free(corpus->columns[component]);
    }
    free(corpus->widths);
    free(corpus->rows);
    free(corpus);
}

static bool make_room(descant_pattern_corpus *corpus, int width) {
    int *widths = descant_with_room(corpus->widths, &corpus->level_capacity,
                                    corpus->level_count + 1, sizeof *widths);
    if (!widths) {
        return false;
    }
    corpus->widths = widths;
    size_t needed = corpus->column_count + (size_t)width;
    if (needed > corpus->column_capacity) {
        for (int component = 0; component < DESCANT_COMPONENT_COUNT; component++) {
            uint8_t *columns = realloc(corpus->columns[component], needed + needed / 2);
            if (!columns) {
                return false;
            }
            corpus->columns[component] = columns;
        }
        corpus->column_capacity = needed + needed / 2;
    }
    return true;
}

static descant_status add_storey(void *context, const descant_level *level) {
    descant_pattern_corpus *corpus = context;
    descant_column *columns = descant_level_columns(level);
    if (!columns || !make_room(corpus, level->width)) {
        free(columns);
        return DESCANT_NO_MEMORY;
    }
    for (int component = 0; component < DESCANT_COMPONENT_COUNT; component++) {
        uint8_t *out = corpus->columns[component] + corpus->column_count;
        for (int x = 0; x < level->width; x++) {
            out[x] = columns[x].counts[component];
        }
    }
    descant_details_observe(&corpus->tally, level, columns);
    free(columns);
    corpus->column_count += (size_t)level->width;
    corpus->widths[corpus->level_count++] = level->width;
    corpus->tallest = descant_max(corpus->tallest, level->height);
    corpus->cut = (descant_windowing){0};
    return DESCANT_OK;
}

descant_status descant_pattern_corpus_add(descant_pattern_corpus *corpus,
                                          const descant_level *level) {
    return descant_visit_storeys(level, add_storey, corpus);
}

static size_t levels_at_least(const descant_pattern_corpus *corpus, int width) {
    size_t count = 0;
    for (size_t level = 0; level < corpus->level_count; level++) {
        count += corpus->widths[level] >= width;
    }
    return count;
}

static int choose_window(const descant_pattern_corpus *corpus) {
    size_t count = corpus->level_count;
    int first = count > 0 ? corpus->widths[0] : 0;
    bool one_width = levels_at_least(corpus, first) == count && !levels_at_least(corpus, first + 1);
    if (one_width && count >= LEVELS_FOR_A_ROW_EACH && first <= DESCANT_MAX_WINDOW) {
        return descant_max(first, DESCANT_MIN_WINDOW);
    }
    /* As wide as nine levels in ten allow, with room to slide along the widest. */
    int window = count >= LEVELS_FOR_LONG_WINDOWS ? LONG_WINDOW : USUAL_WINDOW;
    while (window > DESCANT_MIN_WINDOW && (levels_at_least(corpus, window) < count - count / 10 ||
                                           !levels_at_least(corpus, window + ROOM_TO_SLIDE))) {
        window--;
    }
    return window;
}

static int windows_in_level(int width, int window, int stride) {
    return width < window ? 0 : 1 + (width - window + stride - 1) / stride;
}

static void point_at_windows(descant_pattern_corpus *corpus, int stride) {
    descant_windowing cut = corpus->cut;
    size_t row = 0;
    size_t level_start = 0;
    for (size_t level = 0; level < corpus->level_count; level++) {
        int width = corpus->widths[level];
        for (int index = 0; index < windows_in_level(width, cut.window, stride); index++, row++) {
            size_t start = level_start + (size_t)descant_min(index * stride, width - cut.window);
            for (size_t component = 0; component < DESCANT_COMPONENT_COUNT; component++) {
                corpus->rows[component * cut.rows + row] = corpus->columns[component] + start;
            }
        }
        level_start += (size_t)width;
    }
}

descant_status descant_pattern_corpus_cut(descant_pattern_corpus *corpus, int window,
                                          descant_windowing *cut, descant_error *error) {
    if (window != 0 && (window < DESCANT_MIN_WINDOW || window > DESCANT_MAX_WINDOW)) {
        return descant_fail(error, DESCANT_INVALID, "a window has %d to %d columns",
                            DESCANT_MIN_WINDOW, DESCANT_MAX_WINDOW);
    }
    *cut = (descant_windowing){.window = window != 0 ? window : choose_window(corpus)};
    int widest_stride = cut->window * 3 / 4;
    int stride = (int)descant_clamp((double)corpus->column_count / ROWS_WANTED, SHORTEST_STRIDE,
                                    widest_stride);
    for (size_t level = 0; level < corpus->level_count; level++) {
        cut->rows += (size_t)windows_in_level(corpus->widths[level], cut->window, stride);
        cut->levels_left_out += corpus->widths[level] < cut->window;
    }
    if (cut->rows == 0) {
        return descant_fail(error, DESCANT_INFEASIBLE, "no level has the %d columns of a window",
                            cut->window);
    }
    const uint8_t **rows = calloc(cut->rows * DESCANT_COMPONENT_COUNT, sizeof *rows);
    if (!rows) {
        return descant_fail(error, DESCANT_NO_MEMORY, "no memory for %zu windows", cut->rows);
    }
    free(corpus->rows);
    corpus->rows = rows;
    corpus->cut = *cut;
    point_at_windows(corpus, stride);
    return DESCANT_OK;
}

descant_nmf_matrix descant_pattern_corpus_matrix(const descant_pattern_corpus *corpus,
                                                 descant_component component) {
    return (descant_nmf_matrix){.rows = corpus->rows + component * corpus->cut.rows,
                                .row_count = corpus->cut.rows,
                                .column_count = corpus->cut.window};
}
