// Keeps the server's accompaniment and verdict in step with the sketch.

import { ApiError, call, freshSeed, withQuery } from '../api/client.js';
import { coalesced } from '../api/coalesced.js';
import { keep, preview } from '../api/drafts.js';
import { toast } from '../ui/dialog.js';
import { answered, BUILTIN_GAME, givenRows, withTake } from './sketch.js';
import { allBut, contains, mapTiles, overlaps, VOICES, wholeOf } from './tiles.js';

const ACCOMPANY = '/v1/levels/accompany';
const SAMPLE = '/v1/levels/sample';
/** At variation 0 the seed has no effect, so a re-roll needs some. */
const LEAST_REROLL_VARIATION = 0.5;

/** By the pointer of the server's refusal. @type {Record<string, {field: 'source' | 'model' | 'game', notice: string}>} */
const LOSSES = {
  '/level/based_on': {
    field: 'source',
    notice: 'The level that this sketch came from is gone, so downloads use Descant’s own tileset.',
  },
  '/model': { field: 'model', notice: 'This sketch’s model is gone, so the built-in one serves.' },
};

/** @type {(typeof LOSSES)[string]} */
const LOST_GAME = {
  field: 'game',
  notice: 'This sketch’s game is gone, so it is shown in Descant’s own tiles.',
};

/** @typedef {import('./sketch.js').Sketch} Sketch */

export class Accompanist {
  #history;
  #feedback;
  /** @type {Map<string, Promise<string[]>>} */
  #voicesByModel = new Map();

