// The race from behind a car. Faces are painted from the furthest to the nearest, so it needs no graphics card.

import { disc, slab, stroke, trace, write } from '../ui/surface.js';
import { cross, dot, moved, unit } from './road.js';
import { carSolid } from './scenery.js';

/** @typedef {import('../ui/surface.js').Pen} Pen */
/** @typedef {import('./road.js').Vector} Vector */
/** @typedef {import('./race.js').Race} Race */

const CAR_PAINTS = ['#7a5cff', '#f0483e', '#ffc53d', '#2fc98c', '#38b6ff'];
/** In metres. */
const NEAREST = 0.5;
const HORIZON = 6000;
/** In road widths. */
const SEEN_WITHIN = { fine: 9, coarse: 55 };
const MAP_SIDE = 130;

class Camera {
  /**
   * @param {Race} race
   * @param {number} width
   * @param {number} height
   */
  constructor(
    { road, followed: { distance, offset, heading, speed, air }, carWidth },
    width,
    height,
  ) {
    const back = 4 * carWidth;
    const { barrier } = road.reachAt(distance - back);
    const aside = Math.max(-barrier, Math.min(barrier, offset - 0.6 * back * Math.sin(heading)));
    this.eye = road.place(distance - back, aside, 1.8 * carWidth + 0.8 * air);
    const target = road.place(distance + carWidth, offset, 0.9 * carWidth + 0.8 * air);
    this.forward = unit(moved(target, this.eye, -1));
    this.right = unit(cross(road.vectorAt(road.circuit.normals, distance), this.forward));
    this.up = cross(this.forward, this.right);
    // The view widens with speed.
    this.zoom = Math.min(width, height) * (0.95 - (0.2 * speed) / road.circuit.car.top_speed);
    this.middle = { x: width / 2, y: height / 2 };
  }

  /**
   * @param {Vector} place
   * @returns {Vector} to the right, upwards and ahead
   */
  see(place) {
    const ray = moved(place, this.eye, -1);
    return [dot(ray, this.right), dot(ray, this.up), dot(ray, this.forward)];
  }

  /**
   * @param {Vector} place
   * @param {number} radius
   */
  maySee(place, radius) {
    const [across, , ahead] = this.see(place);
    return (
      ahead > -radius &&
      (Math.abs(across) - 2 * radius) * this.zoom < Math.abs(ahead) * this.middle.x
    );
  }

  /** @param {Vector} place */
  distanceTo(place) {
    return Math.hypot(...moved(place, this.eye, -1));
  }

  /**
   * Paints the part of a face that is in front of the eye.
   * @param {Pen} pen
   * @param {import('./scenery.js').Face} face
   */
  paint(pen, { colour, corners }) {
    const seen = corners.map((corner) => this.see(corner));
    const lineTo = (/** @type {Vector} */ [across, up, ahead]) =>
      pen.lineTo(
        this.middle.x + (this.zoom * across) / ahead,
        this.middle.y - (this.zoom * up) / ahead,
      );
    pen.beginPath();
    seen.forEach((corner, index) => {
      const next = seen[(index + 1) % seen.length];
      if (corner[2] >= NEAREST) {
        lineTo(corner);
      }
      if (corner[2] >= NEAREST !== next[2] >= NEAREST) {
        lineTo(
          moved(corner, moved(next, corner, -1), (NEAREST - corner[2]) / (next[2] - corner[2])),
        );
      }
    });
    pen.fillStyle = colour;
    pen.fill();
  }
}

/**
 * The sky, a ring of far hills to show a turn against, and the plain.
 * @param {Pen} pen
 * @param {Camera} camera
 * @param {number} plain its height
 * @param {string} colour
 */
