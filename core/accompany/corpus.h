#ifndef DESCANT_ACCOMPANY_CORPUS_H
#define DESCANT_ACCOMPANY_CORPUS_H

#include "descant/training.h"

typedef struct {
    descant_level level;
    uint64_t lot; /* the lowest are kept */
    int voice_columns[DESCANT_VOICE_COUNT];
} descant_corpus_entry;

struct descant_corpus {
    uint64_t seed;
    int wanted_columns;
    /* Of all the levels that were added. */
    uint64_t levels;
    int64_t columns;
    int64_t voice_columns[DESCANT_VOICE_COUNT];
    /* Of those that are kept. */
    descant_corpus_entry *entries;
    int count;
    size_t capacity;
    int kept_columns;
};

/* Adds to each voice's count the columns that hold it. */
void descant_count_voice_columns(const descant_level *level, int *voice_columns);

/* Drops what the sample does not need. */
void descant_corpus_prune(descant_corpus *corpus);
/* How much commoner a voice is in all the levels than in the sample. */
double descant_corpus_correction(const descant_corpus *corpus, descant_voice voice);

#endif
