// The editor's picture of the level. It is kept in squares, so that a stroke repaints only its own.

import { h } from '../ui/dom.js';
import { penOf, slab } from '../ui/surface.js';
import { colour, isDark } from '../ui/theme.js';
import { paintAdded, paintGrid } from './marks.js';
import { eachInView, paintSky, paintTile, paintTiles } from './scene.js';
import { cutOut, EMPTY, meaningOf } from './tiles.js';

/** @typedef {import('../ui/surface.js').Pen} Pen */
/** @typedef {import('./scene.js').View} View */
/** @typedef {import('./game/dressing.js').Dressing} Dressing */

/**
 * @typedef {object} Shown
 * @property {import('./sketch.js').Sketch} sketch
 * @property {Dressing | null} dressing
 * @property {boolean} marksAdded
 */

/** In cells. */
const SQUARE = 12;
/** Other squares that are out of date wait for the next frame. */
const SQUARES_PER_FRAME = 4;
const FIGURES = ['coin', 'enemy', 'start', 'finish'];

/**
 * A level in a game's art, or else in Descant's tiles. Those also stand in for what the art does not
 * show: strokes that are not dressed yet, and objects without a picture.
 * @param {Pen} pen whose origin is the level's top left corner
 * @param {import('./tiles.js').Rows} rows
 * @param {Dressing | null} dressing
 * @param {View} view
 */
export function paintLevel(pen, rows, dressing, view) {
  if (!dressing) {
    paintTiles(pen, rows, view);
    return;
  }
  const { size } = view;
  dressing.paint(pen, view);
  eachInView(dressing.rows, view, (x, y) => {
    if ((rows[y][x] ?? EMPTY) === EMPTY) {
      pen.clearRect(x * size, y * size, size, size);
    }
  });
  eachInView(rows, view, (x, y) => {
    const meaning = meaningOf(rows[y][x]);
    const isUnseen = FIGURES.includes(meaning) && !dressing.hasFigure({ x, y });
    if (rows[y][x] !== dressing.rows[y][x] || isUnseen || meaning === 'mover') {
      paintTile(pen, rows, { x, y }, size);
    }
  });
}

/**
 * @param {Pen} pen
 * @param {Dressing | null} dressing
 * @param {View} view
 */
export function paintBehind(pen, dressing, view) {
  return dressing
    ? dressing.paintBackdrop(pen, view)
    : paintSky(pen, view.width, view.height, view.left);
}

/**
 * Empties a canvas, and gives a pen that works in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 * @param {number} width
 * @param {number} height
 */
function blank(canvas, width, height) {
  const pixels = {
    width: Math.round(width * devicePixelRatio),
    height: Math.round(height * devicePixelRatio),
  };
  if (canvas.width !== pixels.width || canvas.height !== pixels.height) {
    Object.assign(canvas, pixels);
  }
  const pen = penOf(canvas);
  pen.reset();
  pen.scale(devicePixelRatio, devicePixelRatio);
  return pen;
}

export class Scenery {
  /** @type {Map<string, {x: number, y: number, canvas: HTMLCanvasElement, content: string, dressing: Dressing | null}>} */
  #squares = new Map();
  #behind = { canvas: h('canvas'), content: '' };

  /** Has the next frame painted whole. */
  forget() {
    this.#squares.clear();
  }

  /**
   * @param {Pen} pen
   * @param {View} view that of the last update
   */
  paint(pen, { size, left, top, width, height }) {
    pen.drawImage(this.#behind.canvas, 0, 0, width, height);
    for (const { x, y, canvas } of this.#squares.values()) {
      pen.drawImage(canvas, x * size - left, y * size + top, SQUARE * size, SQUARE * size);
    }
  }

  /**
   * @param {Shown} shown
   * @param {View} view
   * @param {import('../ui/surface.js').Point} focus the cell around which squares are repainted first
   * @returns {{changed: import('./tiles.js').Region[] | null, isCurrent: boolean}} null stands for all
   */
  update(shown, view, focus) {
    const { sketch, dressing } = shown;
    const { size, left, top, width, height } = view;
    const hasMoved = this.#updateBehind(shown, view);
    const changed = [];
    const look = `${size} ${devicePixelRatio} ${isDark()}`;
    const side = SQUARE * size;
    const places = [];
    for (
      let y = Math.max(0, Math.floor(-top / side));
      y * side < Math.min(height - top, sketch.shown.length * size);
      y++
    ) {
      for (
        let x = Math.max(0, Math.floor(left / side));
        x * side < Math.min(left + width, sketch.shown[0].length * size);
        x++
      ) {
        places.push({ x: x * SQUARE, y: y * SQUARE });
      }
    }
    const distance = (/** @type {typeof focus} */ { x, y }) =>
      Math.hypot(x + SQUARE / 2 - focus.x, y + SQUARE / 2 - focus.y);
    const before = this.#squares;
    this.#squares = new Map();
    let stale = 0;
    for (const { x, y } of places.sort((one, other) => distance(one) - distance(other))) {
      const name = `${x} ${y} ${look}`;
      // A tile's picture depends on its neighbours.
      const around = {
        x: Math.max(0, x - 1),
        y: Math.max(0, y - 1),
        width: SQUARE + 2,
        height: SQUARE + 2,
      };
      const content = [
        shown.marksAdded,
        cutOut(sketch.shown, around),
        cutOut(sketch.drawn, around),
      ].join();
      let square = before.get(name);
      const isStale = square?.content !== content || square.dressing !== dressing;
      if (!square || (isStale && stale++ < SQUARES_PER_FRAME)) {
        square = { x, y, canvas: square?.canvas ?? h('canvas'), content, dressing };
        const part = { size, left: x * size, top: -y * size, width: side, height: side };
        paintSquare(blank(square.canvas, side, side), shown, part);
        changed.push({ x, y, width: SQUARE, height: SQUARE });
      }
      this.#squares.set(name, square);
    }
    return { changed: hasMoved ? null : changed, isCurrent: stale <= SQUARES_PER_FRAME };
  }

  /**
   * @param {Shown} shown
   * @param {View} view
   * @returns {boolean} whether it changed
   */
  #updateBehind({ sketch: { shown }, dressing }, view) {
    const { size, left, top, width, height } = view;
    const content = JSON.stringify([
      view,
      shown.length,
      shown[0].length,
      isDark(),
      dressing?.backdropName,
    ]);
    const hasChanged = content !== this.#behind.content;
    if (hasChanged) {
      this.#behind.content = content;
      const behind = blank(this.#behind.canvas, width, height);
      paintBehind(behind, dressing, view);
      slab(behind, colour('well'), [shown[0].length * size - left, 0, width, height]);
      slab(behind, colour('well'), [0, 0, Math.max(0, -left), height]);
      slab(behind, colour('well'), [0, 0, width, Math.max(0, top)]);
      behind.translate(-left, top);
      paintGrid(behind, shown, view);
    }
    return hasChanged;
  }
}

/**
 * @param {Pen} pen
 * @param {Shown} shown
 * @param {View} part
 */
function paintSquare(pen, { sketch, dressing, marksAdded }, part) {
  pen.translate(-part.left, part.top);
  paintLevel(pen, sketch.shown, dressing, part);
  if (marksAdded) {
    paintAdded(pen, sketch, part);
  }
}
