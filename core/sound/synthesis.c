/* Renders recipes. Everything in a layer repeats a whole number of times in the loop, and echoes
 * wrap round its end, so the loop has no seam to hide. */
#include <math.h>
#include <stdlib.h>

#include "base/maths.h"
#include "descant/random.h"
#include "descant/sound.h"

/* Pitch and level are computed once in a block, and the level is ramped across it. */
#define BLOCK 64
#define LN2 0.69314718055994530942
#define JITTERS_PER_SECOND 14
#define QUIETEST_SCATTERED_PULSE 0.45
/* The noise filter first runs over this much of the loop's end, to be in step with it. */
#define WARM_UP_BLOCKS 200
/* A low-pass filter at about twice the frequency of a band of noise takes the hiss off it. */
#define SOFTENING 4
#define STRONGEST_ECHO 0.6

typedef struct {
    double step; /* cycles per sample */
    double envelope;
    double level;
} block_control;

typedef struct {
    const descant_sound_layer *layer;
    uint64_t key; /* for the layer's random numbers */
    block_control *controls;
    int blocks;
} layer_voice;

/* From -1 to 1, and the same whenever the loop comes round to `index`. */
static double wobble(const layer_voice *voice, const char *purpose, double index, double period) {
    uint64_t wrapped = (uint64_t)(index - period * floor(index / period));
    descant_random random = descant_random_stream(voice->key, purpose, wrapped, 0);
    return descant_random_uniform(&random, -1, 1);
}

static double jitter_at(const layer_voice *voice, double time) {
    double period = ceil((double)(JITTERS_PER_SECOND * BLOCK) * voice->blocks / DESCANT_SOUND_RATE);
    double index = floor(time * period);
    return descant_lerp(wobble(voice, "jitter", index, period),
                        wobble(voice, "jitter", index + 1, period),
                        descant_ease(time * period - index));
}

/* Shapes the envelope, and gives the pulse's change of pitch. */
static double shape_pulse(const layer_voice *voice, double time, block_control *control) {
    const descant_sound_layer *layer = voice->layer;
    double pulses = round(layer->pulses);
    double position = time * pulses - layer->offset;
    double index = floor(position);
    double age = (position - index) / (layer->length > 0 ? layer->length : 1);
    if (age >= 1) {
        control->envelope = 0;
        return 0;
    }
    double left = age < layer->attack ? 1 : (1 - age) / (1 - layer->attack);
    control->envelope =
        age < layer->attack ? descant_ease(age / layer->attack) : descant_ease(left) * left;
    if (layer->scatter == 0) {
        return layer->sweep * age;
    }
    double strength = fabs(wobble(voice, "strength", index, pulses));
    control->level *= descant_lerp(QUIETEST_SCATTERED_PULSE, 1, strength);
    return layer->sweep * age + layer->scatter * wobble(voice, "scatter", index, pulses);
}

static double wave(double depth, double cycles, double time) {
    return depth == 0 ? 0 : depth * descant_sin(2 * DESCANT_PI * round(cycles) * time);
}

/* `time` runs from 0 to 1 over the loop. */
static block_control control_at(const layer_voice *voice, double time) {
    const descant_sound_layer *layer = voice->layer;
    block_control control = {.envelope = 1, .level = layer->level};
    double octaves = wave(layer->vibrato, layer->vibratos, time);
    if (layer->jitter != 0) {
        octaves += layer->jitter * jitter_at(voice, time);
    }
    if (round(layer->pulses) >= 1) {
        octaves += shape_pulse(voice, time, &control);
    }
    double tremolo = 1 - layer->tremolo / 2 + wave(layer->tremolo / 2, layer->tremolos, time);
    control.level *= control.envelope * tremolo;
    double frequency = layer->frequency * descant_exp(octaves * LN2);
    control.step =
        descant_clamp(frequency, DESCANT_LAYER_MIN_HZ, DESCANT_LAYER_MAX_HZ) / DESCANT_SOUND_RATE;
    return control;
}

/* sin(2 pi turns), to within 0.0002, in a form that the compiler can vectorise. */
static inline float sine_of_turns(float turns) {
    const float rounder = 12582912.0F;
    float nearest = (turns + rounder) - rounder;
    float x = turns - nearest;
    float folded = copysignf(0.25F - fabsf(fabsf(x) - 0.25F), x);
    float square = folded * folded;
    return folded * (6.2812801F + square * (-41.095242F + square * 73.585510F));
}

static void add_tone(const layer_voice *voice, float *samples) {
    double cycles = 0;
    for (int block = 0; block < voice->blocks; block++) {
        cycles += voice->controls[block].step * BLOCK;
    }
    double carrier_scale = round(cycles) / cycles;
    double modulator_scale = round(round(cycles) * voice->layer->ratio) / cycles;
    double depth = voice->layer->colour / (2 * DESCANT_PI);
    double elapsed = 0;
    for (int block = 0; block < voice->blocks; block++, samples += BLOCK) {
        const block_control *now = &voice->controls[block];
        const block_control *next = &voice->controls[(block + 1) % voice->blocks];
        float carrier = (float)(elapsed * carrier_scale - floor(elapsed * carrier_scale));
        float carrier_step = (float)(now->step * carrier_scale);
        float modulator = (float)(elapsed * modulator_scale - floor(elapsed * modulator_scale));
        float modulator_step = (float)(now->step * modulator_scale);
        float level = (float)now->level;
        float level_step = (float)(next->level - now->level) / BLOCK;
        /* As in a struck or blown thing, a pulse is brightest where it is loudest. */
        float colour = (float)(depth * now->envelope);
        float colour_step = (float)(depth * (next->envelope - now->envelope)) / BLOCK;
        for (int i = 0; i < BLOCK; i++) {
            float at = (float)i;
            float bend =
                (colour + colour_step * at) * sine_of_turns(modulator + modulator_step * at);
            samples[i] +=
                (level + level_step * at) * sine_of_turns(carrier + carrier_step * at + bend);
        }
        elapsed += now->step * BLOCK;
    }
}

