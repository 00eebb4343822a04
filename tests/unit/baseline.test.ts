import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { formatBaseline, parseBaseline } from '../../src/gate/baseline/file.ts';
import { salvageEntries } from '../../src/gate/baseline/salvage.ts';
import { writeBaseline } from '../../src/gate/baseline/write.ts';
import { brief, useGate } from '../support/gate.ts';
import { createProject, fence, shapebook, writeFiles } from '../support/project.ts';

const FILE = 'shapebook-baseline.json';
const BAD = 'const row: number = "B";';
const ts = (...lines) => fence('ts', ...lines);
const OLD = [
  ts(BAD),
  ts('nope;', 'let a = 1;', '//  ^? let a: string'),
  ts('book(row: 1): void'),
  fence('ts nocheck', '1;'),
  ts('1;'),
];

const root = createProject({ 'page.md': '' });
const { gate, check } = useGate({ root });
writeBaseline(root, [await check(OLD.join(''))]);
gate.refresh();

const cases = {
  'nothing changed': [OLD, []],
  'prose is added and the samples are reordered': [['# Seats\n\n', ...OLD.toReversed()], []],
  'a sample is edited around its problem': [OLD.with(0, ts('1;', `  ${BAD}`)), []],
  'a sample with problems gets another': [OLD.with(0, ts(BAD, 'row.nope;')), ['3 unexpected-error']],
  'a sample gets the same problem again': [
    OLD.with(1, ts('nope;', 'let a = 1;', '//  ^? let a: string', 'nope;')),
    ['8 unexpected-error'],
  ],
  'a new sample has the very same wrong line': [[ts('1;', BAD), ...OLD], ['3 unexpected-error']],
  'a false claim becomes false in another way': [
    OLD.with(1, ts('nope;', 'let a = [1];', '//  ^? let a: string')),
    ['7 wrong-type'],
  ],
  'a fragment, which hides its other problems, is edited': [
    OLD.with(2, ts('book(row: 1): void', BAD)),
    ['10 unexpected-error'],
  ],
};
for (const [name, [parts, expected]] of Object.entries(cases)) {
  test(`under a baseline, ${name}`, async () =>
    assert.deepEqual(brief((await check(parts.join(''))).problems), expected));
}

test('a sample with an accepted problem does not count as checked', async () => {
  assert.deepEqual(
    [...(await check(OLD.join(''))).unchecked].sort((a, b) => a - b),
    [1, 4, 9, 12],
  );
});

test('an entry that is no longer needed is reported at its line', async () => {
  const [unused, ...rest] = (await check(OLD.slice(1).join(''))).baseline.unused;
  assert.deepEqual([unused.file, unused.kind, rest], [FILE, 'stale-baseline', []]);
  assert.match(readFileSync(join(root, FILE), 'utf8').split('\n')[unused.line - 1], /TS2322/);
});

test('a damaged baseline is refused with its cause', () => {
  const sound = readFileSync(join(root, FILE), 'utf8');
  for (const [text, cause] of [
    ['', /not valid JSON/],
    [sound.slice(0, 99), /not valid JSON/],
    [sound.replace('  "files', '<<<<<<< ours\n  "files'), /json:3 is damaged: it holds a merge conflict/],
    ['null', /"version"/],
    ['{ "version": 1, "files": [] }', /"files"/],
    [sound.replace('"kind"', '"sort"'), /json:4 is damaged: each entry for page\.md/],
    ['{ "version": 2 }', /version 2.*Upgrade/],
  ])
    assert.throws(() => parseBaseline(text), cause);
});

test('mending a merge conflict from one page keeps the entries of the others', async () => {
  const entry = (source) => JSON.stringify({ kind: 'k', message: 'm', source, sample: 's' });
  const project = createProject({
    'a.md': '',
    'b.md': '',
    [FILE]: [
      ...['{', '"version": 1,', '"files": {', '"a.md": ['],
      ...['<<<<<<< ours', entry('ours'), '],', '"b.md": [', entry('b')],
      ...['=======', entry('theirs'), '>>>>>>> theirs', ']', '}', '}'],
    ].join('\r\n'),
  });
  writeBaseline(project, [await check(ts('1;'))]);
  const kept = [...parseBaseline(readFileSync(join(project, FILE), 'utf8'))];
  assert.deepEqual(
    kept.map(([file, entries]) => `${file} ${entries.map(({ source }) => source)}`),
    ['a.md ours,theirs', 'b.md b'],
  );
});

test('any entries are read back as they were written, whatever their order', () => {
  const text = fc.string({ unit: 'binary' });
  const entries = fc.array(
    fc.record({ kind: text, message: text, source: text, sample: text }, { noNullPrototype: true }),
    { minLength: 1 },
  );
  const property = fc.property(
    fc.uniqueArray(fc.tuple(fc.oneof(text, fc.constant('__proto__')), entries), {
      selector: ([file]) => file,
    }),
    (pages) => {
      const written = formatBaseline(new Map(pages));
      assert.equal(
        formatBaseline(new Map(pages.toReversed().map(([file, list]) => [file, list.toReversed()]))),
        written,
      );
      assert.deepEqual(salvageEntries(written), parseBaseline(written));
      for (const [file, list] of pages)
        assert.deepEqual(new Set(parseBaseline(written).get(file)), new Set(list));
    },
  );
  fc.assert(property, { seed: 6, numRuns: 50 });
});

test('the command writes a baseline, keeps other pages in it, and never passes on a damaged one', () => {
  const project = createProject({ 'a.md': ts(BAD), 'b.md': ts(BAD) });
  const run = (...args) => shapebook(project, 'check', ...args);
  assert.equal(run('.', '--update-baseline').status, 0);
  assert.equal(run('a.md', '--update-baseline').status, 0);
  assert.match(run('.', '--strict').stdout, /0 errors, 0 warnings\. The baseline accepts 2 problems\./);

  rmSync(join(project, 'b.md'));
  assert.deepEqual([run('.').status, run('.', '--strict').status], [0, 1]);
  writeFiles(project, { [FILE]: '{' });
  assert.deepEqual(
    [run('.').status, run('.', '--update-baseline').status, run('.', '--strict').status],
    [2, 0, 0],
  );
  writeFiles(project, { [FILE]: '{ "version": 2 }' });
  assert.deepEqual(
    [run('.', '--update-baseline').status, readFileSync(join(project, FILE), 'utf8')],
    [2, '{ "version": 2 }'],
  );
});
