// The canvas on which a level is drawn, by pointer or by keyboard.

import { h } from '../ui/dom.js';
import { clamp } from '../ui/numbers.js';
import { ARROWS, Surface } from '../ui/surface.js';
import { flood, move, paintRegion, paste } from './edits.js';
import { paintCursor, paintLock, paintPath, paintSelection, paintVerdict } from './marks.js';
import { paintArc } from './physics.js';
import { Scenery } from './scenery.js';
import { clearRegion, erase, isAdded, keepShape, paint } from './sketch.js';
import { contains, cutOut, EMPTY, FINISH, meaningOf, START } from './tiles.js';
import { Viewport } from './viewport.js';

/** @typedef {import('../ui/surface.js').Point} Point */
/** @typedef {import('./tiles.js').Region} Region */

/**
 * A press and its drag, which are undone as one.
 * @typedef {object} Stroke
 * @property {string} tool
 * @property {string} shape
 * @property {import('./sketch.js').Sketch} before
 * @property {Region | null} moved the selection, if the press was inside it
 */

const LABEL =
  'Level. Arrow keys move, Space draws, Delete erases, and Shift with the arrows selects.';
const SECONDARY_BUTTON = 2;
/** How far the cursor's line reaches beyond its cell, in CSS pixels. */
const OUTLINE = 2;
/** These work on one cell at a time, whatever the shape. */
const SINGLE_TOOLS = [START, FINISH, 'keep'];

/**
 * @param {Point} one
 * @param {Point} other
 * @returns {Region}
 */
function regionBetween(one, other) {
  const [x, y] = [Math.min(one.x, other.x), Math.min(one.y, other.y)];
  return { x, y, width: Math.abs(one.x - other.x) + 1, height: Math.abs(one.y - other.y) + 1 };
}

/** It sends "view" whenever it scrolls or its selection changes. */
export class Editor extends EventTarget {
  /** A tile to paint, or "erase", "keep" or "select". */
  tool = 'X';
  /** "pencil", "rectangle" or "fill". */
  shape = 'pencil';
  shows = { path: true, art: true, added: true, arc: false };
  /** The last verdict stays up while the next is on its way. @type {import('./sketch.js').Level | null} */
  #verdict = null;
  /** @type {Region | null} */
  #selection = null;
  #cursor = { x: 4, y: 10 };
  #anchor = this.#cursor;
  #hovering = false;
  /** @type {Stroke | null} */
  #stroke = null;
  /** @type {import('./tiles.js').Rows | null} */
  #copied = null;
  #announcement = h('span', { className: 'for-readers', ariaLive: 'polite' });
  #scenery = new Scenery();
  /** What was drawn over the scenery last time. @type {{marks: unknown[], cursor: Point | null}} */
  #painted = { marks: [], cursor: null };
  #history;
  #wardrobe;
  #viewport;

