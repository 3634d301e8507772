// The road of a track with a style, in metres: x grows to the right, y downwards and z upwards.

/** @typedef {[x: number, y: number, z: number]} Vector */

/**
 * Each list has a value for every point of the lap, and the last is the first again.
 * @typedef {object} Circuit
 * @property {string} style
 * @property {number} length
 * @property {number} laps
 * @property {number} lap_seconds
 * @property {number} road_width
 * @property {{top_speed: number, grip: number}} car
 * @property {Vector[]} centerline
 * @property {Vector[]} normals
 * @property {number[]} widths
 * @property {number[]} verges
 * @property {number[]} banking
 * @property {number[]} ground
 * @property {number[]} centerline_arousal
 * @property {{kind: string, from: number, to: number}[]} sections
 * @property {Record<string, string>} colors
 * @property {number} [seed]
 */

/**
 * @param {Vector} from
 * @param {Vector} step
 * @param {number} times
 * @returns {Vector}
 */
export function moved(from, step, times) {
  return [from[0] + times * step[0], from[1] + times * step[1], from[2] + times * step[2]];
}

/**
 * @param {Vector} one
 * @param {Vector} other
 */
export function dot(one, other) {
  return one[0] * other[0] + one[1] * other[1] + one[2] * other[2];
}

/**
 * @param {Vector} one
 * @param {Vector} other
 * @returns {Vector}
 */
export function cross([a, b, c], [d, e, f]) {
  return [b * f - c * e, c * d - a * f, a * e - b * d];
}

/** @param {Vector} vector */
export function unit(vector) {
  return moved([0, 0, 0], vector, 1 / Math.hypot(...vector));
}

/** Places on it are a distance from the start line, which may run over many laps, and an offset to the right. */
export class Road {
  /** @param {Circuit} circuit */
  constructor(circuit) {
    const { centerline, normals, sections } = circuit;
    const count = centerline.length - 1;
    this.circuit = circuit;
    this.count = count;
    this.spacing = circuit.length / count;
    /** @param {Vector[]} list */
    const changes = (list) =>
      list.map((_, index) =>
        moved(list[(index + 1) % count], list[(index + count - 1) % count], -1),
      );
    this.directions = changes(centerline).map(unit);
    this.rights = normals.map((normal, index) => unit(cross(normal, this.directions[index])));
    /** Within the road's surface, so banking eases a corner and a loop is straight. Positive to the right. */
    this.curvatures = changes(this.directions).map(
      (change, index) => dot(change, this.rights[index]) / (2 * this.spacing),
    );
    this.kinds = sections.flatMap(({ kind, from, to }) => Array(to - from).fill(kind));
  }

  /**
   * The point at or before a distance.
   * @param {number} distance
   */
  pointAt(distance) {
    return ((Math.floor(distance / this.spacing) % this.count) + this.count) % this.count;
  }

  /**
   * @param {number[]} list
   * @param {number} distance
   */
  numberAt(list, distance) {
    const point = this.pointAt(distance);
    return list[point] + (list[point + 1] - list[point]) * this.#shareAt(distance);
  }

  /**
   * @param {Vector[]} list
   * @param {number} distance
   */
  vectorAt(list, distance) {
    const point = this.pointAt(distance);
    return moved(list[point], moved(list[point + 1], list[point], -1), this.#shareAt(distance));
  }

  /**
   * How far the edge of the road and its barrier are from the middle.
   * @param {number} distance
   */
  reachAt(distance) {
    const edge = this.numberAt(this.circuit.widths, distance) / 2;
    return { edge, barrier: edge + this.numberAt(this.circuit.verges, distance) };
  }

  /**
   * @param {number} distance
   * @param {number} [offset]
   * @param {number} [height] above the surface
   */
  place(distance, offset = 0, height = 0) {
    const middle = this.vectorAt(this.circuit.centerline, distance);
    const aside = moved(middle, this.vectorAt(this.rights, distance), offset);
    return moved(aside, this.vectorAt(this.circuit.normals, distance), height);
  }

  /** @param {number} distance */
  #shareAt(distance) {
    return distance / this.spacing - Math.floor(distance / this.spacing);
  }
}
