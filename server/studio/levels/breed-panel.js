// Interactive evolution: the designer's picks are the parents of the next generation.

import { call } from '../api/client.js';
import { coalesced } from '../api/coalesced.js';
import { button, iconButton, pointed, setPressed, textInput } from '../ui/controls.js';
import { toast } from '../ui/dialog.js';
import { div, fill, h, hint } from '../ui/dom.js';
import { inGame, standardRows } from './sketch.js';
import { levelPicture } from './suggestions-panel.js';
import { mostUnlike, stretchFinder } from './unlikeness.js';
import { differences, tally } from './wording.js';

/** Many variants look alike, so more are bred than are shown. */
const VARIANT_COUNT = 12;
const SHOWN_COUNT = 6;
const BREEDING = 'breeding';

/** @typedef {import('./sketch.js').Level} Level */
/** @typedef {import('./sketch.js').Sketch} Sketch */

/** What can change while this panel is open, and changes the variants. @type {(keyof Sketch)[]} */
const BRED_ON = ['drawn', 'locks', 'takes', 'intensity', 'model', 'seed', 'game'];

class BreedPanel {
  /** The indices picked in each generation so far. @type {number[][]} */
  #picks = [];
  /** @type {Set<number>} */
  #liked = new Set();
  /** The indices of the variants on the cards. @type {number[]} */
  #shown = [];
  /** The variant that the editor shows. */
  #tried = -1;
  /** The sketch that is bred on; its model and seed found the line. @type {Sketch} */
  #sketch;
  /** @type {import('../ui/surface.js').Surface[]} */
  #pictures = [];
  #bench;
  #follow = coalesced(async () => this.#isStale && this.#breed(this.#ownPicks));

