#ifndef DESCANT_CIRCUIT_RATING_H
#define DESCANT_CIRCUIT_RATING_H

#include "descant/circuit_design.h"
#include "track/cars.h"

/* Puts the cars on the grid for one of a seed's races. */
void descant_circuit_line_up(descant_cars *cars, const descant_course *course,
                             const descant_circuit_goal *goal, uint64_t seed, int number);

/* The mean over some races, with none of them judged. */
double descant_circuit_lap_seconds(descant_racer *racer, const descant_circuit *circuit,
                                   const descant_circuit_goal *goal, uint64_t seed, int races);

#endif
