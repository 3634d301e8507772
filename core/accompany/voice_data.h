/* The training levels as one part sees them, and the figures of its voice in them. */
#ifndef DESCANT_ACCOMPANY_VOICE_DATA_H
#define DESCANT_ACCOMPANY_VOICE_DATA_H

#include "accompany/corpus.h"
#include "accompany/score.h"

typedef struct {
    descant_level level;
    descant_score whole;
    descant_score heard;
    int first; /* where its columns start among those of all the examples */
} descant_example;

/* Tiles of the voice that belong together, such as a staircase or a group of enemies. */
typedef struct {
    int example;
    int onset; /* the first column that holds the voice */
    int left;  /* a row of blocks may begin before its first brick */
    int right;
    descant_altitudes altitudes; /* those that it may occupy */
} descant_figure;

typedef struct {
    descant_voice voice;
    descant_voices heard;
    descant_voices later; /* written after it */
    int count;
    int columns;
    descant_example *examples;
    float *targets; /* for each column, what the network should say */
    descant_figure *figures;
    int figure_count;
    size_t figure_capacity;
    bool holds_out; /* whether some columns are kept for judging the networks */
} descant_voice_data;

/* In stretches, since neighbouring columns are much alike. */
static inline bool descant_is_held_out(const descant_voice_data *data, int column) {
    const int stretch = 16;
    const int stretches_for_each = 5;
    return data->holds_out && column / stretch % stretches_for_each == stretches_for_each / 2;
}

/* Fill in the voices first. With `literal`, levels are read exactly as they are; otherwise walking
 * enemies first drop to the floor, and ceilings are set apart. Safe to destroy after a failure. */
DESCANT_MUST_USE descant_status descant_voice_data_create(descant_voice_data *data,
                                                          const descant_corpus *corpus,
                                                          bool literal);
void descant_voice_data_destroy(descant_voice_data *data);

/* Finds the figures as `manner` cuts them, and sets the targets to match. */
DESCANT_MUST_USE descant_status descant_voice_data_cut(descant_voice_data *data,
                                                       descant_manner manner);

/* The most empty columns that a figure of this voice has in a row. */
int descant_figure_slack(descant_voice voice);

#endif