  #grid = h('ul', { className: 'variants', ariaLabel: 'Variants' });
  #title = h('h2', { ariaLive: 'polite' });
  #name = Object.assign(textInput('Model name'), { ariaLabel: 'Model name' });
  #next = button('Next generation', () => this.#breed([...this.#picks, [...this.#liked]]), {
    kind: 'primary',
    icon: 'spark',
  });
  #back = iconButton('Back a generation', 'undo', () => this.#breed(this.#picks.slice(0, -1)));
  #saveButton = button('Save as model', () => this.#save(), {
    title: 'Finish every sketch in the manner of the variant in the editor',
  });

  /** @param {import('./view.js').Bench} bench */
  constructor(bench) {
    this.#bench = bench;
    this.#sketch = bench.history.sketch;
    bench.editor.addEventListener('view', () =>
      this.#pictures.forEach((picture) => picture.repaint()),
    );
    bench.history.onChange(() => this.#isStale && this.#follow());
    const controls = div(
      'stack side-controls',
      div(
        '',
        this.#title,
        hint('Click a variant to try it above. Give a heart to those that should be parents.'),
      ),
      div('row', this.#next, this.#back),
      pointed('/name', div('row', div('grow', this.#name), this.#saveButton)),
    );
    const { history } = bench;
    const toClassic = () =>
      history.edit({ ...inGame(history.sketch, undefined), sample: undefined });
    const breeding = div('side-panel', controls, this.#grid);
    const elsewhere = div(
      'drop',
      hint(
        'Breeding teaches Descant your taste: you pick the variants that you like, generation after generation. It works in the Classic style.',
      ),
      button('Switch to Classic', toClassic),
    );
    history.onChange(() => {
      breeding.hidden = Boolean(history.sketch.game);
      elsewhere.hidden = !breeding.hidden;
    });
    this.element = div('', breeding, elsewhere);
  }

  open() {
    this.#sketch = { ...this.#sketch, game: this.#bench.history.sketch.game };
    return this.#sketch.game ? undefined : this.#breed(this.#ownPicks);
  }

  /** Another model or seed founds another line. */
  get #ownPicks() {
    const { model, seed } = this.#bench.history.sketch;
    return model === this.#sketch.model && seed === this.#sketch.seed ? this.#picks : [];
  }

  /** Whether the sketch has been edited since the variants in view were made. */
  get #isStale() {
    const { sketch, draft } = this.#bench.history;
    const differs = (/** @type {keyof Sketch} */ field) => sketch[field] !== this.#sketch[field];
    return !this.element.hidden && !sketch.game && draft !== null && BRED_ON.some(differs);
  }

  /** @param {number[][]} picks the present ones keep the hearts, and the variant in the editor */
  #breed(picks) {
    const { history, accompanist, feedback } = this.#bench;
    this.#next.disabled = true;
    return feedback
      .attempt(async () => {
        await accompanist.catchUp();
        const { sketch } = history;
        const body = { ...(await accompanist.requestFor(sketch)), count: VARIANT_COUNT, picks };
        const request = { label: 'Breed', path: '/v1/levels/breed', body };
        /** @type {{variants: Level[]}} */
        const { variants } = await call(request);
        const levels = variants.map(standardRows);
        if (picks !== this.#picks || this.#shown.length === 0) {
          const parents = picks.at(-1)?.length ?? 1;
          // There is always room for some children beside the parents.
          this.#shown = mostUnlike(levels, parents, Math.max(SHOWN_COUNT, parents + 3));
          this.#liked = new Set();
          this.#tried = -1;
        }
        this.#sketch = sketch;
        this.#picks = picks;
        const drafts = variants.map((content) => ({ request, content }));
        const shown = this.#shown.map((index) => levels[index]);
        const choose = stretchFinder(shown);
        this.#pictures = shown.map((rows) => levelPicture(rows, null, this.#bench.editor, choose));
        fill(this.#grid, ...this.#shown.map((index, place) => this.#card(drafts[index], place)));
        if (this.#tried >= 0 && history.sketch === sketch) {
          history.settle(this.#showing(variants[this.#tried]), drafts[this.#tried]);
        }
      })
      .finally(() => this.#update());
  }

  /** @param {Level} variant */
  #showing(variant) {
    return { ...this.#sketch, accompanied: true, sample: undefined, shown: standardRows(variant) };
  }

  /**
   * @param {import('./history.js').LevelDraft} draft
   * @param {number} place among the cards
   */
  #card(draft, place) {
    const { history } = this.#bench;
    const index = this.#shown[place];
    const tryIt = () => {
      this.#tried = index;
      // A variant of an older sketch would undo the strokes since. The new one is on its way.
      if (history.draft && !this.#isStale) {
        history.edit(this.#showing(draft.content), { draft, gesture: BREEDING });
      }
      this.#update();
    };
    const heart = iconButton(`Pick variant ${place + 1}`, 'heart', () => {
      if (!this.#liked.delete(index)) {
        this.#liked.add(index);
      }
      setPressed(heart, this.#liked.has(index));
      tryIt();
    });
    setPressed(heart, this.#liked.has(index));
    const properties = {
      className: 'variant',
      ariaLabel: `Try variant ${place + 1}`,
      onclick: tryIt,
    };
    const isParent = index < (this.#picks.at(-1)?.length ?? 0);
    const badge = isParent && h('span', { className: 'badge' }, 'Parent');
    const how = differences(tally(this.#sketch.shown), tally(standardRows(draft.content)));
    const label = div('row variant-label', hint(how || 'The same amounts'));
    return h('li', {}, h('button', properties, this.#pictures[place].element, label), badge, heart);
  }

  #update() {
    this.#title.textContent = `Generation ${this.#picks.length + 1}`;
    this.#next.disabled = this.#liked.size === 0;
    this.#back.disabled = this.#picks.length === 0;
    this.#saveButton.disabled = this.#tried < 0;
    this.#grid
      .querySelectorAll('.variant')
      .forEach((card, place) => setPressed(card, this.#shown[place] === this.#tried));
  }

  #save() {
    const { history, feedback } = this.#bench;
    const { model, seed } = this.#sketch;
    const name = this.#name.value.trim() || undefined;
    const body = {
      model,
      seed,
      count: VARIANT_COUNT,
      picks: this.#picks,
      variant: this.#tried,
      name,
    };
    return feedback.attempt(async () => {
      const saved = await call({ label: 'Save a bred model', path: '/v1/models/breed', body });
      history.edit({ ...history.sketch, model: saved.id });
      this.#name.value = '';
      toast(`Saved. “${saved.name ?? saved.id}” now accompanies your sketch.`);
    });
  }
}

/**
 * @param {import('./view.js').Bench} bench
 * @returns {import('./view.js').Panel}
 */
export function createBreedPanel(bench) {
  return new BreedPanel(bench);
}
