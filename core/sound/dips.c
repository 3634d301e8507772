/* Mends a recording that fades in or out, so that its loop has no hole. */
#include <math.h>
#include <stdbool.h>
#include <string.h>

#include "base/maths.h"
#include "descant/sound.h"

#define WINDOW (DESCANT_SOUND_RATE / 20)
#define FEWEST_WINDOWS 8
/* Shares of the power of the recording's middle: an end below the first dips, and is cut back to
 * where it reaches the second. */
#define DIP 0.25
#define RECOVERED 0.6
#define LONGEST_CROSSFADE (DESCANT_SOUND_RATE / 2)

static double power_of(const descant_sound *sound, size_t first, size_t frames) {
    const float *samples = sound->samples + first * (size_t)sound->channels;
    size_t count = frames * (size_t)sound->channels;
    double energy = 0;
    for (size_t i = 0; i < count; i++) {
        energy += (double)samples[i] * samples[i];
    }
    return energy / (double)count;
}

static double power_near_end(const descant_sound *sound, bool tail, size_t cut) {
    return power_of(sound, tail ? sound->frames - cut - WINDOW : cut, WINDOW);
}

bool descant_sound_bridge_dip(descant_sound *sound) {
    if (sound->frames < FEWEST_WINDOWS * WINDOW) {
        return false;
    }
    size_t third = sound->frames / 3;
    double usual = power_of(sound, third, third);
    if (fmin(power_near_end(sound, false, 0), power_near_end(sound, true, 0)) >= DIP * usual) {
        return false;
    }
    size_t cuts[2] = {0};
    for (int tail = 0; tail < 2; tail++) {
        while (cuts[tail] + WINDOW < third &&
               power_near_end(sound, tail, cuts[tail]) < RECOVERED * usual) {
            cuts[tail] += WINDOW;
        }
    }
    size_t channels = (size_t)sound->channels;
    size_t kept = sound->frames - cuts[0] - cuts[1];
    size_t overlap = kept / 4 < LONGEST_CROSSFADE ? kept / 4 : LONGEST_CROSSFADE;
    memmove(sound->samples, sound->samples + cuts[0] * channels, kept * channels * sizeof(float));
    sound->frames = kept - overlap;
    for (size_t i = 0; i < overlap * channels; i++) {
        size_t frame = i / channels;
        double rising = descant_ease((double)frame / (double)overlap);
        double value = sqrt(rising) * sound->samples[i] +
                       sqrt(1 - rising) * sound->samples[sound->frames * channels + i];
        sound->samples[i] = (float)fmax(-1, fmin(value, 1));
    }
    return true;
}
