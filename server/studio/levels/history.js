// The sketch being edited, and its undo history.

import { freshName } from '../ui/storage.js';

const MOST_UNDO_STEPS = 200;

/** @typedef {import('./sketch.js').Sketch} Sketch */
/** @typedef {import('../api/drafts.js').Draft<import('./sketch.js').Level> & {followsFromSketch?: boolean}} LevelDraft */

/**
 * @typedef {object} Step
 * @property {Sketch} sketch
 * @property {LevelDraft | null} draft the server's answer to this very sketch, once it has come
 * @property {string} mark tells this edit from every other
 */

/**
 * @param {Sketch} sketch
 * @param {LevelDraft | null} [draft]
 * @returns {Step}
 */
export function stepOf(sketch, draft = null) {
  return { sketch, draft, mark: freshName() };
}

/**
 * Besides "change", it sends "edit" before an edit and "load" before it turns to another level. The
 * middle of a stroke sends "stroke" in place of "change", to spare all that does not show the tiles.
 */
export class History extends EventTarget {
  /** @type {Step[]} */
  #past = [];
  /** @type {Step[]} */
  #future = [];
  /** @type {Step} */
  #step;
  /** @type {unknown} */
  #gesture = null;

  /** @param {Sketch} sketch */
  constructor(sketch) {
    super();
    this.#step = stepOf(sketch);
  }

  get step() {
    return this.#step;
  }

  /** From the oldest to the present one. */
  get steps() {
    return [...this.#past, this.#step];
  }

  get sketch() {
    return this.#step.sketch;
  }

  get draft() {
    return this.#step.draft;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** @param {Step[]} steps of another level */
  load(steps) {
    this.dispatchEvent(new Event('load'));
    this.#past = steps.slice(0, -1);
    this.#future = [];
    this.#gesture = null;
    this.#show(steps[steps.length - 1]);
  }

  /**
   * @param {Sketch} sketch
   * @param {object} [options]
   * @param {unknown} [options.gesture] edits in a row with the same gesture are undone as one
   * @param {LevelDraft | null} [options.draft] when the server has answered already
   */
  edit(sketch, { gesture, draft } = {}) {
    const before = this.sketch;
    if (sketch === before) {
      return;
    }
    this.dispatchEvent(new Event('edit'));
    const goesOn = Boolean(gesture) && gesture === this.#gesture;
    if (!goesOn) {
      this.#past = this.steps.slice(-MOST_UNDO_STEPS);
    }
    this.#gesture = gesture;
    this.#future = [];
    // A level that Descant made whole is the user's from their first stroke.
    const isDrawnOn = sketch.drawn !== before.drawn || sketch.locks !== before.locks;
    const isTakenOver = isDrawnOn && sketch.sample && sketch.sample === before.sample;
    this.#show(
      stepOf(isTakenOver ? { ...sketch, sample: undefined } : sketch, draft),
      goesOn && isDrawnOn && !this.draft ? 'stroke' : 'change',
    );
  }

  /**
   * Takes the server's answer, which is no step of its own.
   * @param {Sketch} sketch
   * @param {LevelDraft | null} draft
   */
  settle(sketch, draft) {
    this.#show({ ...this.#step, sketch, draft });
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  /** @param {() => unknown} listener */
  onChange(listener) {
    this.addEventListener('change', listener);
  }

  /** @param {() => unknown} listener is also told of each cell of a stroke */
  onEveryChange(listener) {
    this.onChange(listener);
    this.addEventListener('stroke', listener);
  }

  /** @param {Step} step */
  #show(step, event = 'change') {
    this.#step = step;
    this.dispatchEvent(new Event(event));
  }

  /**
   * @param {Step[]} from
   * @param {Step[]} to
   */
  #travel(from, to) {
    const step = from.pop();
    if (step) {
      to.push(this.#step);
      this.#gesture = null;
      this.#show(step);
    }
  }
}
