// Four other ways to finish the sketch, each labelled by how it differs from the one in the editor.

import { ApiError } from '../api/client.js';
import { coalesced } from '../api/coalesced.js';
import { setPressed } from '../ui/controls.js';
import { div, fill, h, hint } from '../ui/dom.js';
import { clamp } from '../ui/numbers.js';
import { Surface } from '../ui/surface.js';
import { dressingOf } from './game/wardrobe.js';
import { paintBehind, paintLevel } from './scenery.js';
import { answered } from './sketch.js';
import { differences, inPageWords, tally } from './wording.js';

/** @typedef {import('./sketch.js').Sketch} Sketch */
/** @typedef {import('./wording.js').Tally} Tally */

/** Empty sky is left out of a picture, so that its tiles are larger. */
const ROWS_SHOWN = { least: 12, most: 16 };
const TRYING = 'trying a suggestion';

/**
 * Each asks for a count, or for no danger at all, so that it does differ as its title says.
 * @type {Record<string, (sketch: Sketch, has: Tally, length: number) => Partial<Sketch>>}
 */
const DIRECTIONS = {
  Harder: ({ game }, has, length) => ({
    challenge: game ? 1 : undefined,
    counts: { enemy: { min: has.enemy + Math.ceil(length / 12) } },
  }),
  Calmer: ({ game }) => ({
    challenge: game ? 0.1 : undefined,
    intensity: [0],
    counts: { enemy: undefined },
  }),
  Higher: (_, has, length) => ({
    counts: { platform: { min: has.platform + Math.ceil(length / 4) } },
  }),
  'More coins': (_, has, length) => ({
    counts: { coin: { min: has.coin + Math.ceil(length / 3) } },
  }),
};

/**
 * The part of a level that is in the editor, or as much of it as fits.
 * @param {import('./tiles.js').Rows} rows
 * @param {import('./game/dressing.js').Dressing | null} dressing
 * @param {import('./editor.js').Editor} editor
 * @param {(first: number, end: number, width: number) => number} [choose] the column to begin at
 */
export function levelPicture(rows, dressing, editor, choose = (first) => first) {
  return new Surface('variant-picture', 'The level', (pen, width, height) => {
    const used = rows.length - rows.findIndex((row) => /[^-]/.test(row));
    const size = Math.ceil(
      height / Math.min(rows.length, clamp(used, ROWS_SHOWN.least, ROWS_SHOWN.most)),
    );
    const { camera } = editor;
    const spare = rows[0].length * size - width;
    const column = choose(
      Math.max(0, Math.round(camera.left / camera.size)),
      (camera.left + camera.width) / camera.size,
      Math.round(width / size),
    );
    const left = Math.round(spare < 0 ? spare / 2 : Math.min(column * size, spare));
    const bottom = Math.min(rows.length, (camera.height - camera.top) / camera.size);
    const view = {
      size,
      left,
      top: Math.min(0, Math.round(height - bottom * size)),
      width,
      height,
    };
    paintBehind(pen, dressing, view);
    pen.translate(-left, view.top);
    paintLevel(pen, rows, dressing, view);
  });
}

class SuggestionsPanel {
  #bench;
  /** The edit that the suggestions are for, and the edit that tries one. */
  #marks = { base: '', tried: '' };
  #isTrying = false;
  /** @type {Surface[]} */
  #pictures = [];
  #grid = h('ul', { className: 'variants suggestions', ariaLabel: 'Suggestions' });
  #follow = coalesced(
    async () => this.#isStale && this.#bench.feedback.whileBusy(() => this.#suggest()),
  );
  element = div('', this.#grid);

  /** @param {import('./view.js').Bench} bench */
  constructor(bench) {
    this.#bench = bench;
    bench.history.onChange(() => this.#isTrying || this.#follow());
    bench.editor.addEventListener('view', () => {
      if (!this.element.hidden) {
        this.#pictures.forEach((picture) => picture.repaint());
        this.#follow();
      }
    });
  }

  open() {
    this.#marks.tried = '';
    return this.#follow();
  }

  get #isStale() {
    const { history, editor } = this.#bench;
    const isKnown = Object.values(this.#marks).includes(history.step.mark);
    return !this.element.hidden && history.draft !== null && !editor.isDrawing && !isKnown;
  }

  async #suggest() {
    const { history, accompanist, editor } = this.#bench;
    const { sketch, mark } = history.step;
    this.#marks = { base: mark, tried: '' };
    const has = tally(sketch.shown);
    const length = Math.max(sketch.shown[0].length, sketch.shown.length);
    /** @type {Surface[]} */
    const pictures = [];
    const cards = Object.entries(DIRECTIONS).map(async ([title, changesOf]) => {
      const changes = changesOf(sketch, has, length);
      const counts = { ...sketch.counts, ...changes.counts };
      const asked = {
        ...sketch,
        intensity: null,
        ...changes,
        counts,
        accompanied: true,
        takes: [],
      };
      try {
        const draft = await accompanist.finish(asked, `Suggest: ${title.toLowerCase()}`);
        const suggested = answered(asked, draft.content);
        const picture = levelPicture(suggested.shown, await dressingOf(suggested, draft), editor);
        pictures.push(picture);
        const card = h(
          'button',
          { className: 'variant', ariaLabel: title },
          picture.element,
          div(
            'row variant-label',
            h('strong', {}, title),
            hint(differences(has, tally(suggested.shown)) || 'As it is now'),
          ),
        );
        card.onclick = () => this.#try(card, suggested, draft);
        return h('li', {}, card);
      } catch (error) {
        if (!(error instanceof ApiError)) {
          throw error;
        }
        return h(
          'li',
          { className: 'drop' },
          h('strong', {}, title),
          hint(inPageWords(error.message)),
        );
      }
    });
    fill(this.#grid, ...(await Promise.all(cards)));
    this.#pictures = pictures;
  }

  /**
   * @param {HTMLElement} card
   * @param {Sketch} sketch
   * @param {import('./history.js').LevelDraft} draft
   */
  #try(card, sketch, draft) {
    const { history } = this.#bench;
    // A suggestion for an older sketch would undo the strokes since.
    if (Object.values(this.#marks).includes(history.step.mark)) {
      const sample = sketch.sample && { ...sketch.sample };
      this.#isTrying = true;
      history.edit(
        { ...sketch, sample },
        { draft: { ...draft, followsFromSketch: true }, gesture: TRYING },
      );
      this.#isTrying = false;
      this.#marks.tried = history.step.mark;
      this.#grid.querySelectorAll('.variant').forEach((other) => setPressed(other, other === card));
    }
  }
}

/**
 * @param {import('./view.js').Bench} bench
 * @returns {import('./view.js').Panel}
 */
export function createSuggestionsPanel(bench) {
  return new SuggestionsPanel(bench);
}
