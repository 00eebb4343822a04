import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { useGate } from '../support/gate.ts';
import { repository } from '../support/project.ts';

const { check } = useGate();
const LESSONS = [
  'naming/classes-as-types.md',
  'building/member-conflicts.md',
  'open/declaration-merging.md',
  'builds/events.md',
];
const PIN = /^\s*\/\/\s*\^! TS/;
const QUERY = /^\s*\/\/\s*\^\? /;
const OUTPUT = /^\s*\/\/ => /;
const OPENING = /^```ts( run)?$/;
const BAD = 'const drifted: number = "";';

/** Each replaces the first line that matches. The problem is expected this many lines below it. */
const corruptions = {
  'an undeclared error': [OPENING, (line) => [line, BAD], 'unexpected-error', 1],
  'an error in hidden lines': [OPENING, (line) => [line, BAD, '// ---cut---'], 'unexpected-error', 1],
  'an error in another file': [
    OPENING,
    (line) => [line, '// @filename: other.ts', BAD, '// @filename: index.ts'],
    'unexpected-error',
    2,
  ],
  'a pinned error that does not occur': [
    OPENING,
    (line) => [line, '0;', '// ^! TS2322: Type…'],
    'missing-error',
    2,
  ],
  'a pin too many': [PIN, (line) => [line, line], 'missing-error', 1],
  'a listed error that does not occur': [OPENING, (line) => [line, '// @errors: 1234'], 'missing-error', 1],
  'another code': [PIN, (line) => [line.replace(/TS\d+/, 'TS1234')], 'wrong-code', 0],
  'another message': [PIN, (line) => [line.replace(': ', ': Not ')], 'wrong-message', 0],
  'another type': [QUERY, (line) => [`${line}[]`], 'wrong-type', 0],
  'other output': [OUTPUT, (line) => [`${line}!`], 'wrong-output', 0],
  'an exception': [/^```ts run/, (line) => [line, 'JSON.parse("{");'], 'run-failed', 1],
  'a marker that points at nothing': [
    QUERY,
    (line) => [line.replace('^', `${' '.repeat(90)}^`)],
    'dangling-marker',
    0,
  ],
  'a marker that cannot be parsed': [PIN, (line) => [line.replace('TS', '')], 'bad-marker', 0],
  'an unknown flag': [OPENING, (line) => [line, '// @strcit'], 'bad-flag', 1],
  'a fence that is never closed': [OPENING, (line) => [`\`${line}`], 'unclosed-fence', 0],
};

const lessons = LESSONS.map((name) => readFileSync(join(repository, 'content', name), 'utf8').split('\n'));

test('the lessons pass as they are', async () => {
  for (const lines of lessons) assert.deepEqual((await check(lines.join('\n'))).problems, []);
});

for (const [name, [pattern, corrupt, kind, offset]] of Object.entries(corruptions)) {
  test(`a lesson with ${name} fails at that line`, async () => {
    const suitable = lessons.filter((lines) => lines.some((line) => pattern.test(line)));
    assert.ok(suitable.length >= 2, 'too few of the lessons have such a line');
    for (const lines of suitable) {
      const index = lines.findIndex((line) => pattern.test(line));
      const { problems } = await check(lines.toSpliced(index, 1, ...corrupt(lines[index])).join('\n'));
      const found = problems
        .filter(({ severity }) => severity === 'error')
        .map((it) => `${it.line} ${it.kind}`);
      assert.ok(found.includes(`${index + 1 + offset} ${kind}`), `line ${index + 1}: ${found}`);
    }
  });
}
