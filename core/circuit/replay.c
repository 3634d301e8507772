/* Where every car of a race was at each step, in metres. */
#include "circuit/line.h"
#include "circuit/rating.h"

_Static_assert(DESCANT_REPLAY_CARS == LANE_COUNT, "A replay has every car");
_Static_assert(DESCANT_REPLAY_STEPS_PER_SECOND == DESCANT_STEPS_PER_SECOND, "and every step");

static descant_replay_step read_step(const descant_cars *cars, const descant_course *course,
                                     const descant_circuit *circuit) {
    double metres = descant_metres_per_unit(circuit->car);
    double lap = descant_lap_length(course);
    lane_ints samples = descant_samples_under(cars);
    descant_replay_step step;
    for (int car = 0; car < DESCANT_REPLAY_CARS; car++) {
        step.cars[car] = (descant_replay_car){
            .distance = (cars->laps[car] + cars->place[car] / lap) * circuit->length,
            .offset = cars->offset[car] * metres,
            .heading = cars->angle[car],
            .speed = cars->speed[car] * metres,
        };
        double air = (cars->height[car] - course->samples[samples[car]].height) * metres;
        step.cars[car].air = cars->airborne[car] && !cars->looping[car] && air > 0 ? air : 0;
    }
    return step;
}

size_t descant_circuit_replay(descant_racer *racer, const descant_circuit *circuit,
                              const descant_circuit_goal *goal, uint64_t seed,
                              descant_replay_step *steps, size_t room) {
    descant_course *course = &racer->course;
    descant_line_to_course(circuit, course);
    descant_cars cars;
    descant_circuit_line_up(&cars, course, goal, seed, 0);
    size_t count = 0;
    for (bool racing = true; racing && count < room; descant_cars_drive(&cars, course, 1)) {
        steps[count++] = read_step(&cars, course, circuit);
        racing = lanes_flags(cars.laps < (float)goal->laps) != 0;
    }
    return count;
}
