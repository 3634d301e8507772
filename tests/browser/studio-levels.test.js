// Drawing and accompanying in the studio.

import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { mostUnlike } from '../../server/studio/levels/unlikeness.js';
import {
  ACCOMPANY,
  button,
  copied,
  download,
  drag,
  dragCells,
  dropFiles,
  dropPaths,
  editor,
  enter,
  exchange,
  openClassic,
  pixelsOf,
  run,
  settled,
  shownRows,
  studioTests,
  verdict,
} from './studio.js';

const test = studioTests();

async function open(page) {
  const first = await openClassic(page);
  await button(page, 'Size and details').click();
  return first;
}
const reroll = (page) => exchange(page, ACCOMPANY, () => button(page, 'New seed').click());
const columns = (rows, from, to) => rows.map((row) => row.slice(from, to));

test('opens accompanied, follows the brush, undoes, and survives a reload', async (page) => {
  const first = await open(page);
  assert.ok(first.reply.added.length > 0);
  assert.match(
    await verdict(page).innerText(),
    new RegExp(`Playable\\s+${first.reply.added.length} tiles added`),
  );

  await button(page, 'Brick').click();
  const drawn = await exchange(page, ACCOMPANY, () => dragCells(page, [5, 6], [9, 6]));
  assert.equal(drawn.request.level[6].slice(4, 11), '-SSSSS-');
  assert.equal(drawn.reply.rows[6].slice(5, 10), 'SSSSS');

  await page.keyboard.press('Control+z');
  assert.deepEqual(await shownRows(page), first.reply.rows);
  await button(page, 'Redo').click();
  const reloaded = await exchange(page, ACCOMPANY, () => page.reload());
  assert.deepEqual(reloaded.request.level, drawn.request.level);
  assert.deepEqual(reloaded.reply.rows, drawn.reply.rows);
});

test('draws and selects by keyboard alone', async (page) => {
  await open(page);
  await editor(page).focus();
  const { request } = await exchange(page, ACCOMPANY, async () => {
    for (const key of ['7', 'Home', 'ArrowRight', 'ArrowUp', 'Space']) {
      await page.keyboard.press(key);
    }
  });
  assert.equal(request.level[9][1], 'o');

  const locked = await exchange(page, ACCOMPANY, async () => {
    for (const key of ['Shift+ArrowRight', 'Shift+ArrowDown', 'Tab', 'Tab', 'Tab', 'Enter']) {
      await page.keyboard.press(key);
    }
  });
  assert.deepEqual(locked.request.lock, [{ x: 1, y: 9, width: 2, height: 2 }]);
});

test('zooms in, and scrolls up to draw at the top', async (page) => {
  await open(page);
  await button(page, 'Zoom in').click();
  await page.keyboard.press('+');
  const coinsAfterClick = async (down) => {
    await page.keyboard.press('7');
    const { request } = await exchange(page, ACCOMPANY, () => drag(editor(page), [0.01, down]));
    return request.level.flatMap((row, y) => (row[0] === 'o' ? y : []));
  };
  assert.deepEqual(await coinsAfterClick(0.05), [8]);
  await page.getByRole('application', { name: /^Overview/ }).press('ArrowUp');
  await page.keyboard.press('ArrowUp');
  assert.deepEqual(await coinsAfterClick(0.05), [0, 8]);
});

test('holds locked regions and voices while the rest is rolled again', async (page) => {
  const first = await open(page);
  await button(page, 'Select').click();
  await dragCells(page, [0, 0], [29, 15]);
  await exchange(page, ACCOMPANY, () => button(page, 'Freeze').click());
  const rolled = await reroll(page);
  assert.deepEqual(columns(rolled.reply.rows, 0, 30), columns(first.reply.rows, 0, 30));
  assert.notDeepEqual(columns(rolled.reply.rows, 30), columns(first.reply.rows, 30));

  await exchange(page, ACCOMPANY, () => button(page, 'Freeze enemy tiles').click());
  await exchange(page, ACCOMPANY, () => page.getByRole('checkbox', { name: 'Coin' }).uncheck());
  const again = await reroll(page);
  const enemies = (rows) => rows.map((row) => row.replace(/[^EgkryGKRY]/g, '-'));
  assert.match(rolled.reply.rows.join(), /[EgkryGKRY]/);
  assert.deepEqual(enemies(again.reply.rows), enemies(rolled.reply.rows));
  assert.doesNotMatch(columns(again.reply.rows, 30).join(), /o/);
});

