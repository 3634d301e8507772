// Edits of many cells at once: rectangles, fills, copies and moves, and a level's size.

import { clearRegion, withTake } from './sketch.js';
import { contains, cutOut, EMPTY, FINISH, mapRegion, overlaps, START, wholeOf } from './tiles.js';

/** @typedef {import('./sketch.js').Sketch} Sketch */
/** @typedef {import('./tiles.js').Region} Region */
/** @typedef {import('./tiles.js').Rows} Rows */
/** @typedef {import('../ui/surface.js').Point} Point */

/**
 * Draws on the cells of a region for which `tileOf` gives a tile.
 * @param {Sketch} sketch
 * @param {Region} region
 * @param {(x: number, y: number) => string | undefined} tileOf
 * @returns {Sketch}
 */
function drawn(sketch, region, tileOf) {
  const over = (/** @type {Rows} */ rows) =>
    mapRegion(rows, region, (tile, x, y) => tileOf(x, y) ?? tile);
  const takes = sketch.takes.filter((take) => !overlaps(take, region));
  return { ...sketch, takes, drawn: over(sketch.drawn), shown: over(sketch.shown) };
}

/**
 * A rectangle of one tile. One that is emptied stays empty.
 * @param {Sketch} sketch
 * @param {Region} region
 * @param {string} tile
 */
export function paintRegion(sketch, region, tile) {
  const painted = drawn(sketch, region, () => tile);
  return tile === EMPTY ? withTake(painted, region) : painted;
}

/**
 * Fills the cells that join one and are drawn like it. Empty space fills like water, no higher than
 * that cell, so that a click in a pit does not fill the sky.
 * @param {Sketch} sketch
 * @param {Point} from
 * @param {string} tile
 */
export function flood(sketch, from, tile) {
  const rows = sketch.drawn;
  const [old, width] = [rows[from.y][from.x], rows[0].length];
  const top = old === EMPTY ? from.y : 0;
  const reached = new Uint8Array(width * rows.length);
  const waiting = [from];
  for (let cell = waiting.pop(); cell; cell = waiting.pop()) {
    const { x, y } = cell;
    if (y >= top && rows[y]?.[x] === old && !reached[y * width + x]) {
      reached[y * width + x] = 1;
      waiting.push({ x: x - 1, y }, { x: x + 1, y }, { x, y: y - 1 }, { x, y: y + 1 });
    }
  }
  return old === tile
    ? sketch
    : drawn(sketch, wholeOf(rows), (x, y) => (reached[y * width + x] ? tile : undefined));
}

/**
 * Lays rows over the sketch, as the user's own. A marker among them leaves its old place.
 * @param {Sketch} sketch
 * @param {Rows} rows
 * @param {Point} corner
 */
export function paste(sketch, rows, corner) {
  const markers = [START, FINISH].filter((marker) => rows.some((row) => row.includes(marker)));
  const unmarked = (/** @type {Rows} */ all) =>
    all.map((row) => markers.reduce((text, marker) => text.replaceAll(marker, EMPTY), row));
  const region = { ...wholeOf(rows), ...corner };
  const cleared = { ...sketch, drawn: unmarked(sketch.drawn), shown: unmarked(sketch.shown) };
  return drawn(cleared, region, (x, y) => rows[y - corner.y][x - corner.x]);
}

/**
 * @param {Sketch} sketch
 * @param {Region} region
 * @param {Point} corner where its top left corner goes
 */
export function move(sketch, region, corner) {
  return paste(clearRegion(sketch, region), cutOut(sketch.shown, region), corner);
}

/**
 * @param {Sketch} sketch
 * @param {{width?: number, height?: number}} size
 * @param {(rows: Rows) => Rows} fitted
 * @param {Sketch['locks']} locks
 * @returns {Sketch}
 */
function resized(sketch, size, fitted, locks) {
  const sample = sketch.sample && { ...sketch.sample, ...size };
  return {
    ...sketch,
    drawn: fitted(sketch.drawn),
    shown: fitted(sketch.shown),
    locks,
    takes: [],
    sample,
  };
}

/**
 * Cuts or extends the sketch at the right. The finish then lies at the new end.
 * @param {Sketch} sketch
 * @param {number} width
 * @returns {Sketch}
 */
export function withWidth(sketch, width) {
  const fitted = (/** @type {Rows} */ rows) =>
    rows.map((row) => row.replaceAll(FINISH, EMPTY).slice(0, width).padEnd(width, EMPTY));
  const locks = sketch.locks
    .filter((lock) => lock.x < width)
    .map((lock) => ({ ...lock, width: Math.min(lock.width, width - lock.x) }));
  return resized(sketch, { width }, fitted, locks);
}

/**
 * Cuts or extends the sketch at the top. A stored level serves as its source only at its own height.
 * @param {Sketch} sketch
 * @param {number} height
 * @returns {Sketch}
 */
export function withHeight(sketch, height) {
  const gained = height - sketch.shown.length;
  const sky = Array(Math.max(0, gained)).fill(EMPTY.repeat(sketch.shown[0].length));
  const fitted = (/** @type {Rows} */ rows) => [...sky, ...rows].slice(-height);
  const locks = sketch.locks
    .map((lock) => {
      const y = Math.max(0, lock.y + gained);
      return { ...lock, y, height: lock.y + gained + lock.height - y };
    })
    .filter((lock) => contains(lock, lock.x, lock.y));
  return { ...resized(sketch, { height }, fitted, locks), source: undefined };
}
