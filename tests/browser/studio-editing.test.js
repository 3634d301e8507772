// The level editor's tools, and its controls for styles, counts, the player and suggestions.

import assert from 'node:assert/strict';
import {
  ACCOMPANY,
  button,
  dragCells,
  editor,
  enter,
  exchange,
  openClassic,
  pixelsOf,
  settled,
  shownRows,
  studioTests,
  verdict,
} from './studio.js';

const test = studioTests();

const SAMPLE = '/v1/levels/sample';
const open = (page) => exchange(page, ACCOMPANY, () => page.goto('/'));
const count = (rows, tiles) => rows.join('').match(tiles)?.length ?? 0;
const part = (rows, [x, y], width, height) =>
  rows.slice(y, y + height).map((row) => row.slice(x, x + width));

/** Does something, and gives the user's own tiles as they were then sent. */
async function drawn(page, action) {
  return (await exchange(page, ACCOMPANY, action)).request.level;
}

async function draw(page, buttons, ...cells) {
  for (const name of buttons) {
    await button(page, name).click();
  }
  return drawn(page, () => dragCells(page, ...cells));
}

test('draws rectangles, fills, moves, copies and pastes, and adds rows', async (page) => {
  await open(page);
  let rows = await draw(page, ['Stone', 'Rectangle'], [5, 3], [9, 6], [7, 4]);
  assert.deepEqual(part(rows, [4, 3], 6, 3), ['-###--', '-###--', '------']);
  rows = await draw(page, ['Hazard', 'Fill'], [23, 15]);
  assert.deepEqual(part(rows, [21, 14], 5, 2), ['X---X', 'X^^^X']);
  await page.getByLabel('Kind of enemy').selectOption('Spiked');
  rows = await draw(page, ['Pencil'], [6, 2]);
  assert.equal(rows[2][6], 'y');
  await draw(page, ['Ladder'], [8, 3], [8, 4]);

  await button(page, 'Select').click();
  await dragCells(page, [5, 2], [8, 4]);
  const shape = part(await shownRows(page), [5, 2], 4, 3);
  assert.deepEqual(shape.slice(1), ['###H', '###H']);
  rows = await draw(page, [], [6, 3], [10, 5], [16, 4]);
  assert.deepEqual(part(rows, [15, 3], 4, 3), shape);
  assert.equal(count(rows, /H/g), 2);

  await page.keyboard.press('Control+c');
  await dragCells(page, [27, 6]);
  rows = await drawn(page, () => page.keyboard.press('Control+v'));
  assert.deepEqual(part(rows, [27, 6], 4, 3), shape);
  assert.equal(count(rows, /H/g), 4);

  await button(page, 'Size and details').click();
  const taller = await drawn(page, () => enter(page, 'Rows', 20));
  assert.deepEqual(taller, [...Array(4).fill('-'.repeat(110)), ...rows]);
});

test('a blocked level keeps its accompaniment, and the Player panel opens the way', async (page) => {
  await open(page);
  await button(page, 'Rectangle').click();
  await exchange(page, ACCOMPANY, () => dragCells(page, [12, 13], [13, 8]));
  await button(page, 'Erase').click();
  await exchange(page, ACCOMPANY, () => dragCells(page, [3, 0], [11, 13]));
  await button(page, 'Select').click();
  await dragCells(page, [0, 0], [13, 15]);
  const { reply } = await exchange(page, ACCOMPANY, () => button(page, 'Freeze').click());
  assert.ok(reply.added.length > 0);
  assert.match(await verdict(page).innerText(), /Blocked at column 12/);
  const warning = await page.getByRole('list', { name: 'Warnings' }).innerText();
  assert.match(warning, /raise the jump under Player/);
  assert.doesNotMatch(warning, /physics|require_playable/);

  await button(page, 'Player').click();
  await settled(page);
  const arc = page.getByRole('img', { name: 'The arc of a running jump' });
  const before = await pixelsOf(arc);
  const { request } = await exchange(page, ACCOMPANY, () =>
    page.getByLabel('Jump height').fill('7'),
  );
  assert.deepEqual(request.physics, { jump_height: 7 });
  assert.match(await verdict(page).innerText(), /Playable/);
  assert.notEqual(await pixelsOf(arc), before);
});