  /**
   * @param {import('./history.js').History} history
   * @param {import('./game/wardrobe.js').Wardrobe} wardrobe
   */
  constructor(history, wardrobe) {
    super();
    this.#history = history;
    this.#wardrobe = wardrobe;
    this.surface = new Surface(
      'editor',
      LABEL,
      (pen) => this.#paint(pen),
      () => this.#prepare(),
    );
    this.#viewport = new Viewport(this.surface, () => history.sketch.shown);
    this.surface.element.append(this.#announcement);
    this.#listen();
    wardrobe.addEventListener('change', () => this.surface.repaint());
    history.addEventListener('load', () => {
      this.#verdict = this.#selection = null;
      this.#scenery.forget();
      this.#viewport.reset();
    });
    history.onEveryChange(() => {
      const { draft, sketch } = history;
      this.#verdict = draft?.content ?? this.#verdict;
      const { x, y, width, height } = this.#selection ?? { x: 0, y: 0, width: 1, height: 1 };
      if (!sketch.shown[y + height - 1]?.[x + width - 1]) {
        this.select(null);
      }
      this.surface.repaint();
    });
  }

  get camera() {
    return this.#viewport.camera;
  }

  get cursor() {
    return this.#inside(this.#cursor);
  }

  get selection() {
    return this.#selection;
  }

  get isDrawing() {
    return this.#stroke !== null;
  }

  /** That of the game, with the user's changes. */
  get physics() {
    return { ...this.#verdict?.physics, ...this.#history.sketch.physics };
  }

  /** @param {Region | null} region */
  select(region) {
    this.#selection = region;
    this.#viewChanged();
  }

  /** @returns {boolean} whether there was a selection to copy */
  copy() {
    this.#copied = this.#selection
      ? cutOut(this.#history.sketch.shown, this.#selection)
      : this.#copied;
    return this.#selection !== null;
  }

  clear() {
    if (this.#selection) {
      this.#history.edit(clearRegion(this.#history.sketch, this.#selection));
    }
  }

  /**
   * What is pasted is selected, ready to be moved.
   * @param {Point} [corner]
   * @returns {boolean} whether anything had been copied
   */
  paste(corner = this.cursor) {
    const rows = this.#copied;
    if (rows) {
      const last = this.#inside({
        x: corner.x + rows[0].length - 1,
        y: corner.y + rows.length - 1,
      });
      this.#history.edit(paste(this.#history.sketch, rows, this.#inside(corner)));
      this.select(regionBetween(this.#inside(corner), last));
    }
    return rows !== null;
  }

  /**
   * @param {number} column
   * @param {number} [row] by default the one that is there now
   */
  centreOn(column, row = this.#viewport.centre.y) {
    this.#viewport.centre = { x: column, y: row };
    this.#viewChanged();
  }

  /** @param {number} step 1 goes in, and -1 out */
  zoom(step) {
    this.#viewport.zoom(step);
    this.#viewChanged();
  }

  #viewChanged() {
    this.surface.repaint();
    this.dispatchEvent(new Event('view'));
  }

  #listen() {
    const { canvas } = this.surface;
    this.surface.listen({
      press: (point, event) => {
        this.#cursor = this.#anchor = this.#viewport.cellAt(point);
        this.#beginStroke(event.button === SECONDARY_BUTTON ? 'erase' : this.tool);
      },
      drag: (point) => this.#moveTo(this.#viewport.cellAt(point)),
      release: () => this.#endStroke(),
      key: (event) => this.#key(event),
    });
    canvas.addEventListener(
      'keyup',
      (event) => [' ', 'Enter'].includes(event.key) && this.#endStroke(),
    );
    canvas.addEventListener('blur', () => this.#endStroke());
    canvas.addEventListener('contextmenu', (event) => event.preventDefault());
    canvas.addEventListener('pointermove', (event) => this.#hover(this.surface.pointOf(event)));
    canvas.addEventListener('pointerleave', () => this.#hover(null));
    canvas.addEventListener(
      'wheel',
      (event) => {
        this.#viewport.turnWheel(event);
        this.#viewChanged();
      },
      { passive: false },
    );
  }

  /** @param {Point | null} point */
  #hover(point) {
    this.#hovering = point !== null;
    if (point && !this.#stroke) {
      this.#cursor = this.#anchor = this.#viewport.cellAt(point);
    }
    this.surface.repaint();
  }

  /** @param {Point} cell */
  #inside({ x, y }) {
    const { shown } = this.#history.sketch;
    return { x: clamp(x, 0, shown[0].length - 1), y: clamp(y, 0, shown.length - 1) };
  }

  /** @param {string} tool */
  #beginStroke(tool) {
    const { x, y } = (this.#anchor = this.#cursor);
    const isMove = tool === 'select' && this.#selection && contains(this.#selection, x, y);
    const shape = SINGLE_TOOLS.includes(tool) ? 'pencil' : this.shape;
    this.#stroke = {
      tool,
      shape,
      before: this.#history.sketch,
      moved: isMove ? this.#selection : null,
    };
    if (!isMove) {
      this.select(null);
      this.#apply(this.#cursor);
    }
  }

  #endStroke() {
    this.#stroke = null;
    this.#viewChanged();
  }

