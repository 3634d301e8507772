// The editor with what surrounds it: the intensity curve above, the overview and verdict below.

import { button, iconButton, pointed, relabel } from '../ui/controls.js';
import { CurveEditor } from '../ui/curve-editor.js';
import { div, fill, h } from '../ui/dom.js';
import { icon } from '../ui/icons.js';
import { clamp, counted, stretched } from '../ui/numbers.js';
import { ARROWS, slab, stroke, Surface } from '../ui/surface.js';
import { colour } from '../ui/theme.js';
import { paintMiniature } from './scene.js';
import { keepRegion, toggleLock } from './sketch.js';
import { overlaps } from './tiles.js';
import { amountOf, tally } from './wording.js';

/** @typedef {import('./editor.js').Editor} Editor */
/** @typedef {import('./history.js').History} History */

const COLUMNS_PER_POINT = 4;
const MOST_INTENSITY_POINTS = 500;
const NEUTRAL_INTENSITY = 0.5;
const TILES_PER_KEY_PRESS = 6;
const BAR_GAP = 8;

/**
 * @param {Editor} editor
 * @param {() => void} listener is told when the editor has scrolled or zoomed
 */
function onScroll(editor, listener) {
  let last = '';
  editor.addEventListener('view', () => {
    const camera = JSON.stringify(editor.camera);
    if (camera !== last) {
      last = camera;
      listener();
    }
  });
}

/**
 * @param {History} history
 * @param {Editor} editor
 */
function intensityStrip(history, editor) {
  const set = (/** @type {number[] | null} */ intensity) =>
    history.edit({ ...history.sketch, intensity, takes: [] });
  const curve = new CurveEditor({
    label: 'Danger',
    values: [NEUTRAL_INTENSITY],
    onChange: set,
    span() {
      const { size, left } = editor.camera;
      return [-left, history.sketch.shown[0].length * size - left];
    },
  });
  const reset = iconButton('Remove the danger curve', 'close', () => set(null));

  let painted = { intensity: history.sketch.intensity, columns: 0 };
  function update() {
    const { intensity, shown } = history.sketch;
    const length = clamp(Math.round(shown[0].length / COLUMNS_PER_POINT), 2, MOST_INTENSITY_POINTS);
    curve.invitation = intensity ? '' : 'Draw here to shape the danger along the level';
    if (intensity !== painted.intensity || shown[0].length !== painted.columns) {
      painted = { intensity, columns: shown[0].length };
      curve.values = stretched(intensity ?? [NEUTRAL_INTENSITY], length);
    }
    reset.hidden = !intensity;
  }
  history.onChange(update);
  onScroll(editor, () => curve.surface.repaint());
  update();
  return div(
    'intensity',
    pointed('/intensity', curve.element),
    h('span', { className: 'caption' }, 'Danger'),
    reset,
  );
}

/**
 * The whole level in miniature, which also scrolls the editor.
 * @param {History} history
 * @param {Editor} editor
 */
function overview(history, editor) {
  const surface = new Surface(
    'overview',
    'Overview. The arrow keys scroll the level.',
    (pen, width, height) => {
      const { camera } = editor;
      const { shown } = history.sketch;
      const across = width / (shown[0].length * camera.size);
      const down = height / (shown.length * camera.size);
      paintMiniature(pen, shown, width, height);
      pen.translate(camera.left * across, Math.max(0, -camera.top) * down);
      const view = [Math.min(width, camera.width * across), Math.min(height, camera.height * down)];
      slab(pen, colour('accent', 0.1), [1, 1, view[0] - 2, view[1] - 2], 5);
      stroke(pen, colour('accent'), 1.5);
    },
  );
  surface.listen({
    drag({ x, y }) {
      const { shown } = history.sketch;
      editor.centreOn((x / surface.width) * shown[0].length, (y / surface.height) * shown.length);
    },
    key(event) {
      const { size, left, top, width, height } = editor.camera;
      const arrow = ARROWS[event.key];
      if (arrow) {
        editor.centreOn(
          (left + width / 2) / size + arrow.x * TILES_PER_KEY_PRESS,
          (height / 2 - top) / size + arrow.y * TILES_PER_KEY_PRESS,
        );
      }
      return arrow !== undefined;
    },
  });
  history.onChange(() => (editor.isDrawing && !history.draft ? undefined : surface.repaint()));
  onScroll(editor, () => surface.repaint());
  new ResizeObserver(() => surface.repaint()).observe(editor.surface.element);
  return surface.element;
}

