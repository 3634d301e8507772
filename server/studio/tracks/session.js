// One race, driven or watched: the game, its keys and its sound.

import { fadeOut, openAudio } from '../audio/context.js';
import { startGameMusic } from '../audio/game-music.js';
import { playEffect } from '../audio/synth.js';
import { Game, STEERING_KEYS } from '../ui/game.js';
import { counted, inWords, minutes, percent } from '../ui/numbers.js';
import { paintRace } from './race-picture.js';
import { Race, TICKS_PER_SECOND } from './race.js';
import { Road } from './road.js';
import { buildScenery } from './scenery.js';

const KEYS = {
  ...STEERING_KEYS,
  ArrowUp: 'up',
  KeyW: 'up',
  ArrowDown: 'down',
  KeyS: 'down',
  Space: 'down',
};
const PLACES = ['first', 'second', 'third', 'fourth', 'fifth'];
const KILOMETRES_AN_HOUR = 3.6;

function startEngine() {
  const { context, output } = openAudio();
  const channel = new GainNode(context, { gain: 0.05 });
  const tone = new OscillatorNode(context, { type: 'sawtooth', frequency: 45 });
  tone
    .connect(new BiquadFilterNode(context, { frequency: 700 }))
    .connect(channel)
    .connect(output);
  tone.start();
  return {
    /** @param {number} share of the top speed */
    rev: (share) => (tone.frequency.value = 45 + 150 * Math.abs(share)),
    stop: () => fadeOut(channel, [tone]),
  };
}

/** @param {Race} race */
function excitementOf({ road, followed }) {
  return road.numberAt(road.circuit.centerline_arousal, followed.distance);
}

/** @param {Race} race */
function scoreOf(race) {
  const { road, followed, player } = race;
  const parts = [
    player && `${inWords(PLACES[race.position - 1])} · Lap ${race.lap} of ${race.laps}`,
    minutes(Math.max(0, race.seconds)),
    `${Math.round(Math.abs(followed.speed) * KILOMETRES_AN_HOUR)} km/h`,
    !player && inWords(road.kinds[road.pointAt(followed.distance)]),
    !player && `Excitement rises: ${percent(excitementOf(race))} likely`,
  ];
  return parts.filter(Boolean).join(' · ');
}

/**
 * @param {HTMLElement} host
 * @param {import('./road.js').Circuit} circuit
 * @param {{replay: import('./race.js').Replay, isWatched: boolean, hasMusic: boolean}} options
 * @param {() => void} onClose
 */
export function playRace(host, circuit, { replay, isWatched, hasMusic }, onClose) {
  const road = new Road(circuit);
  const scenery = buildScenery(road);
  let race = new Race(road, replay, isWatched);
  const engine = startEngine();
  const stopMusic = hasMusic
    ? startGameMusic({ style: 'racing', seed: circuit.seed }, () => excitementOf(race))
    : null;
  const game = new Game(host, {
    label: isWatched
      ? 'The race. A lap is driven for you.'
      : 'The race. Up drives, down brakes, and left and right steer.',
    help: isWatched ? 'Watching' : 'Up drives · Down brakes · Left and right steer',
    ticksPerSecond: TICKS_PER_SECOND,
    keys: KEYS,
    touch: isWatched
      ? [{}, {}]
      : [
          { left: 'left', right: 'right' },
          { down: 'down', up: 'up' },
        ],
    tick(held) {
      const wasOver = race.result !== null;
      race.tick(held);
      engine.rev(wasOver ? 0 : race.followed.speed / circuit.car.top_speed);
      if (race.crashed) {
        playEffect('stomp');
      }
      game.showScore(scoreOf(race));
      if (race.result !== null && !wasOver) {
        game.end(
          isWatched ? 'The lap is over' : `You came ${PLACES[race.result - 1]}`,
          `${counted(race.laps, 'lap')} in ${minutes(race.seconds)}. A simulated lap takes ${minutes(circuit.lap_seconds)}.`,
        );
      }
    },
    paint: (pen, width, height) => paintRace(pen, race, scenery, width, height),
    restart: () => (race = new Race(road, replay, isWatched)),
    onClose() {
      engine.stop();
      stopMusic?.();
      onClose();
    },
  });
  return game;
}
