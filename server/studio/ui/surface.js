// A canvas that fills its place, stays sharp, and repaints when its size or the theme changes.

import { div, h } from './dom.js';

/** @typedef {CanvasRenderingContext2D} Pen */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {width: number, height: number}} Box */

export const LABEL_FONT = '500 11px Inter, system-ui, sans-serif';

export class Surface {
  /** In CSS pixels, as is all painting. */
  width = 0;
  height = 0;
  #paint;
  #prepare;
  #requested = false;

  /**
   * @param {string} className
   * @param {string} label what it shows, for those who cannot see it
   * @param {(pen: Pen, width: number, height: number) => void} paint
   * @param {() => Box[] | null} [prepare] runs before each painting, and may confine it to the boxes
   *   that have changed. Without a graphics card, showing a whole canvas again takes much of a frame.
   */
  constructor(className, label, paint, prepare = () => null) {
    this.canvas = h('canvas', { role: 'img', ariaLabel: label });
    this.element = div(`surface ${className}`, this.canvas);
    this.#paint = paint;
    this.#prepare = prepare;
    this.canvas.addEventListener('themechange', () => this.repaint());
    new ResizeObserver(([{ contentRect }]) => {
      this.width = Math.round(contentRect.width);
      this.height = Math.round(contentRect.height);
      this.paintNow();
    }).observe(this.element);
  }

  /** Paints before the next frame, however often it is called. */
  repaint() {
    if (!this.#requested) {
      this.#requested = true;
      requestAnimationFrame(() => {
        this.#requested = false;
        this.paintNow();
      });
    }
  }

  paintNow() {
    if (this.width === 0 || this.height === 0) {
      return;
    }
    const width = Math.round(this.width * devicePixelRatio);
    const height = Math.round(this.height * devicePixelRatio);
    const isResized = this.canvas.width !== width || this.canvas.height !== height;
    if (isResized) {
      Object.assign(this.canvas, { width, height });
    }
    const boxes = this.#prepare();
    const pen = penOf(this.canvas);
    if (!boxes || isResized) {
      pen.reset();
    } else if (boxes.length === 0) {
      return;
    }
    pen.save();
    if (boxes && !isResized) {
      clearAndClip(pen, boxes);
    }
    pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(pen, { font: LABEL_FONT, lineJoin: 'round', lineCap: 'round' });
    this.#paint(pen, this.width, this.height);
    pen.restore();
  }

  /** @param {MouseEvent} event */
  pointOf(event) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  /**
   * Makes it a control that takes focus, keys and drags of a mouse, pen or finger.
   * @param {object} handlers
   * @param {(point: Point, event: PointerEvent) => void} [handlers.press]
   * @param {(point: Point) => void} [handlers.drag] also called at the press
   * @param {() => void} [handlers.release]
   * @param {(event: KeyboardEvent) => boolean} [handlers.key] says whether it used the key
   */
  listen({ press, drag, release, key }) {
    const { canvas } = this;
    Object.assign(canvas, { tabIndex: 0, role: 'application' });
    canvas.addEventListener('pointerdown', (event) => {
      if (event.isPrimary) {
        canvas.setPointerCapture(event.pointerId);
        press?.(this.pointOf(event), event);
        drag?.(this.pointOf(event));
      }
    });
    canvas.addEventListener('pointermove', (event) => {
      if (event.isPrimary && canvas.hasPointerCapture(event.pointerId)) {
        drag?.(this.pointOf(event));
      }
    });
    canvas.addEventListener('lostpointercapture', (event) => event.isPrimary && release?.());
    canvas.addEventListener('keydown', (event) => key?.(event) && event.preventDefault());
    canvas.addEventListener('focus', () => this.repaint());
    canvas.addEventListener('blur', () => this.repaint());
  }

  get hasKeyboardFocus() {
    return this.canvas.matches(':focus-visible');
  }
}

/**
 * To one box round them all, in whole device pixels so that no edge shows.
 * @param {Pen} pen
 * @param {Box[]} boxes
 */
function clearAndClip(pen, boxes) {
  const [left, top] = [boxes.map(({ x }) => x), boxes.map(({ y }) => y)].map((edges) =>
    Math.floor(Math.min(...edges) * devicePixelRatio),
  );
  const [right, bottom] = [
    boxes.map(({ x, width }) => x + width),
    boxes.map(({ y, height }) => y + height),
  ].map((edges) => Math.ceil(Math.max(...edges) * devicePixelRatio));
  pen.beginPath();
  pen.rect(left, top, right - left, bottom - top);
  pen.clip();
  pen.clearRect(left, top, right - left, bottom - top);
}

/** @param {HTMLCanvasElement} canvas */
export function penOf(canvas) {
  return /** @type {Pen} */ (canvas.getContext('2d'));
}

/**
 * Begins a path through points.
 * @param {Pen} pen
 * @param {Point[]} points
 */
export function trace(pen, points) {
  pen.beginPath();
  points.forEach(({ x, y }) => pen.lineTo(x, y));
}

/**
 * Strokes the current path.
 * @param {Pen} pen
 * @param {string} style
 * @param {number} width
 * @param {number[]} [dashes]
 */
export function stroke(pen, style, width, dashes = []) {
  Object.assign(pen, { strokeStyle: style, lineWidth: width });
  pen.setLineDash(dashes);
  pen.stroke();
  pen.setLineDash([]);
}

/**
 * @param {Pen} pen
 * @param {string} style
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 */
export function disc(pen, style, x, y, radius) {
  pen.fillStyle = style;
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
}

/**
 * @param {Pen} pen
 * @param {string} style
 * @param {[x: number, y: number, width: number, height: number]} box
 * @param {number | number[]} [radius]
 */
export function slab(pen, style, box, radius = 0) {
  pen.fillStyle = style;
  pen.beginPath();
  pen.roundRect(...box, radius);
  pen.fill();
}

/**
 * @param {Pen} pen
 * @param {string} style
 * @param {string} text
 * @param {Point} place
 * @param {CanvasTextAlign} [align]
 */
export function write(pen, style, text, { x, y }, align = 'left') {
  Object.assign(pen, { fillStyle: style, textAlign: align, textBaseline: 'middle' });
  pen.fillText(text, x, y);
}

/** The step that each arrow key takes. @type {Record<string, Point | undefined>} */
export const ARROWS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