test('keeps an added tile, re-rolls a selection, and draws the intensity', async (page) => {
  const first = await open(page);
  const [x, y] = first.reply.added.find(([column]) => column < 40);
  const before = await pixelsOf(editor(page));
  await button(page, 'Make mine').click();
  const kept = await exchange(page, ACCOMPANY, () => dragCells(page, [x, y]));
  assert.equal(kept.request.level[y][x], first.reply.rows[y][x]);
  await button(page, 'Select').hover();
  await settled(page);
  assert.notEqual(await pixelsOf(editor(page)), before);

  await button(page, 'Select').click();
  await dragCells(page, [8, 0], [46, 15]);
  const rolled = await exchange(page, ACCOMPANY, () => button(page, 'Re-roll').click());
  assert.notDeepEqual(columns(rolled.reply.rows, 8, 47), columns(kept.reply.rows, 8, 47));
  assert.deepEqual(columns(rolled.reply.rows, 47), columns(kept.reply.rows, 47));
  assert.equal(rolled.reply.rows[y][x], first.reply.rows[y][x]);

  const curve = page.getByRole('application', { name: /^Danger/ });
  const { request } = await exchange(page, ACCOMPANY, () => drag(curve, [0.01, 0.95], [0.9, 0.05]));
  assert.equal(request.intensity[0], 0);
  assert.equal(Math.max(...request.intensity), 1);
});

test('an added tile that is erased stays away', async (page) => {
  const [x, y] = (await open(page)).reply.added.find(([column]) => column < 40);
  await button(page, 'Erase').click();
  const { reply } = await exchange(page, ACCOMPANY, () => dragCells(page, [x, y]));
  assert.equal(reply.rows[y][x], '-');
});

test('shows where a level is blocked, and what the accompanist does about it', async (page) => {
  await open(page);
  const analysis = '/v1/levels/analyze';
  await exchange(page, analysis, () => page.getByLabel('Finish as I draw').uncheck());
  await exchange(page, analysis, () => dragCells(page, [12, 13], [12, 7]));
  assert.match(await verdict(page).innerText(), /Blocked at column 12/);

  await exchange(page, ACCOMPANY, () => page.getByLabel('Finish as I draw').check());
  assert.match(await verdict(page).innerText(), /Playable/);
});

test('breeds variants, and saves one as a model', async (page, daemon) => {
  await open(page);
  const breeding = '/v1/levels/breed';
  const first = await exchange(page, breeding, () => button(page, 'Breed').click());
  await button(page, 'Pick variant 2').click();
  await button(page, 'Pick variant 5').click();
  const second = await exchange(page, breeding, () => button(page, 'Next generation').click());
  const [founders, children] = [first, second].map(({ reply }) =>
    reply.variants.map(({ rows }) => rows),
  );
  const shown = mostUnlike(founders, 1, 6);
  const picks = [[shown[1], shown[4]]];
  assert.deepEqual(second.request.picks, picks);
  assert.deepEqual(children[0], founders[shown[1]]);
  const columnsApart = (one, other) =>
    [...one[0]].filter((_, x) => one.some((row, y) => row[x] !== other[y][x])).length;
  const nearestPair = (levels) =>
    Math.min(...levels.flatMap((one, at) => levels.slice(0, at).map((b) => columnsApart(one, b))));
  assert.ok(nearestPair(shown.map((index) => founders[index])) > nearestPair(founders.slice(0, 6)));
  const fourth = mostUnlike(children, 2, 6)[3];

  await button(page, 'Try variant 4').click();
  const redrawn = await exchange(page, breeding, () => dragCells(page, [6, 13], [8, 13]));
  assert.deepEqual(redrawn.request.picks, picks);
  assert.equal(redrawn.reply.variants[fourth].rows[13].slice(6, 9), 'XXX');
  assert.deepEqual(await shownRows(page), redrawn.reply.variants[fourth].rows);

  await page.getByLabel('Model name').fill('bred');
  const { request, reply } = await exchange(page, ACCOMPANY, () =>
    button(page, 'Save as model').click(),
  );
  assert.equal(request.model, (await daemon.call('/v1/models/bred')).id);
  assert.deepEqual(reply.rows, redrawn.reply.variants[fourth].rows);
});

