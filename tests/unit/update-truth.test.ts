import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { updateFile } from '../../src/gate/update.ts';
import { useGate } from '../support/gate.ts';
import { createProject } from '../support/project.ts';

const root = createProject({ 'hall.ts': 'export const open = () => ({ rows: 3 });' });
const { gate } = useGate({ root });

/** True samples. What their claims say is known here, apart from the gate. */
const SAMPLES = [
  [
    '```ts',
    'import { open } from "./hall";',
    'const hall = open();',
    '//    ^? const hall: {',
    '//         rows: number;',
    '//       }',
    '```',
  ],
  [
    '```ts',
    'const row = 4, gap = "a  b";',
    '//    ^? const row: 4',
    '//             ^? const gap: "a  b"',
    '```',
  ],
  [
    '```ts',
    'const row: number = "B";',
    "//    ^! TS2322: Type 'string' is not assignable to type 'number'.",
    'let sold = row > 1; // ^? boolean',
    '```',
  ],
  [
    '```ts run',
    'setTimeout(() => console.log("late")); // => late',
    'console.log("early"); // => early',
    '```',
  ],
  ['```ts run', 'console.log(1);', '// => 1', 'console.log("2\\n3");', '// => 2', '// => 3', '```'],
];
const CORRUPTIONS = [
  (line, n) => line.replace(/^\/\/ +\^/, `//${' '.repeat(n)}^`),
  (line) => line.replace(/(\/\/.*)\b(number|boolean|4)\b/, '$1symbol'),
  (line) => line.replace(/\/\/ => .*/, '// => stale'),
  (line) => line.replace('"./hall"', '"./gone"'),
  (line) => line.replace(/^const row\b/, 'const row?'),
  (line) => line.replace(/^(\/\/.*)"a {2}b"/, '$1"a b"'),
  (line) => line.replace(/^console\.log\(1\)/, 'missing()'),
];

const words = (lines) => lines.map((line) => line.replace(/^\/\/\s*/, '// ')).sort();

test('after --update on a corrupted page, every claim is true or reported', async () => {
  const damage = fc.array(fc.tuple(fc.constantFrom(...CORRUPTIONS), fc.nat(24), fc.nat(7)), {
    minLength: 1,
    maxLength: 4,
  });
  const seen = { mended: 0, reported: 0 };
  const property = fc.asyncProperty(fc.constantFrom(...SAMPLES), damage, async (truth, blows) => {
    const corrupted = blows.reduce(
      (lines, [corrupt, n, from]) =>
        lines.map((line, index) => (index >= from % 3 ? corrupt(line, n) : line)),
      truth,
    );
    const path = join(root, 'page.md');
    writeFileSync(path, corrupted.join('\n'));
    const { problems, wasUpdated } = await updateFile(gate, path);
    const after = readFileSync(path, 'utf8').split('\n');

    // Each line that --update wrote is one of the true page's, whether or not problems remain.
    const known = words([...truth, ...corrupted]);
    assert.deepEqual(
      words(after).filter((line) => !known.includes(line)),
      [],
    );
    if (problems.length === 0) assert.deepEqual(words(after), words(truth));
    if (problems.length > 0) seen.reported++;
    else if (wasUpdated) seen.mended++;
  });
  await fc.assert(property, { seed: 5, numRuns: 300 });
  assert.ok(seen.mended > 30 && seen.reported > 20, JSON.stringify(seen));
});