test('marks traps, and prizes that are out of reach', async (page) => {
  await open(page);
  await button(page, 'Size and details').click();
  await exchange(page, ACCOMPANY, () => page.getByLabel('Finish as I draw').uncheck());
  await draw(page, ['Coin'], [41, 12]);
  await draw(page, ['Erase', 'Rectangle'], [38, 9], [38, 14]);
  assert.match(await verdict(page).innerText(), /Trap at column 38\s+1 prize out of reach/);
});

test('styles, counts and challenge have controls, and Descant makes a whole level', async (page) => {
  const meadow = await open(page);
  assert.equal(meadow.reply.style, 'meadow');
  const before = await pixelsOf(editor(page));
  const cave = await exchange(page, ACCOMPANY, () => button(page, 'Cave').click());
  assert.deepEqual([cave.reply.style, cave.request.level], ['cave', meadow.request.level]);
  assert.notEqual(await pixelsOf(editor(page)), before);
  await exchange(page, ACCOMPANY, () => enter(page, 'Enemies', 9));
  assert.match(await verdict(page).innerText(), / 9 enemies/);

  await exchange(page, SAMPLE, () => button(page, 'Make a whole level').click());
  await exchange(page, SAMPLE, () => button(page, 'Tower').click());
  const { request, reply } = await exchange(page, SAMPLE, () =>
    page.getByLabel('Jumps').first().selectOption('Hard'),
  );
  assert.deepEqual([request.challenge, count(reply.rows, /[EG]/g)], [0.7, 9]);
  assert.ok(reply.height > reply.width);
  await page.reload();
  await verdict(page).getByText('Playable').waitFor();
  assert.deepEqual(await shownRows(page), reply.rows);
});

test('suggestions differ as their labels say', async (page) => {
  const { reply } = await open(page);
  await exchange(page, ACCOMPANY, () => button(page, 'Suggestions').click());
  for (const [title, tiles, sign] of [
    ['Harder', /[EG]/g, 1],
    ['Calmer', /[EG]/g, -1],
    ['Higher', /%/g, 1],
    ['More coins', /o/g, 1],
  ]) {
    await button(page, title).click();
    const change = count(await shownRows(page), tiles) - count(reply.rows, tiles);
    assert.ok(change * sign >= 3, `${title}: ${change}`);
    assert.match(await button(page, title).innerText(), new RegExp(`[+−]${Math.abs(change)} `));
  }
  await button(page, 'Undo').click();
  assert.deepEqual(await shownRows(page), reply.rows);
});

test('blends two saved levels', async (page, daemon) => {
  const parents = await Promise.all(
    ['one', 'other'].map((name) => daemon.call(SAMPLE, { name, seed: name, width: 60 })),
  );
  await openClassic(page);
  await button(page, 'Patterns').click();
  await exchange(page, SAMPLE, () => page.getByLabel('Blend this level').selectOption('one'));
  await exchange(page, SAMPLE, () => page.getByLabel('with this one').selectOption('other'));
  const { request, status } = await exchange(page, SAMPLE, () =>
    page.getByLabel('Share of the second level').fill('0.75'),
  );
  assert.equal(status, 200);
  assert.deepEqual(request.like, [
    { level_id: parents[0].id, weight: 0.25 },
    { level_id: parents[1].id, weight: 0.75 },
  ]);
});

test('a stroke that is painted piece by piece looks as it does when painted whole', async (page) => {
  await open(page);
  // An answer would have all of it painted again.
  await page.route(`**${ACCOMPANY}`, () => {});
  const snapshot = () =>
    editor(page).evaluateHandle(
      (canvas) => canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data,
    );
  const widestGap = (...pair) =>
    page.evaluate(
      ([one, other]) => one.reduce((most, value, at) => Math.max(most, Math.abs(value - other[at])), 0),
      pair,
    );
  const before = await snapshot();
  const { x, y, width, height } = await editor(page).boundingBox();
  const nextFrames = () =>
    page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
  for (let step = 0; step < 30; step++) {
    await page.mouse.move(x + (width * (step + 2)) / 34, y + height * (0.5 + 0.3 * Math.sin(step)));
    if (step === 5 || step === 25) {
      await (step === 5 ? page.mouse.down() : page.mouse.up());
    }
    await nextFrames();
  }
  const pieces = await snapshot();
  for (let press = 0; press < 2; press++) {
    await button(page, 'Show the way through').dispatchEvent('click');
    await nextFrames();
  }
  assert.ok((await widestGap(pieces, before)) > 100);
  // A curve's edge is smoothed a little differently where a clip cuts it.
  assert.ok((await widestGap(pieces, await snapshot())) < 32);
});
