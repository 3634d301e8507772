#include "accompany/corpus.h"

#include <stdlib.h>

#include "accompany/score.h"
#include "base/array.h"
#include "base/maths.h"
#include "descant/random.h"
#include "level/storeys.h"

/* Until a voice has this many columns in the sample, further levels that hold it are kept. */
#define ENOUGH_EXAMPLES 40
#define EXTRA_SHARE_PER_VOICE 4
#define INDEX_BITS 24

descant_corpus *descant_corpus_create(int columns, uint64_t seed) {
    descant_corpus *corpus = calloc(1, sizeof *corpus);
    if (corpus) {
        corpus->seed = seed;
        corpus->wanted_columns = descant_max(columns, 1);
    }
    return corpus;
}

void descant_corpus_destroy(descant_corpus *corpus) {
    if (!corpus) {
        return;
    }
    for (int i = 0; i < corpus->count; i++) {
        descant_level_destroy(&corpus->entries[i].level);
    }
    free(corpus->entries);
    free(corpus);
}

void descant_count_voice_columns(const descant_level *level, int *voice_columns) {
    for (int x = 0; x < level->width; x++) {
        descant_voices present = 0;
        for (int y = 0; y < level->height; y++) {
            char tile = level->tiles[descant_level_index(level, x, y)];
            present |= DESCANT_VOICE_BIT(descant_tile_voice(tile));
        }
        for (descant_voice voice = 0; voice < DESCANT_VOICE_COUNT; voice++) {
            voice_columns[voice] += descant_voices_have(present, voice);
        }
    }
}

static bool make_room(descant_corpus *corpus) {
    descant_corpus_entry *entries = descant_with_room(corpus->entries, &corpus->capacity,
                                                      (size_t)corpus->count + 1, sizeof *entries);
    corpus->entries = entries ? entries : corpus->entries;
    return entries != NULL;
}

static descant_status add_storey(void *context, const descant_level *level) {
    descant_corpus *corpus = context;
    descant_random random = descant_random_stream(corpus->seed, "corpus", corpus->levels, 0);
    /* The index in the low bits keeps any two lots apart. */
    descant_corpus_entry entry = {.lot =
                                      descant_random_bits(&random) << INDEX_BITS | corpus->levels};
    if (!make_room(corpus) ||
        descant_level_copy(&entry.level, level, level->width, NULL) != DESCANT_OK) {
        return DESCANT_NO_MEMORY;
    }
    descant_count_voice_columns(level, entry.voice_columns);
    for (int voice = 0; voice < DESCANT_VOICE_COUNT; voice++) {
        corpus->voice_columns[voice] += entry.voice_columns[voice];
    }
    corpus->levels++;
    corpus->columns += level->width;
    corpus->entries[corpus->count++] = entry;
    corpus->kept_columns += level->width;
    if (corpus->kept_columns / DESCANT_VOICE_COUNT > corpus->wanted_columns + DESCANT_MAX_WIDTH) {
        descant_corpus_prune(corpus);
    }
    return DESCANT_OK;
}

descant_status descant_corpus_add(descant_corpus *corpus, const descant_level *level) {
    return descant_visit_storeys(level, add_storey, corpus);
}

static int compare_lots(const void *first, const void *second) {
    uint64_t ours = ((const descant_corpus_entry *)first)->lot;
    uint64_t theirs = ((const descant_corpus_entry *)second)->lot;
    return (ours > theirs) - (ours < theirs);
}

void descant_corpus_prune(descant_corpus *corpus) {
    int examples[DESCANT_VOICE_COUNT] = {0};
    int extra_columns[DESCANT_VOICE_COUNT] = {0};
    int kept = 0;
    if (corpus->count > 1) {
        qsort(corpus->entries, (size_t)corpus->count, sizeof *corpus->entries, compare_lots);
    }
    corpus->kept_columns = 0;
    for (int i = 0; i < corpus->count; i++) {
        descant_corpus_entry entry = corpus->entries[i];
        bool is_needed = corpus->kept_columns < corpus->wanted_columns;
        for (int voice = 0; !is_needed && voice < DESCANT_VOICE_COUNT; voice++) {
            is_needed = entry.voice_columns[voice] > 0 && examples[voice] < ENOUGH_EXAMPLES &&
                        extra_columns[voice] <= corpus->wanted_columns / EXTRA_SHARE_PER_VOICE;
            extra_columns[voice] += is_needed ? entry.level.width : 0;
        }
        if (!is_needed) {
            descant_level_destroy(&entry.level);
            continue;
        }
        for (int voice = 0; voice < DESCANT_VOICE_COUNT; voice++) {
            examples[voice] += entry.voice_columns[voice];
        }
        corpus->kept_columns += entry.level.width;
        corpus->entries[kept++] = entry;
    }
    corpus->count = kept;
}

descant_voices descant_corpus_voices(const descant_corpus *corpus) {
    descant_voices voices = 0;
    for (int voice = 0; voice < DESCANT_VOICE_COUNT; voice++) {
        voices |= corpus->voice_columns[voice] > 0 ? DESCANT_VOICE_BIT(voice) : 0;
    }
    return voices;
}

double descant_corpus_correction(const descant_corpus *corpus, descant_voice voice) {
    int sampled = 0;
    for (int i = 0; i < corpus->count; i++) {
        sampled += corpus->entries[i].voice_columns[voice];
    }
    if (sampled == 0) {
        return 1;
    }
    double share = (double)corpus->voice_columns[voice] / (double)corpus->columns;
    return share / ((double)sampled / corpus->kept_columns);
}
