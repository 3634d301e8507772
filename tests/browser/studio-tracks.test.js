// Race tracks in the studio.

import assert from 'node:assert/strict';
import { Race } from '../../server/studio/tracks/race.js';
import { Road } from '../../server/studio/tracks/road.js';
import { replay, TICKS_A_STEP } from './replay.js';
import { listenTo } from './speakers.js';
import {
  button,
  copied,
  download,
  drag,
  enter,
  exchange,
  pixelsOf,
  settled,
  studioTests,
  takeFrames,
} from './studio.js';

const test = studioTests();

const figure = (page, caption) => page.locator(`dt:text-is("${caption}") + dd`).innerText();

/** The fastest speed at each point from which a car in the middle can still make every corner. */
function safeSpeeds({ circuit: { car }, curvatures, count, spacing }) {
  const grip = car.grip * 9.81;
  const speeds = curvatures.map((bend) =>
    Math.min(car.top_speed, Math.sqrt(grip / Math.abs(bend))),
  );
  for (let step = 2 * count; step > 0; step--) {
    const reachable = Math.sqrt(speeds[step % count] ** 2 + 1.25 * grip * spacing);
    speeds[(step - 1) % count] = Math.min(speeds[(step - 1) % count], reachable);
  }
  return speeds.with(count, speeds[0]);
}

/** The keys of a careful driver, who brakes for corners and keeps to the middle. */
function carefulDriver(road) {
  const speeds = safeSpeeds(road);
  return ({ distance, offset, heading, speed }) => {
    const bend = road.numberAt(road.curvatures, distance + 0.15 * speed);
    const drift = heading - 0.2 * bend * speed + offset / Math.max(8, speed);
    const isFast = speed > 0.9 * road.numberAt(speeds, distance + 0.2 * speed);
    return [
      isFast ? 'down' : 'up',
      ...(Math.abs(drift) > 0.02 ? [drift > 0 ? 'left' : 'right'] : []),
    ];
  };
}

/** Runs a race under the game's own rules, for five minutes at most. */
function rehearse(race, driver) {
  const run = { steps: [], crashes: 0, highest: 0 };
  while (race.result === null && race.seconds < 300) {
    run.steps.push(driver(race.followed));
    for (let tick = 0; tick < TICKS_A_STEP; tick++) {
      race.tick(new Set(run.steps.at(-1)));
      run.crashes += Number(race.crashed);
      run.highest = Math.max(run.highest, race.followed.air);
    }
  }
  return run;
}

async function replayOf(daemon, { id, seed }) {
  return (await daemon.call('/v1/tracks/simulate', { track_id: id, seed, replay: true })).replay;
}

test('every style rewards steering, and the rivals are the simulated cars', async (page, daemon) => {
  for (const { name: style } of (await daemon.call('/v1/styles')).tracks) {
    const track = await daemon.call('/v1/tracks', { style, seed: 1, laps: 1 });
    const [road, recording] = [new Road(track), await replayOf(daemon, track)];
    const [watched, careful, reckless] = [true, false, false].map(
      (isWatched) => new Race(road, recording, isWatched),
    );
    const { highest } = rehearse(watched, () => []);
    const flag = recording.cars[0].distance.findIndex((distance) => distance >= track.length);
    assert.ok(Math.abs(watched.seconds - flag * recording.step_seconds) <= recording.step_seconds);
    watched.rivals.forEach(({ distance }, car) =>
      assert.ok(Math.abs(distance - recording.cars[car].distance[flag]) < 0.1 * track.car.top_speed),
    );
    assert.ok(highest > 0.3 || !road.kinds.includes('jump'), `${style} flies ${highest} m`);

    rehearse(careful, carefulDriver(road));
    const { crashes } = rehearse(reckless, () => ['up']);
    const times = `${style}: ${careful.seconds} s against ${reckless.seconds} s and ${watched.seconds} s`;
    assert.ok(careful.result < reckless.result && reckless.result === 5 && crashes > 0, times);
  }
});