test('samples from patterns, each with a picture and a slider', async (page) => {
  await open(page);
  const sampling = '/v1/levels/sample';
  await button(page, 'Patterns').click();
  const first = await exchange(page, sampling, () => button(page, 'Sample a level').click());
  await button(page, 'Enemies').click();
  await page
    .getByRole('img', { name: 'Enemies 4', exact: true })
    .evaluate((image) => image.decode());

  const slider = page.getByRole('slider', { name: 'Enemies 6', exact: true });
  const { request, reply } = await exchange(page, sampling, () => slider.press('End'));
  assert.deepEqual(request.gains, [{ component: 'enemies', pattern: 6, gain: 4 }]);
  assert.notDeepEqual(reply.coefficients.enemies, first.reply.coefficients.enemies);
  await page.reload();
  await verdict(page).getByText('Playable').waitFor();
  assert.deepEqual(await shownRows(page), reply.rows);
});

test('takes dropped text and Tiled files, and downloads every format', async (page) => {
  await open(page);
  const rows = [...Array(10).fill('-'.repeat(40)), `${'X'.repeat(20)}---${'X'.repeat(17)}`];
  const text = await exchange(page, ACCOMPANY, () =>
    dropFiles(editor(page), { 'mine.txt': rows.join('\r\n') }),
  );
  assert.deepEqual(text.request.level.standard_rows, rows);

  assert.equal(String((await download(page, 'Picture')).subarray(1, 4)), 'PNG');
  assert.equal(String((await download(page, 'with its images')).subarray(0, 2)), 'PK');
  assert.equal(JSON.parse(await download(page, 'JSON')).width, 40);

  const fixtures = resolve('tests/fixtures/tiled');
  const tiled = await exchange(page, ACCOMPANY, () => dropPaths(editor(page), fixtures));
  const layersOf = (map) =>
    [...String(map).matchAll(/<(?:layer|objectgroup) [^>]*name="([^"]*)"/g)].map(
      ([, name]) => name,
    );
  const own = layersOf(await readFile(join(fixtures, 'meadow.tmx')));
  const given = layersOf(await download(page, 'Tiled XML'));
  assert.equal(JSON.parse(await download(page, 'Tiled JSON')).width, tiled.reply.width);
  assert.ok(tiled.reply.added.length > 0 && own.length > 0);
  assert.deepEqual(
    given.filter((name) => own.includes(name)),
    own,
  );
});

test(
  'gives another game’s level back in its own characters, and outlives its source',
  async (page, daemon) => {
    await open(page);
    await button(page, 'New or open').click();
    await page.getByLabel('Legend').fill('{"W": "ground", ".": "empty", "$": "coin"}');
    const rows = [...Array(15).fill('.'.repeat(40)), 'W'.repeat(40)];
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      button(page, 'Open a file').click(),
    ]);
    const file = { name: 'mine.txt', mimeType: 'text/plain', buffer: Buffer.from(rows.join('\n')) };
    await exchange(page, ACCOMPANY, () => chooser.setFiles(file));
    const { request } = await exchange(page, ACCOMPANY, () => dragCells(page, [9, 14], [11, 14]));
    assert.match((await shownRows(page)).join('\n'), /^[.$\n]+WWW[.$]+\nW+$/);

    await exchange(page, '/v1/levels/analyze', () => page.getByLabel('Finish as I draw').uncheck());
    const own = rows.with(14, `${'.'.repeat(9)}WWW`.padEnd(40, '.'));
    assert.deepEqual(await shownRows(page), own);

    await fetch(`${daemon.url}/v1/levels/${request.level.based_on}`, { method: 'DELETE' });
    const { reply } = await exchange(page, ACCOMPANY, () =>
      page.getByLabel('Finish as I draw').check(),
    );
    assert.equal(reply.rows[15], rows[15]);
  },
  { refusals: [422] },
);

test('gives a link that reopens a level, and a command that makes it again', async (page) => {
  await open(page);
  const { reply } = await exchange(page, ACCOMPANY, () => enter(page, 'Columns', 130));
  assert.equal(reply.width, 130);
  const { stdout } = await run('sh', ['-c', await copied(page, button(page, 'curl'))]);
  assert.deepEqual(JSON.parse(stdout).rows, reply.rows);

  const link = await copied(page, button(page, 'Link'));
  await page.goto('about:blank');
  await page.context().addInitScript(() => localStorage.clear());
  await page.goto(link);
  await verdict(page).getByText(`${reply.added.length} tiles added`).waitFor();
  assert.deepEqual(await shownRows(page), reply.rows);
});
