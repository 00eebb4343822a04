import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createProgress } from '../../src/report/progress.ts';

function written(isTTY, ci, times) {
  process.env.CI = ci;
  let now = 0;
  let text = '';
  const progress = createProgress({ isTTY, write: (chunk) => (text += chunk) }, () => now);
  times.forEach((time, index) => {
    now = time;
    progress.update(index + 1, 9);
  });
  progress.clear();
  return text;
}

test('a short run shows no progress', () => assert.equal(written(true, '', [100, 900]), ''));

test('a terminal gets one line, which is erased at the end', () => {
  assert.equal(
    written(true, '', [1000, 1010, 1200]),
    '\rChecking samples: 1 of 9\rChecking samples: 3 of 9\r\u001b[K',
  );
});

test('a log, and a terminal in CI, get a plain line now and then', () => {
  const expected = 'Checking samples: 2 of 9\nChecking samples: 4 of 9\n';
  assert.equal(written(false, '', [2000, 5000, 6000, 10_000]), expected);
  assert.equal(written(true, 'true', [2000, 5000, 6000, 10_000]), expected);
});
