/* Arithmetic that gives the same bits on every machine. libm's transcendentals do not, so these
 * stand in for them; sqrt, floor, round and fabs are exact and safe to use. */
#ifndef DESCANT_BASE_MATHS_H
#define DESCANT_BASE_MATHS_H

#define DESCANT_PI 3.14159265358979323846
#define DESCANT_COUNT(array) (sizeof(array) / sizeof((array)[0]))

double descant_exp(double x);
/* For x > 0. */
double descant_log(double x);
/* For base >= 0. */
double descant_pow(double base, double exponent);
double descant_sin(double x);
double descant_cos(double x);
double descant_atan2(double y, double x);
double descant_sigmoid(double x);

static inline int descant_min(int a, int b) {
    return a < b ? a : b;
}

static inline int descant_max(int a, int b) {
    return a > b ? a : b;
}

static inline int descant_clamp_int(int value, int low, int high) {
    return descant_max(low, descant_min(value, high));
}

static inline double descant_clamp(double value, double low, double high) {
    return value < low ? low : (value > high ? high : value);
}

static inline double descant_lerp(double from, double to, double share) {
    return from + (to - from) * share;
}

/* From 0 to 1 as `share` goes from 0 to 1, and level at both ends. */
static inline double descant_ease(double share) {
    return share * share * (3 - 2 * share);
}

#endif