  /**
   * Carries the stroke to a cell, a pencil through each on the way, and scrolls to keep it in view.
   * @param {Point} cell
   */
  #moveTo(cell) {
    const from = this.#cursor;
    const distance = Math.max(Math.abs(cell.x - from.x), Math.abs(cell.y - from.y));
    const isPencil = this.#stroke?.shape === 'pencil' && this.#stroke.tool !== 'select';
    const steps = isPencil ? distance : Math.min(distance, 1);
    for (let step = 1; step <= steps; step++) {
      const share = step / steps;
      this.#apply({
        x: Math.round(from.x + (cell.x - from.x) * share),
        y: Math.round(from.y + (cell.y - from.y) * share),
      });
    }
    this.#cursor = cell;
    this.#viewport.reveal(cell);
    this.#viewChanged();
  }

  /** @param {Point} cell */
  #apply(cell) {
    const stroke = this.#stroke;
    if (!stroke) {
      return;
    }
    const { tool, shape, before, moved } = stroke;
    const { sketch } = this.#history;
    const edit = (/** @type {typeof sketch} */ edited) =>
      this.#history.edit(edited, { gesture: stroke });
    const tile = tool === 'erase' ? EMPTY : tool;
    if (moved) {
      const corner = {
        x: clamp(moved.x + cell.x - this.#anchor.x, 0, sketch.shown[0].length - moved.width),
        y: clamp(moved.y + cell.y - this.#anchor.y, 0, sketch.shown.length - moved.height),
      };
      edit({ ...move(before, moved, corner), sample: undefined });
      this.select({ ...moved, ...corner });
    } else if (tool === 'select') {
      this.select(regionBetween(this.#anchor, cell));
    } else if (shape === 'rectangle') {
      edit({ ...paintRegion(before, regionBetween(this.#anchor, cell), tile), sample: undefined });
    } else if (shape === 'fill') {
      if (cell === this.#anchor) {
        edit(flood(sketch, cell, tile));
      }
    } else {
      edit(({ erase, keep: keepShape }[tool] ?? paint)(sketch, cell.x, cell.y, tool));
    }
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const { sketch } = this.#history;
    const { x, y } = (this.#cursor = this.cursor);
    const page = Math.floor(this.camera.width / this.camera.size);
    const leap = { PageUp: -page, PageDown: page, Home: -x, End: sketch.shown[0].length }[
      event.key
    ];
    const step = leap === undefined ? ARROWS[event.key] : { x: leap, y: 0 };
    if (step) {
      this.#step(this.#inside({ x: x + step.x, y: y + step.y }), event.shiftKey);
    } else if (event.key === ' ' || event.key === 'Enter') {
      if (!event.repeat) {
        this.#beginStroke(this.tool);
      }
    } else if (event.key === 'Delete' || event.key === 'Backspace') {
      this.#history.edit(
        this.#selection ? clearRegion(sketch, this.#selection) : erase(sketch, x, y),
      );
    } else {
      return false;
    }
    return true;
  }

  /**
   * @param {Point} cell
   * @param {boolean} selects
   */
  #step(cell, selects) {
    this.#hovering = true;
    this.#moveTo(cell);
    if (selects) {
      this.select(regionBetween(this.#anchor, cell));
    } else if (!this.#stroke) {
      this.#anchor = cell;
    }
    const { sketch } = this.#history;
    const tile = `${isAdded(sketch, cell.x, cell.y) ? 'added ' : ''}${meaningOf(sketch.shown[cell.y][cell.x])}`;
    this.#announcement.textContent = `Column ${cell.x}, row ${cell.y}: ${tile}`;
  }

  /** @returns {Region[] | null} the boxes that have changed, in CSS pixels, or null if all may have */
  #prepare() {
    const { sketch } = this.#history;
    const { camera, shows } = this;
    const shown = {
      sketch,
      dressing: shows.art ? this.#wardrobe.dressing : null,
      marksAdded: shows.added,
    };
    const { changed, isCurrent } = this.#scenery.update(shown, camera, this.#cursor);
    if (!isCurrent) {
      this.surface.repaint();
    }
    const before = this.#painted;
    const cursor = this.#hovering || this.surface.hasKeyboardFocus ? this.#cursor : null;
    const marks = [sketch.locks, this.#verdict, this.#selection, shows.path, shows.arc];
    this.#painted = { marks, cursor };
    if (!changed || shows.arc || marks.some((mark, index) => mark !== before.marks[index])) {
      return null;
    }
    const hasMoved = cursor?.x !== before.cursor?.x || cursor?.y !== before.cursor?.y;
    const cursors = (hasMoved ? [before.cursor, cursor] : []).flatMap((cell) =>
      cell ? { ...cell, width: 1, height: 1 } : [],
    );
    const { size, left, top } = camera;
    return [...changed, ...cursors].map(({ x, y, width, height }) => ({
      x: x * size - left - OUTLINE,
      y: y * size + top - OUTLINE,
      width: width * size + 2 * OUTLINE,
      height: height * size + 2 * OUTLINE,
    }));
  }

  /** @param {import('../ui/surface.js').Pen} pen */
  #paint(pen) {
    const { sketch } = this.#history;
    const { camera, shows } = this;
    const { size, left, top } = camera;
    this.#scenery.paint(pen, camera);
    pen.translate(-left, top);
    sketch.locks.forEach((lock) => paintLock(pen, lock, size));
    if (this.#verdict) {
      paintPath(pen, shows.path ? this.#verdict.path : [], camera);
      paintVerdict(pen, this.#verdict, sketch.shown.length, camera);
    }
    if (this.#selection) {
      paintSelection(pen, this.#selection, size);
    }
    if (this.#painted.cursor) {
      paintCursor(pen, this.#painted.cursor, size);
    }
    if (shows.arc) {
      paintArc(pen, this.physics, this.cursor, size);
    }
  }
}
