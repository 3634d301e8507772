// The levels that are kept in this browser. Opening one never replaces another.

import { forget, freshName, recall, remember, rememberedNames } from '../../ui/storage.js';
import { stepOf } from '../history.js';
import { sampleSketch } from '../sketch.js';

/** @typedef {import('../history.js').Step} Step */

/**
 * @typedef {object} Version
 * @property {number} time
 * @property {string} label
 * @property {Step} step
 */

/**
 * @typedef {object} LevelDocument
 * @property {string} key in the browser's storage
 * @property {string} name
 * @property {number} time of the last edit, or of its opening
 * @property {Step[]} steps
 * @property {Version[]} versions oldest first
 * @property {boolean} isWork false while it could be had again just as it is
 * @property {{id: string, mark: string, count: number}} [saved] its latest copy in the library
 * @property {string} [storedId] the stored level that it shows, saved or only linked to
 * @property {string} [writer] the tab that wrote it last
 */

const PREFIX = 'level.';
const CURRENT = 'current-level';
/** The release kept a single sketch under this name. */
const SINGLE_SKETCH = 'sketch';
const REMEMBERED_STEPS = 6;
const MOST_VERSIONS = 20;
const AUTOSAVE_DELAY_MS = 500;
const VERSION_INTERVAL_MS = 5 * 60_000;

/**
 * A sample or a bred variant is remembered, as accompanying its sketch would give something else.
 * Its id is not, since the level may be gone by the next visit, nor its bulky map.
 * @param {Step} step
 * @returns {Step}
 */
function forStorage({ sketch, draft, mark }) {
  const isNeeded = draft && !draft.followsFromSketch;
  const kept = isNeeded && {
    ...draft,
    content: { ...draft.content, id: undefined, map: undefined },
  };
  return { sketch, mark, draft: kept || null };
}

/**
 * @param {Step[]} steps
 * @param {Partial<LevelDocument>} [details]
 * @returns {LevelDocument}
 */
function documentOf(steps, details) {
  const blank = { name: '', versions: [], isWork: false };
  return { key: PREFIX + freshName(), time: Date.now(), steps, ...blank, ...details };
}

/**
 * @param {string} key
 * @returns {LevelDocument | undefined}
 */
function read(key) {
  const found = recall(key);
  return found?.steps?.[0]?.sketch?.drawn ? found : undefined;
}

/** It sends "change" when the name or the state of saving does. */
export class Documents extends EventTarget {
  /** @type {LevelDocument} */
  current;
  /** Those for which the browser had no room, which last as long as the page. @type {Map<string, LevelDocument>} */
  #unkept = new Map();
  #tab = freshName();
  #timer = 0;
  #history;

  /** @param {import('../history.js').History} history */
  constructor(history) {
    super();
    this.#history = history;
    const single = recall(SINGLE_SKETCH);
    const steps =
      single?.[0]?.sketch?.drawn &&
      single.map((/** @type {Step} */ step) => stepOf(step.sketch, step.draft));
    this.current = steps
      ? documentOf(steps, { isWork: true })
      : (read(recall(CURRENT)) ?? this.all[0] ?? documentOf([stepOf(sampleSketch())]));
    history.addEventListener('edit', () => this.#beforeEdit());
    history.onEveryChange(() => (this.#timer ||= setTimeout(() => this.keep(), AUTOSAVE_DELAY_MS)));
    history.onChange(() => this.dispatchEvent(new Event('change')));
    addEventListener('pagehide', () => this.#timer && this.keep());
    addEventListener('beforeunload', (event) => this.#unkept.size > 0 && event.preventDefault());
  }

  /** The latest first. */
  get all() {
    const keys = new Set([...rememberedNames(PREFIX), ...this.#unkept.keys()]);
    return [...keys]
      .flatMap((key) => this.#unkept.get(key) ?? read(key) ?? [])
      .sort((one, other) => other.time - one.time);
  }

  get isSaved() {
    return this.current.saved?.mark === this.#history.step.mark;
  }

  get isKept() {
    return !this.#unkept.has(this.current.key);
  }

  /** Shows the level of the last visit. */
  resume() {
    this.#history.load(this.current.steps);
  }

  /**
   * Turns to a new level.
   * @param {Step} step
   * @param {Partial<LevelDocument>} [details]
   */
  begin(step, details) {
    this.turnTo(documentOf([step], details));
  }

  /** @param {LevelDocument} other */
  turnTo(other) {
    if (other.key !== this.current.key) {
      this.keep();
      if (!this.current.isWork) {
        this.remove(this.current);
      }
      this.current = other;
      this.resume();
    }
  }

  /** @param {LevelDocument} other */
  remove({ key }) {
    this.#unkept.delete(key);
    forget(key);
  }

  /** @param {Partial<LevelDocument>} details */
  update(details) {
    Object.assign(this.current, { isWork: true }, details);
    this.keep();
  }

  /** @param {string} label */
  addVersion(label) {
    const step = forStorage(this.#history.step);
    const { versions } = this.current;
    const isKnown = versions.at(-1)?.step.mark === step.mark;
    const earlier = isKnown ? versions.slice(0, -1) : versions;
    this.current.versions = [...earlier, { time: Date.now(), label, step }].slice(-MOST_VERSIONS);
  }

  /** Writes the level to the browser's storage, with fewer steps and versions if it must. */
  keep() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    const { current } = this;
    const other = read(current.key);
    const markOf = (/** @type {LevelDocument} */ { steps }) => steps.at(-1)?.mark;
    if (other && other.writer !== this.#tab && markOf(other) !== markOf(current)) {
      // Another tab has edited it meanwhile, and its work must not be written over.
      Object.assign(current, {
        key: PREFIX + freshName(),
        name: current.name && `${current.name} (copy)`,
        saved: undefined,
      });
    }
    current.steps = this.#history.steps.slice(-REMEMBERED_STEPS).map(forStorage);
    current.storedId =
      this.#history.draft?.content.id ?? (this.isSaved ? current.saved?.id : undefined);
    current.writer = this.#tab;
    const lean = { ...current, steps: current.steps.slice(-1) };
    const forms = [
      current,
      lean,
      { ...lean, versions: current.versions.slice(-1) },
      { ...lean, versions: [] },
    ];
    if (forms.some((form) => remember(current.key, form))) {
      this.#unkept.delete(current.key);
      remember(CURRENT, current.key);
      forget(SINGLE_SKETCH);
    } else {
      this.#unkept.set(current.key, current);
    }
    this.dispatchEvent(new Event('change'));
  }

  #beforeEdit() {
    const last = this.current.versions.at(-1);
    if (!last) {
      this.addVersion('As it began');
    } else if (
      Date.now() - last.time > VERSION_INTERVAL_MS &&
      last.step.mark !== this.#history.step.mark
    ) {
      this.addVersion('Autosaved');
    }
    Object.assign(this.current, { isWork: true, time: Date.now() });
  }
}
