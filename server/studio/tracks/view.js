// Race tracks: draw where excitement should rise, then see and drive the circuit that was designed for it.

import { call } from '../api/client.js';
import { coalesced } from '../api/coalesced.js';
import { COLLECTIONS, showAddress } from '../api/collections.js';
import { keep, preview, reopen } from '../api/drafts.js';
import { button, checkbox, figures, relabel } from '../ui/controls.js';
import { div, fill, h, hint } from '../ui/dom.js';
import { Feedback } from '../ui/feedback.js';
import { lineChart } from '../ui/line-chart.js';
import { counted, inWords, minutes, percent } from '../ui/numbers.js';
import { downloadsOf, shareBar } from '../ui/share.js';
import { recall, remember } from '../ui/storage.js';
import { Surface } from '../ui/surface.js';
import { paintCircuit, paintScale } from './circuit.js';
import { playRace } from './session.js';
import { inFormsWords, TrackForm } from './track-form.js';

const STORAGE_NAME = 'track';
const STYLED_FORMATS = { glb: '3D model', svg: 'Drawing', png: 'Picture' };

/**
 * @typedef {object} Rating
 * @property {number[]} trace
 * @property {number[]} target
 * @property {number} target_agreement
 * @property {number} model_accuracy
 * @property {number} majority_accuracy
 * @property {number} lap_seconds
 * @property {string} player_type
 */

/** @typedef {import('../api/drafts.js').Draft<import('./circuit.js').Track & Rating>} TrackDraft */

class TracksView {
  element = div('workbench');
  /** @type {TrackDraft | null} */
  #draft = null;
  /** @type {import('../ui/game.js').Game | null} */
  #game = null;
  #feedback = new Feedback(this.element, inFormsWords);
  #design = coalesced(() => this.#feedback.attempt(() => this.#request()));
  #form = new TrackForm(this.#design);
  #music = checkbox('Music in play', true);

  #title = h('h2', { className: 'grow', ariaLive: 'polite' });
  #picture = new Surface('exhibit', 'The circuit', (pen, width, height) => {
    if (this.#draft) {
      paintScale(pen, height);
      paintCircuit(pen, this.#draft.content, width, height);
    }
  });
  #chart = lineChart('Chance that excitement rises, over the race', 'Target');
  #figures = div('');
  #watchButton = button('Watch a lap', () => this.#play(true));
  #driveButton = button('Drive', () => (this.#game ? this.#game.close() : this.#play(false)), {
    icon: 'play',
    kind: 'primary',
  });

  constructor() {
    const feedback = this.#feedback;
    const aside = h(
      'aside',
      { className: 'card stack' },
      div('', h('h1', {}, 'Tracks'), hint('A circuit designed for how it should feel to drive.')),
      ...this.#form.fields,
      div('pair bottoms', this.#form.seed.element, this.#music.element),
      feedback.problem,
      button('Another track', this.#form.seed.roll, { icon: 'dice' }),
    );
    const share = shareBar({
      collection: 'tracks',
      feedback,
      stored: () => this.#draft && keep(this.#draft),
      request: () => this.#draft?.request ?? null,
      downloads: () =>
        downloadsOf('tracks', this.#circuit ? STYLED_FORMATS : COLLECTIONS.tracks.formats),
    });
    this.#driveButton.classList.add('play');
    const footer = div(
      'result-footer',
      div('row spread', this.#chart.element, this.#figures),
      hint(
        'Excitement is an estimate, from a model of how real players felt. It was tested on players that it never saw.',
      ),
      feedback.warnings,
    );
    const bar = div('row result-bar', this.#title, share, this.#watchButton, this.#driveButton);
    this.element.append(aside, div('card flush result', bar, this.#picture.element, footer));
  }

  /** @param {string[]} path */
  async open([id]) {
    await this.#form.refresh();
    if (id) {
      await this.#feedback.attempt(async () => this.#adopt(await reopen('tracks', id)));
    } else if (!this.#draft) {
      const earlier = recall(STORAGE_NAME);
      await (earlier && this.#form.adopt(earlier));
      await this.#design();
    }
  }

  leave() {
    this.#game?.close();
  }

  /** The track, if it has a style and so can be driven. */
  get #circuit() {
    const track = this.#draft?.content;
    return track && 'style' in track ? track : null;
  }

  async #request() {
    const body = this.#form.request;
    this.#show(await preview('Design a track', '/v1/tracks', body));
    remember(STORAGE_NAME, body);
    showAddress('#/tracks');
  }

  /**
   * Shows a stored track, with the settings that made it.
   * @param {TrackDraft} draft
   */
  #adopt(draft) {
    const { settings = {}, model, seed, target, player_type: playerType } = draft.content;
    this.#show(draft);
    return this.#form.adopt({
      ...settings,
      model,
      seed,
      style: this.#circuit?.style,
      player_type: playerType,
      target: (!settings.frame && settings.target) || target,
    });
  }

  /** @param {TrackDraft} draft */
  #show(draft) {
    const track = draft.content;
    this.#game?.close();
    this.#draft = draft;
    this.#picture.repaint();
    this.#watchButton.hidden = this.#driveButton.hidden = !this.#circuit;
    const players =
      track.player_type === 'all' ? 'all players' : inWords(track.player_type).toLowerCase();
    const extent =
      'style' in track
        ? `${(track.length / 1000).toFixed(1)} km`
        : counted(track.tiles.length, 'tile');
    this.#title.textContent = track.name ?? `${extent}, for ${players}`;
    this.#chart.show({ values: track.trace, target: track.target, range: [0, 1] });
    const facts = {
      'Agrees with target': percent(track.target_agreement),
      Lap: minutes(track.lap_seconds),
      'The model is right': percent(track.model_accuracy),
      'A guess is right': percent(track.majority_accuracy),
    };
    fill(this.#figures, figures(facts));
    this.#feedback.warn(track);
  }

  /** @param {boolean} isWatched */
  async #play(isWatched) {
    const circuit = this.#circuit;
    const race = circuit && (await this.#feedback.attempt(() => simulate(circuit)));
    if (!circuit || !race || circuit !== this.#circuit || !this.element.isConnected) {
      return;
    }
    this.#game?.close();
    relabel(this.#driveButton, 'Stop', 'stop');
    const options = { replay: race.replay, isWatched, hasMusic: this.#music.input.checked };
    this.#game = playRace(this.#picture.element, circuit, options, () => {
      this.#game = null;
      relabel(this.#driveButton, 'Drive', 'play');
      this.#driveButton.focus();
    });
  }
}

/**
 * The race whose excitement the chart shows. It is sent as a road, since a preview has no id.
 * @param {import('./road.js').Circuit & Partial<Rating> & {model?: string | null}} circuit
 * @returns {Promise<{replay: import('./race.js').Replay}>}
 */
function simulate({ centerline, widths, banking, ground, car, laps, model, player_type, seed }) {
  return call({
    label: 'Race a track',
    path: '/v1/tracks/simulate',
    body: {
      ...{ centerline, widths, banking, ground, car, laps, player_type, seed },
      model: model ?? undefined,
      replay: true,
    },
  });
}

/** @returns {import('../main.js').View} */
export function createView() {
  return new TracksView();
}
