// The rules of the race: the player's car, among the cars of the server's simulation.

import { clamp } from '../ui/numbers.js';

/** @typedef {import('./road.js').Road} Road */

/**
 * @typedef {object} Car
 * @property {number} distance
 * @property {number} offset
 * @property {number} heading in radians to the right of the road's direction
 * @property {number} speed
 * @property {number} air its height above the road
 * @property {number} climb how fast it rises
 */

/**
 * The server's recording of a race. Its first car is the driver whose excitement was rated.
 * @typedef {object} Replay
 * @property {number} step_seconds
 * @property {Record<(typeof RECORDED)[number], number[]>[]} cars
 */

const RECORDED = /** @type {const} */ (['distance', 'offset', 'heading', 'speed', 'air']);

export const TICKS_PER_SECOND = 60;

const TICK = 1 / TICKS_PER_SECOND;
const GRAVITY = 9.81;
const COUNTDOWN_SECONDS = 3;
/** A flight at true gravity would outlast the straight that follows a jump. */
const FALLING = 2.5 * GRAVITY;
/** As shares of the tyres' grip. Keys are coarser than a wheel, so the player's turn gets some more. */
const FORCES = { thrust: 0.75, brakes: 0.9, coasting: 0.12, turning: 1.3 };
const VERGE_SPEED = 0.3;
const REVERSE_SPEED = 0.1;
const STEERING_EASING = 0.14;
/** In radians a second, and radians. */
const FASTEST_TURN = 1.7;
const WIDEST_HEADING = 1.1;

export class Race {
  /** Negative during the countdown. */
  seconds;
  /** Whether the player's car met a barrier or a rival in the last tick. */
  crashed = false;
  /** Where the player came, once the race is over. @type {number | null} */
  result = null;
  #steering = 0;
  #replay;

  /**
   * @param {Road} road
   * @param {Replay} replay
   * @param {boolean} isWatched there is then no player, and the race is one lap
   */
  constructor(road, replay, isWatched) {
    const { circuit } = road;
    this.road = road;
    this.#replay = replay;
    // The recording of a very long race is cut short.
    const recorded = Math.min(...replay.cars.map(({ distance }) => distance.at(-1) ?? 0));
    const wholeLaps = Math.floor((recorded + road.spacing) / circuit.length);
    this.laps = isWatched ? 1 : clamp(wholeLaps, 1, circuit.laps);
    this.carWidth = clamp(circuit.road_width / 6.5, 0.6, 2.2);
    /** @type {() => Car} */
    const parked = () => ({ distance: 0, offset: 0, heading: 0, speed: 0, air: 0, climb: 0 });
    this.rivals = replay.cars.map(parked);
    this.seconds = isWatched ? 0 : -COUNTDOWN_SECONDS;
    this.#placeRivals();
    const last = this.rivals.reduce((one, other) => (other.distance < one.distance ? other : one));
    this.player = isWatched
      ? null
      : { ...parked(), distance: last.distance - 3 * this.carWidth, offset: -last.offset };
    this.followed = this.player ?? this.rivals[0];
  }