  /** Resolves once the sketch has its answer, or its refusal. */
  catchUp = coalesced(() => this.#answer());

  /**
   * @param {import('./history.js').History} history
   * @param {import('../ui/feedback.js').Feedback} feedback
   */
  constructor(history, feedback) {
    this.#history = history;
    this.#feedback = feedback;
    history.onEveryChange(() => history.draft || this.catchUp());
  }

  /**
   * The voices that a model writes. For one that cannot be read, the accompaniment has the error.
   * @param {Sketch} sketch
   * @returns {Promise<string[]>}
   */
  voicesOf({ game, model = 'builtin-accompanist' }) {
    if (game) {
      return Promise.resolve(Object.keys(VOICES));
    }
    const voices =
      this.#voicesByModel.get(model) ??
      call({ path: `/v1/models/${model}` }).then(
        ({ metrics }) => metrics.voices,
        () => {
          this.#voicesByModel.delete(model);
          return Object.keys(VOICES);
        },
      );
    this.#voicesByModel.set(model, voices);
    return voices;
  }

  /**
   * The fields that accompanying and breeding share.
   * @param {Sketch} sketch
   */
  async requestFor(sketch) {
    const silent = [...sketch.lockedVoices, ...sketch.mutedVoices];
    const written = silent.length > 0 ? await this.voicesOf(sketch) : undefined;
    const lock = [...sketch.locks, ...sketch.takes];
    return {
      ...levelFields(sketch, givenRows(sketch)),
      ...controlFields(sketch),
      voices: written?.filter((voice) => !silent.includes(voice)),
      lock: lock.length > 0 ? lock : undefined,
      variation: sketch.variation,
      fill: sketch.fill,
      // A level that is blocked keeps its accompaniment, and the editor shows where.
      require_playable: false,
    };
  }

  /**
   * Asks for the level that a sketch stands for, without storing it.
   * @param {Sketch} sketch
   * @param {string} [label]
   * @returns {Promise<import('./history.js').LevelDraft>}
   */
  async finish(sketch, label) {
    const art = { with_map: sketch.game ? true : undefined };
    if (sketch.sample) {
      const { game, model = 'builtin-accompanist', physics } = sketch;
      const accompanied = game ? {} : { model: undefined, accompanist: model };
      const body = { ...controlFields(sketch), ...accompanied, ...sketch.sample, physics, ...art };
      return preview(label ?? 'Make a whole level', SAMPLE, body);
    }
    if (!sketch.accompanied && !sketch.game) {
      return analyse(sketch);
    }
    const untouched = { voices: [], fill: false, lock: [wholeOf(sketch.drawn)], counts: undefined };
    const body = {
      ...(await this.requestFor(sketch)),
      ...(!sketch.accompanied && untouched),
      ...art,
    };
    return preview(label ?? 'Accompany', ACCOMPANY, body);
  }

  /**
   * Accompanies a region afresh, and leaves the rest as it is shown.
   * @param {import('./tiles.js').Region} region
   */
  reroll(region) {
    return this.#feedback.attempt(async () => {
      await this.catchUp();
      const before = this.#history.sketch;
      const sketch = { ...before, takes: before.takes.filter((take) => !overlaps(take, region)) };
      const given = givenRows(sketch);
      // All of a level that Descant made is open to change, its ground too.
      const afresh = sketch.sample ? { redo: [region] } : {};
      const rows = mapTiles(sketch.shown, (tile, x, y) =>
        contains(region, x, y) ? given[y][x] : tile,
      );
      const draft = await preview('Re-roll a selection', ACCOMPANY, {
        ...(await this.requestFor(sketch)),
        ...levelFields(sketch, rows),
        lock: [...sketch.locks, ...allBut(rows, region)],
        variation: Math.max(sketch.variation, LEAST_REROLL_VARIATION),
        seed: freshSeed(),
        with_map: sketch.game ? true : undefined,
        ...afresh,
      });
      if (this.#history.sketch === before) {
        const rolled = { ...answered(before, draft.content), accompanied: true, sample: undefined };
        this.#history.edit(withTake(rolled, region), { draft });
      }
    });
  }

  /** Stores the level as it is shown. */
  async store() {
    await this.catchUp();
    const { draft, sketch } = this.#history;
    if (draft && (draft.content.id || 'store' in (draft.request.body ?? {}))) {
      const { map } = draft.content;
      return Object.assign(await keep(draft, { with_map: undefined }), { map });
    }
    // A level from the library loses its id in the browser's storage, and is most likely still there.
    const reopened =
      draft && !draft.request.body && (await call(draft.request).catch(ignoreRefusal));
    if (reopened) {
      return reopened;
    }
    // An analysis or a bred variant has no request that would store it.
    const { level, legend, physics } = levelFields(sketch, sketch.shown);
    const path = withQuery('/v1/levels', {
      legend: JSON.stringify(legend),
      physics: JSON.stringify(draft?.content.physics ?? physics),
    });
    const request = { label: 'Store a level', path, body: level };
    const content = await call(request);
    if (this.#history.sketch === sketch) {
      this.#history.settle(sketch, { request, content });
    }
    return content;
  }

  async #answer() {
    const { sketch, draft: known } = this.#history;
    if (known) {
      return;
    }
    const draft = await this.#feedback.attempt(() =>
      this.finish(sketch).catch((error) => this.#forgetLostSource(sketch, error)),
    );
    if (this.#history.sketch !== sketch) {
      return;
    }
    // A sketch that cannot be accompanied is still checked, to show where it is blocked.
    const answer = draft ?? (await analyse(sketch).catch(ignoreRefusal));
    if (answer && this.#history.sketch === sketch) {
      this.#history.settle(answered(sketch, answer.content), {
        ...answer,
        followsFromSketch: true,
      });
    }
  }

  /**
   * A sketch outlives the stored level and the model that it was made with.
   * @param {Sketch} sketch
   * @param {unknown} error is thrown again, unless it says that one of those is gone
   */
  async #forgetLostSource(sketch, error) {
    const pointer = error instanceof ApiError ? error.errors[0]?.pointer : undefined;
    const lost = pointer === '/model' && sketch.game ? LOST_GAME : pointer && LOSSES[pointer];
    if (!lost || !sketch[lost.field]) {
      throw error;
    }
    if (this.#history.sketch === sketch) {
      toast(lost.notice);
      this.#history.settle({ ...sketch, [lost.field]: undefined }, null);
    }
    return undefined;
  }
}

/**
 * The editor's rows are standard ones. Saying so keeps a legend, the model's too, from misreading them.
 * @param {Sketch} sketch
 * @param {import('./tiles.js').Rows} rows
 */
function levelFields({ source, legend, physics, model, game }, rows) {
  return {
    level:
      source || legend || model || (game && game !== BUILTIN_GAME)
        ? { standard_rows: rows, based_on: source }
        : rows,
    legend: source ? undefined : legend,
    physics,
  };
}

/**
 * The fields that making a whole level and finishing one share.
 * @param {Sketch} sketch
 */
function controlFields({ game, style, model, challenge, counts, intensity, seed }) {
  const isCounted = Object.values(counts ?? {}).some((count) => count !== undefined);
  return {
    ...(game
      ? { model: game === BUILTIN_GAME && style ? undefined : game, style, challenge }
      : { model }),
    counts: isCounted ? counts : undefined,
    intensity: intensity ?? undefined,
    seed,
  };
}

/** @param {Sketch} sketch */
async function analyse(sketch) {
  const rows = givenRows(sketch);
  const request = {
    label: 'Check a level',
    path: '/v1/levels/analyze',
    body: levelFields(sketch, rows),
  };
  return { request, content: { ...(await call(request)), rows, physics: sketch.physics } };
}

/** @param {unknown} error */
function ignoreRefusal(error) {
  if (!(error instanceof ApiError)) {
    throw error;
  }
}