function paintDistance(pen, camera, plain, colour) {
  const { x, y } = camera.middle;
  const sky = pen.createLinearGradient(0, 0, 0, y);
  sky.addColorStop(0, '#5f9fe6');
  sky.addColorStop(1, '#d5e9f7');
  pen.fillStyle = sky;
  pen.fillRect(0, 0, 2 * x, 2 * y);
  const steps = 48;
  /** @type {(step: number, rise: number) => Vector} */
  const onRing = (step, rise) => {
    const angle = (2 * Math.PI * step) / steps;
    return [
      camera.eye[0] + HORIZON * Math.cos(angle),
      camera.eye[1] + HORIZON * Math.sin(angle),
      plain + rise,
    ];
  };
  const ring = Array.from({ length: steps }, (_, step) => onRing(step, 0));
  ring.forEach((_, step) => {
    const summit = onRing(step, HORIZON * (0.025 + 0.06 * ((step * step * 0.37) % 1)));
    const corners = [onRing(step - 1.6, -40), summit, onRing(step + 1.6, -40)];
    camera.paint(pen, { colour: step % 2 ? '#9db8cf' : '#92aec7', corners });
  });
  camera.paint(pen, { colour, corners: ring });
}

/**
 * @param {Pen} pen
 * @param {Race} race
 * @param {number} height of the picture
 */
function paintMap(pen, { road, cars }, height) {
  const { centerline } = road.circuit;
  const [across, down] = [0, 1].map((axis) => Math.max(...centerline.map((point) => point[axis])));
  const scale = MAP_SIDE / Math.max(across, down);
  const top = height - 24 - down * scale;
  const onMap = (/** @type {Vector} */ [x, y]) => ({ x: 24 + x * scale, y: top + y * scale });
  slab(pen, '#17151fa0', [12, top - 12, across * scale + 26, down * scale + 26], 10);
  trace(pen, centerline.map(onMap));
  stroke(pen, '#ffffffd0', 2.5);
  cars.forEach(({ distance }, index) => {
    const { x, y } = onMap(road.place(distance));
    disc(pen, CAR_PAINTS[index], x, y, index === 0 ? 5.5 : 3.5);
  });
}

/**
 * @param {Pen} pen
 * @param {Race} race
 * @param {import('./scenery.js').Scenery} scenery
 * @param {number} width
 * @param {number} height
 */
export function paintRace(pen, race, { plain, stretches, props }, width, height) {
  const { road, carWidth } = race;
  const { colors, road_width: roadWidth } = road.circuit;
  const camera = new Camera(race, width, height);
  const radius = roadWidth + 3 * road.spacing;
  /** @param {{middle: Vector}} thing */
  const isSeen = ({ middle }) =>
    camera.distanceTo(middle) < SEEN_WITHIN.coarse * roadWidth && camera.maySee(middle, radius);
  const seen = stretches.filter(isSeen);
  paintDistance(pen, camera, plain, colors.ground);
  seen.forEach(({ land }) => land.forEach((face) => camera.paint(pen, face)));

  const roads = seen.flatMap(({ middle, near, far }) =>
    camera.distanceTo(middle) < SEEN_WITHIN.fine * roadWidth ? near : [far],
  );
  const depthOf = (/** @type {Vector} */ place) => camera.distanceTo(place);
  const cars = race.cars.map((car, index) => ({
    ...carSolid(road, car, { width: carWidth, paint: CAR_PAINTS[index], eye: camera.eye }),
    // A car goes over the road that it stands on, which is sorted by its middle.
    depth: depthOf(road.place(car.distance)) * 0.85 - 1.5 * carWidth - road.spacing,
  }));
  const still = [...roads, ...props.filter(isSeen)].map((solid) => ({
    ...solid,
    depth: depthOf(solid.middle),
  }));
  for (const { faces } of [...still, ...cars.filter(isSeen)].sort(
    (one, other) => other.depth - one.depth,
  )) {
    faces.forEach((face) => camera.paint(pen, face));
  }
  paintMap(pen, race, height);
  if (race.player && race.seconds < 1) {
    pen.font = '800 84px Inter, system-ui, sans-serif';
    Object.assign(pen, { shadowColor: '#17151f', shadowBlur: 12 });
    const count = race.seconds < 0 ? String(Math.ceil(-race.seconds)) : 'Go!';
    write(pen, '#fff', count, { x: width / 2, y: height / 4 }, 'center');
  }
}
