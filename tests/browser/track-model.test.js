// A styled track's .glb passes Khronos's validator, and three.js draws it and finds its road.

import assert from 'node:assert/strict';
import { writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { launchBrowser, openPage, startDaemon } from './harness.js';

const validator = createRequire(import.meta.url)('gltf-validator');
/** A folder for the pictures, to look at them. */
const PICTURES = process.env.DESCANT_TEST_PICTURES;
const PAGE = `<link rel="icon" href="data:,">
<script type="importmap">{"imports": {"three": "/three/build/three.module.js"}}</script>`;

const daemon = await startDaemon();
const browser = await launchBrowser();
after(() => Promise.all([browser.close(), daemon.stop()]));

/**
 * Runs in the page: drops rays onto the model, and draws it from above and from the road.
 * @param {any} track
 */
async function inspect(track) {
  const modules = ['three', '/three/examples/jsm/loaders/GLTFLoader.js'];
  const [THREE, { GLTFLoader }] = await Promise.all(modules.map((name) => import(name)));
  const { scene } = await new GLTFLoader().loadAsync(`/v1/tracks/${track.id}.glb`);
  const vector = (/** @type {number[]} */ [x, y, z]) => new THREE.Vector3(x, z, y);
  const at = (/** @type {number} */ point) => vector(track.centerline.at(point));
  const misses = [];
  for (let point = 3; point < track.centerline.length - 1; point += 11) {
    const up = vector(track.normals[point]).normalize();
    const start = at(point).lerp(at(point + 1), 0.4).addScaledVector(up, 2);
    const ray = new THREE.Raycaster(start, up.clone().negate(), 0, 2.3);
    const hit = (/** @type {string} */ name) => ray.intersectObject(scene.getObjectByName(name))[0];
    const [road, collision, ground] = ['road', 'collision', 'ground'].map(hit);
    const sound = road && collision && road.face.normal.dot(up) > 0.9;
    if (!sound || Math.abs(road.distance - 2) > 0.3 || ground?.distance < road.distance) {
      misses.push(point);
    }
  }

  const [width, height] = [480, 300];
  const renderer = new THREE.WebGLRenderer({ preserveDrawingBuffer: true });
  renderer.setSize(3 * width, height);
  renderer.setClearColor(0xa9cdee);
  renderer.setScissorTest(true);
  const sun = new THREE.DirectionalLight(0xffffff, 2);
  sun.position.set(1, 2, 1);
  scene.add(sun, new THREE.AmbientLight(0xffffff, 1.2));
  const lift = (/** @type {number} */ point, /** @type {number} */ share) =>
    at(point).add(vector([0, 0, share * track.road_width]));
  const sight = ['loop', 'hairpin']
    .map((kind) => track.sections.find((/** @type {any} */ section) => section.kind === kind))
    .find(Boolean);
  const middle = vector([track.width / 2, track.height / 2, 0]);
  const span = Math.max(track.width, track.height);
  [
    [middle.clone().add(vector([0, 0.7 * span, 0.5 * span])), middle],
    [lift(-12, 0.3), at(10)],
    [lift(sight.from - 8, 1.2), at(sight.from + 14)],
  ].forEach(([from, to], view) => {
    const camera = new THREE.PerspectiveCamera(55, width / height, view ? 1 : 50, 5000);
    camera.position.copy(from);
    camera.lookAt(to);
    renderer.setViewport(view * width, 0, width, height);
    renderer.setScissor(view * width, 0, width, height);
    renderer.render(scene, camera);
  });
  const gl = renderer.getContext();
  const pixels = new Uint8Array(4 * 3 * width * height);
  gl.readPixels(0, 0, 3 * width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  const pole = scene.getObjectByName('grid_1');
  return {
    misses,
    names: scene.children.map((/** @type {any} */ node) => node.name),
    textured: Boolean(scene.getObjectByName('road').material.map),
    facing: pole.getWorldDirection(new THREE.Vector3()).dot(vector(track.start_grid[0].direction)),
    colours: new Set(new Uint32Array(pixels.buffer)).size,
    picture: renderer.domElement.toDataURL().split(',')[1],
  };
}

for (const style of ['circuit', 'kart', 'rally', 'stunt']) {
  test(`a ${style} track is valid glTF, with a road under its whole centre line`, async () => {
    const body = JSON.stringify({ style, seed: 3, evaluations: 50 });
    const track = await (await fetch(`${daemon.url}/v1/tracks`, { method: 'POST', body })).json();
    const file = await (await fetch(`${daemon.url}/v1/tracks/${track.id}.glb`)).arrayBuffer();
    const { issues } = await validator.validateBytes(new Uint8Array(file));
    assert.equal(issues.numErrors + issues.numWarnings, 0, JSON.stringify(issues.messages));

    const { page, errors } = await openPage(browser);
    await page.route('**/viewer', (route) => route.fulfill({ contentType: 'text/html', body: PAGE }));
    await page.route('**/three/**', (route) =>
      route.fulfill({ path: join('node_modules', new URL(route.request().url()).pathname) }),
    );
    await page.goto(`${daemon.url}/viewer`);
    const found = await page.evaluate(inspect, track);
    await page.close();
    if (PICTURES) {
      await writeFile(join(PICTURES, `${style}.png`), found.picture, 'base64');
    }
    assert.deepEqual(errors, []);
    assert.deepEqual(found.misses, []);
    const finish = `checkpoint_${track.checkpoints.length}`;
    for (const name of ['kerbs', 'barriers', 'grid_8', 'checkpoint_1', finish]) {
      assert.ok(found.names.includes(name), name);
    }
    assert.ok(found.textured);
    assert.ok(found.facing > 0.999);
    assert.ok(found.colours > 300, `${found.colours} colours`);
  });
}