/**
 * @param {History} history
 * @param {Editor} editor
 */
function verdictLine(history, editor) {
  const element = h('div', { className: 'row verdict', role: 'status', ariaLabel: 'Verdict' });
  history.onChange(() => {
    const level = history.draft?.content;
    if (!level) {
      return;
    }
    const added = level.added?.length ?? 0;
    const column = level.blocked_at ?? 0;
    const playable = level.comfortable === false ? 'Playable, with exact jumps' : 'Playable';
    /** @type {(label: string, title: string, cell: number[]) => HTMLElement} */
    const fault = (label, title, [x, y]) =>
      button(label, () => editor.centreOn(x, y), { icon: 'close', title });
    const { traps = [], out_of_reach: prizes = [] } = level;
    const { coin, enemy, pit } = tally(history.sketch.shown);
    const amounts = Object.entries({ coin, enemy, pit }).map(([kind, count]) =>
      amountOf(count, kind),
    );
    fill(
      element,
      level.playable
        ? h('strong', { className: 'row good' }, icon('check'), playable)
        : fault(`Blocked at column ${column}`, 'Show where', [column, level.path.at(-1)?.[1] ?? 0]),
      level.playable &&
        traps.length > 0 &&
        fault(
          `Trap at column ${traps[0][0]}`,
          'On the crosses, the player can neither finish nor die',
          traps[0],
        ),
      level.playable &&
        prizes.length > 0 &&
        fault(
          `${counted(prizes.length, 'prize')} out of reach`,
          'They are ringed. Show the first.',
          prizes[0],
        ),
      added > 0 && h('span', { className: 'added-key' }, `${counted(added, 'tile')} added`),
      h('span', { className: 'hint metrics' }, amounts.join(' · ')),
    );
  });
  return element;
}

/**
 * What can be done to a selection. It floats above it.
 * @param {import('./view.js').Bench} bench
 */
function selectionBar({ history, editor, accompanist, play }) {
  /** @type {(label: string, name: import('../ui/icons.js').IconName, title: string, act: (region: import('./tiles.js').Region) => unknown) => HTMLElement} */
  const action = (label, name, title, act) =>
    button(label, () => editor.selection && act(editor.selection), {
      icon: name,
      kind: 'quiet',
      title,
    });
  const lock = action('Freeze', 'lock', 'Descant adds and changes nothing here', (region) =>
    history.edit(toggleLock(history.sketch, region)),
  );
  const bar = h(
    'div',
    { className: 'selection-bar', role: 'group', ariaLabel: 'Selection', hidden: true },
    action('Re-roll', 'dice', 'Descant finishes this region in another way', (region) =>
      accompanist.reroll(region),
    ),
    action(
      'Make mine',
      'pin',
      'The added tiles become yours, and Descant may add around them',
      (region) => history.edit(keepRegion(history.sketch, region)),
    ),
    lock,
    action(
      'Duplicate',
      'copy',
      'Or copy with Ctrl+C, and paste at the cursor with Ctrl+V',
      ({ x, y, width }) => editor.copy() && editor.paste({ x: x + width, y }),
    ),
    action('Clear', 'trash', 'Erase your tiles here', () => editor.clear()),
    action('Play from here', 'play', 'Or point anywhere and press Shift+P', ({ x, y, height }) =>
      play({ x, y: y + height - 1 }),
    ),
  );

  function update() {
    const region = editor.selection;
    bar.toggleAttribute('hidden', !region || editor.isDrawing);
    if (region && !bar.hidden) {
      const locked = history.sketch.locks.some((other) => overlaps(other, region));
      relabel(lock, locked ? 'Unfreeze' : 'Freeze', locked ? 'unlock' : 'lock');
      const { size, left, top, width } = editor.camera;
      const x = (region.x + region.width / 2) * size - left - bar.offsetWidth / 2;
      bar.style.left = `${clamp(x, BAR_GAP, width - bar.offsetWidth - BAR_GAP)}px`;
      bar.style.top = `${Math.max(BAR_GAP, top + region.y * size - bar.offsetHeight - BAR_GAP)}px`;
    }
  }
  history.onChange(update);
  editor.addEventListener('view', update);
  return bar;
}

/** @param {import('./view.js').Bench} bench */
export function createStage(bench) {
  const { history, editor } = bench;
  editor.surface.element.append(selectionBar(bench));
  const board = div('board', intensityStrip(history, editor), editor.surface.element);
  const footer = div('stage-footer', verdictLine(history, editor), overview(history, editor));
  return { board, element: div('card flush stage', board, footer) };
}