test('a race too long to record is driven for the laps that were recorded', async (page, daemon) => {
  const track = await daemon.call('/v1/tracks', { style: 'kart', laps: 100, evaluations: 50 });
  const { laps } = new Race(new Road(track), await replayOf(daemon, track), false);
  assert.ok(laps >= 12 && laps <= 20, `${laps} laps of 50 s in 15 minutes`);
});

test(
  'a track is driven to the flag and watched, with sound',
  async (page, daemon) => {
    const track = await daemon.call('/v1/tracks', {
      style: 'kart',
      lap_seconds: 20,
      laps: 1,
      seed: 1,
    });
    const speakers = await listenTo(page);
    await page.goto(`/#/tracks/${track.id}`);
    await page.getByText('Agrees with target').waitFor();
    await settled(page);
    const frame = await takeFrames(page);
    const view = page.getByRole('application', { name: /^The race/ });
    const start = async (label) => {
      const answer = page.waitForResponse('**/v1/tracks/simulate');
      await button(page, label).dispatchEvent('click');
      const { replay: recording } = await (await answer).json();
      await page.getByText(label === 'Drive' ? 'Up drives' : 'Watching').waitFor();
      return recording;
    };
    const recording = await start('Drive');
    assert.deepEqual(recording, await replayOf(daemon, track));
    await frame(0);
    await speakers.heard();

    const race = new Race(new Road(track), recording, false);
    const { steps } = rehearse(race, carefulDriver(race.road));
    const grid = await pixelsOf(view);
    await replay(page, steps);
    const place = ['first', 'second', 'third', 'fourth', 'fifth'][race.result - 1];
    assert.ok(await page.getByRole('heading', { name: `You came ${place}` }).isVisible());
    assert.ok((await pixelsOf(view)) !== grid);

    await start('Watch a lap');
    await replay(page, Array(400).fill([]));
    assert.ok(await page.getByRole('heading', { name: 'The lap is over' }).isVisible());
    await page.keyboard.press('Escape');
    await speakers.silent();
  },
  { viewport: { width: 640, height: 480 } },
);

test('a track of tiles has its own fields, and Tiled maps', async (page) => {
  await exchange(page, '/v1/tracks', () => page.goto('/#/tracks'));
  const { reply } = await exchange(page, '/v1/tracks', () =>
    page.getByRole('combobox', { name: 'Style' }).selectOption(''),
  );
  await page.getByRole('heading', { name: `${reply.tiles.length} tiles` }).waitFor();
  assert.deepEqual(
    [await page.getByLabel('Pieces').isVisible(), await button(page, 'Drive').isVisible()],
    [true, false],
  );
  assert.equal(String((await download(page, 'Tiled, with tileset')).subarray(0, 2)), 'PK');
});

test('designs a track for a drawn target and a player type, and keeps it', async (page) => {
  await exchange(page, '/v1/tracks', () => page.goto('/#/tracks'));
  await exchange(page, '/v1/tracks', () =>
    page.getByLabel('Player type').selectOption('beginners'),
  );
  await exchange(page, '/v1/tracks', () => enter(page, 'Top speed, m/s', 50));
  const curve = page.getByRole('application', { name: /^Target/ });
  const { request, reply } = await exchange(page, '/v1/tracks', () =>
    drag(curve, [0.03, 0.95], [0.97, 0.05]),
  );
  assert.deepEqual(
    [request.target[0], request.target.at(-1), reply.player_type, reply.car.top_speed],
    [0, 1, 'beginners', 50],
  );
  assert.equal(
    await figure(page, 'The model is right'),
    `${Math.round(reply.model_accuracy * 100)}%`,
  );

  const circuit = page.getByRole('img', { name: 'The circuit' });
  const drawn = await pixelsOf(circuit);
  const reloaded = await exchange(page, '/v1/tracks', () => page.reload());
  assert.deepEqual(reloaded.reply, reply);
  assert.equal(String((await download(page, '3D model')).subarray(0, 4)), 'glTF');

  const link = await copied(page, button(page, 'Link'));
  await page.goto('about:blank');
  await page.goto(link);
  await page.getByText('The model is right').waitFor();
  await settled(page);
  assert.ok((await pixelsOf(circuit)) === drawn);
  assert.equal(await page.getByLabel('Player type').inputValue(), 'beginners');
});