/* White noise through a state-variable band-pass filter, which is stable under any sweep. */
static void add_noise(const layer_voice *voice, float *samples) {
    double damping = 1 / (1 + voice->layer->colour);
    double band = 0;
    double low = 0;
    double softened = 0;
    for (int turn = -WARM_UP_BLOCKS; turn < voice->blocks; turn++) {
        int block = turn < 0 ? turn + voice->blocks : turn;
        const block_control *now = &voice->controls[block];
        const block_control *next = &voice->controls[(block + 1) % voice->blocks];
        descant_random random = descant_random_stream(voice->key, "noise", (uint64_t)block, 0);
        double slope = descant_sin(DESCANT_PI * now->step) / descant_cos(DESCANT_PI * now->step);
        double keep = 1 / (1 + slope * (slope + damping));
        /* As loud as a tone of the same level, however narrow or low the band. */
        double scale = sqrt(1.5 * damping / slope);
        double softening = SOFTENING * slope / (1 + SOFTENING * slope);
        double level_step = (next->level - now->level) / BLOCK;
        float output[BLOCK];
        for (int i = 0; i < BLOCK; i++) {
            double input = descant_random_uniform(&random, -scale, scale);
            double passed = keep * band + keep * slope * (input - low);
            band = 2 * passed - band;
            low += 2 * slope * passed;
            softened += softening * (passed - softened);
            output[i] = (float)(softened * (now->level + level_step * i));
        }
        for (int i = 0; i < BLOCK && turn >= 0; i++) {
            samples[block * BLOCK + i] += output[i];
        }
    }
}

static void add_block(float *restrict to, const float *restrict from, const float *restrict echo,
                      float gain) {
    for (int i = 0; i < BLOCK; i++) {
        to[i] = from[i] + gain * echo[i];
    }
}

/* Each stage doubles the number of echoes. There is an even number of stages, so the result ends
 * up in `samples`. */
static void add_echoes(float *samples, float *spare, int blocks, double space) {
    static const int delays_in_blocks[] = {13, 29, 47, 83, 149, 263};
    double gain = space * STRONGEST_ECHO;
    for (size_t stage = 0; stage < DESCANT_COUNT(delays_in_blocks); stage++) {
        for (int block = 0; block < blocks; block++) {
            int earlier = (block + blocks - delays_in_blocks[stage]) % blocks;
            add_block(&spare[block * BLOCK], &samples[block * BLOCK], &samples[earlier * BLOCK],
                      (float)gain);
        }
        float *written = spare;
        spare = samples;
        samples = written;
        gain *= -0.9;
    }
}

static void set_peak(descant_sound *sound, double peak) {
    float loudest = 0;
    for (size_t i = 0; i < sound->frames; i++) {
        loudest = fabsf(sound->samples[i]) > loudest ? fabsf(sound->samples[i]) : loudest;
    }
    double scale = loudest > 0 ? peak / loudest : 0;
    for (size_t i = 0; i < sound->frames; i++) {
        sound->samples[i] = (float)(sound->samples[i] * scale);
    }
}

descant_status descant_sound_synthesise(const descant_sound_recipe *recipe, descant_sound *sound,
                                        descant_error *error) {
    *sound = (descant_sound){0};
    descant_status status = descant_recipe_check(recipe, error);
    if (status != DESCANT_OK) {
        return status;
    }
    int blocks = (int)round(recipe->seconds * DESCANT_SOUND_RATE / BLOCK);
    size_t frames = (size_t)blocks * BLOCK;
    float *samples = calloc(frames, sizeof *samples);
    float *spare = calloc(frames, sizeof *spare);
    block_control *controls = calloc((size_t)blocks, sizeof *controls);
    if (samples && spare && controls) {
        for (int i = 0; i < recipe->layer_count; i++) {
            const descant_sound_layer *layer = &recipe->layers[i];
            layer_voice voice = {layer, (uint64_t)layer->frequency + (uint64_t)i, controls, blocks};
            for (int block = 0; block < blocks; block++) {
                controls[block] = control_at(&voice, (double)block / blocks);
            }
            (layer->source == DESCANT_LAYER_NOISE ? add_noise : add_tone)(&voice, samples);
        }
        add_echoes(samples, spare, blocks, recipe->space);
        *sound = (descant_sound){samples, frames, 1};
        set_peak(sound, recipe->peak);
    } else {
        free(samples);
        status = DESCANT_NO_MEMORY;
    }
    free(spare);
    free(controls);
    return status;
}
