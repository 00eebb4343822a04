import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { Scheduler } from '../../src/compile/scheduler.ts';

/** Runs the tasks, and returns the kinds that each worker had to warm up to. */
async function warmUps(maxLanes, counts) {
  const scheduler = new Scheduler(maxLanes);
  const lanes = new Set();
  const busy = new Set();
  const tasks = Object.entries(counts).flatMap(([kind, count]) => Array(count).fill(kind));
  await Promise.all(
    tasks.map(async (kind) => {
      const lane = await scheduler.acquire(kind);
      assert.ok(!busy.has(lane), 'a worker got two tasks at once');
      lanes.add(lane);
      busy.add(lane);
      await setImmediate();
      busy.delete(lane);
      scheduler.release(lane);
    }),
  );
  return [...lanes].map(({ kinds }) => [...kinds].join(''));
}

test('a few samples start one worker', async () => assert.deepEqual(await warmUps(8, { a: 20 }), ['a']));
test('many samples use every core', async () =>
  assert.deepEqual(await warmUps(3, { a: 500 }), ['a', 'a', 'a']));
test('each kind of work stays with its worker', async () =>
  assert.deepEqual(await warmUps(2, { a: 30, b: 2 }), ['a', 'b']));
test('one worker does every kind', async () =>
  assert.deepEqual(await warmUps(1, { a: 2, b: 2, c: 2 }), ['abc']));