  /** Those on the road, the followed one first. Rivals leave it when all of them have finished. */
  get cars() {
    return this.player ? [this.player, ...(this.#isReplayOver ? [] : this.rivals)] : this.rivals;
  }

  get #isReplayOver() {
    return this.seconds >= (this.#replay.cars[0].distance.length - 1) * this.#replay.step_seconds;
  }

  get position() {
    const isAhead = (/** @type {Car} */ { distance }) =>
      distance > this.followed.distance || (this.player && this.#isReplayOver);
    return 1 + this.rivals.filter(isAhead).length;
  }

  get lap() {
    return clamp(Math.ceil(this.followed.distance / this.road.circuit.length), 1, this.laps);
  }

  /** @param {Set<string>} held */
  tick(held) {
    this.crashed = false;
    if (this.result !== null) {
      return;
    }
    this.seconds += TICK;
    if (this.seconds < 0) {
      return;
    }
    this.#placeRivals();
    if (this.player) {
      this.#drive(this.player, held);
      this.#collide(this.player);
      this.#fly(this.player);
    }
    const hasFinished = this.followed.distance >= this.laps * this.road.circuit.length;
    if (hasFinished || (!this.player && this.#isReplayOver)) {
      this.result = this.position;
    }
  }

  /** @param {Car} car */
  #widestOffset({ distance }) {
    return this.road.reachAt(distance).barrier - this.carWidth / 2;
  }

  #placeRivals() {
    const { cars, step_seconds: stepSeconds } = this.#replay;
    const last = cars[0].distance.length - 1;
    const moment = clamp(this.seconds / stepSeconds, 0, last);
    const [step, next] = [Math.floor(moment), Math.ceil(moment)];
    this.rivals.forEach((rival, index) => {
      for (const name of RECORDED) {
        const list = cars[index][name];
        rival[name] = list[step] + (list[next] - list[step]) * (moment - step);
      }
      // The simulation lets a car's middle reach the barrier.
      const limit = this.#widestOffset(rival);
      rival.offset = clamp(rival.offset, -limit, limit);
    });
  }

  /**
   * @param {Car} car
   * @param {Set<string>} held
   */
  #drive(car, held) {
    const { road } = this;
    const grip = road.circuit.car.grip * GRAVITY;
    const isOff = Math.abs(car.offset) > road.reachAt(car.distance).edge;
    const top = road.circuit.car.top_speed * (isOff ? VERGE_SPEED : 1);
    if (held.has('down')) {
      car.speed = Math.max(-REVERSE_SPEED * top, car.speed - FORCES.brakes * grip * TICK);
    } else if (held.has('up') || car.speed > top) {
      car.speed += FORCES.thrust * grip * Math.max(-1, 1 - (car.speed / top) ** 3) * TICK;
    } else {
      const loss = FORCES.coasting * grip * TICK;
      car.speed -= clamp(car.speed, -loss, loss);
    }

    const wheel = Number(held.has('right')) - Number(held.has('left'));
    this.#steering += (wheel - this.#steering) * STEERING_EASING;
    const pace = Math.abs(car.speed);
    const turn = Math.min(FASTEST_TURN, pace / (2 * this.carWidth), (FORCES.turning * grip) / pace);
    const bend = road.numberAt(road.curvatures, car.distance);
    // The inside of a corner is shorter than its middle.
    const advance =
      (car.speed * Math.cos(car.heading) * TICK) / Math.max(0.3, 1 - bend * car.offset);
    car.heading += this.#steering * Math.sign(car.speed) * turn * TICK - bend * advance;
    car.heading = clamp(car.heading, -WIDEST_HEADING, WIDEST_HEADING);
    car.offset += car.speed * Math.sin(car.heading) * TICK;
    car.distance += advance;
  }

  /**
   * A car leaves the road where a jump falls away under it.
   * @param {Car} car
   */
  #fly(car) {
    const { road } = this;
    const roadClimb = car.speed * road.vectorAt(road.directions, car.distance)[2];
    car.climb -= FALLING * TICK;
    const mayFly = car.air > 0 || road.kinds[road.pointAt(car.distance)] === 'jump';
    car.air = mayFly ? Math.max(0, car.air + (car.climb - roadClimb) * TICK) : 0;
    if (car.air === 0) {
      car.climb = roadClimb;
    }
  }

  /** @param {Car} car */
  #collide(car) {
    const { road, carWidth } = this;
    const { length } = road.circuit;
    for (const rival of this.cars.slice(1)) {
      const lead = rival.distance - car.distance;
      const [ahead, aside] = [lead - length * Math.round(lead / length), car.offset - rival.offset];
      if (Math.abs(ahead) < 2.1 * carWidth && Math.abs(aside) < carWidth) {
        car.offset += 0.25 * ((Math.sign(aside) || 1) * carWidth - aside);
        if (ahead > carWidth && car.speed > rival.speed) {
          car.speed = 0.95 * rival.speed;
          this.crashed = true;
        }
      }
    }
    const limit = this.#widestOffset(car);
    if (Math.abs(car.offset) > limit) {
      car.offset = Math.sign(car.offset) * limit;
      if (car.heading * car.offset * car.speed > 0) {
        this.crashed ||= Math.abs(car.heading) > 0.1;
        car.speed *= Math.max(0.3, 0.95 - 2.5 * Math.abs(car.heading));
        car.heading *= -0.2;
      }
    }
  }
}
