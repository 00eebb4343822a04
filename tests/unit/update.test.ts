import assert from 'node:assert/strict';
import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { updateFile } from '../../src/gate/update.ts';
import { brief, useGate } from '../support/gate.ts';
import { createProject, fence } from '../support/project.ts';

const root = createProject();
const { gate } = useGate({ root });
const ts = (...lines) => fence('ts', ...lines);
const run = (...lines) => fence('ts run', ...lines);
const BAD = 'const row: number = "B";';
const MESSAGE = "TS2322: Type 'string' is not assignable to type 'number'.";

async function update(text) {
  const path = join(root, 'page.md');
  writeFileSync(path, text);
  const { problems } = await updateFile(gate, path);
  return { text: readFileSync(path, 'utf8'), problems };
}

const rewrites = {
  'fills in a query': [
    ts('const o = { a: 1 };', '//    ^?'),
    ts('const o = { a: 1 };', '//    ^? const o: { a: number; }'),
  ],
  'fills in a pin': [ts(BAD, '// ^!'), ts(BAD, `// ^! ${MESSAGE}`)],
  'rewrites a message': [ts(BAD, '// ^! TS2322: Old.'), ts(BAD, `// ^! ${MESSAGE}`)],
  'turns a listed code into a pin': [ts('// @errors: 2322', BAD), ts(BAD, `//    ^! ${MESSAGE}`)],
  'keeps a listed code that does not occur': [
    ts('// @errors: 2339 2322', BAD),
    ts('// @errors: 2339', BAD, `//    ^! ${MESSAGE}`),
  ],
  'puts a new pin under the markers that are there': [
    ts('// @errors: 2322', BAD, '//    ^? const row: number'),
    ts(BAD, '//    ^? const row: number', `//    ^! ${MESSAGE}`),
  ],
  'rewrites output': [run('console.log(2); // => 1'), run('console.log(2); // => 2')],
  'shortens output': [run('console.log(1);', '// => 1', '// => 2'), run('console.log(1);', '// => 1')],
  'puts output under the statement that printed it': [
    run('const say = (n: number) => console.log(n);', '[1, 2, 3].forEach(say);', '// =>', 'say(4);', '// =>'),
    run(
      'const say = (n: number) => console.log(n);',
      '[1, 2, 3].forEach(say);',
      '// => 1',
      '// => 2',
      '// => 3',
      'say(4);',
      '// => 4',
    ),
  ],
  'writes no NUL into a page': [
    run('console.log("a\\0");', '// =>'),
    run('console.log("a\\0");', '// => a\uFFFD'),
  ],
  'pins an error that an included list covered': [
    fence('ts include a', '// @errors: 2322', BAD) + ts('// @include: a', 'const two: number = "";'),
    fence('ts include a', BAD, `//    ^! ${MESSAGE}`) +
      ts('// @include: a', 'const two: number = "";', `//    ^! ${MESSAGE}`),
  ],
  'mends included output once': [
    fence('ts run include a', 'console.log("a\\nb");', '// =>') +
      run('// @include: a', 'console.log(1);', '// =>'),
    fence('ts run include a', 'console.log("a\\nb");', '// => a', '// => b') +
      run('// @include: a', 'console.log(1);', '// => 1'),
  ],
};
for (const [name, [before, after]] of Object.entries(rewrites)) {
  test(`--update ${name}`, async () => assert.equal((await update(before)).text, after));
}

const refusals = {
  'declare a new error': [ts(BAD), ['2 unexpected-error']],
  'drop a declared error': [ts('1;', `// ^! ${MESSAGE}`), ['3 missing-error']],
  'change a pinned code': [ts(BAD, '// ^! TS2345: Old.'), ['3 wrong-code']],
  'spell out a shortened message': [ts(BAD, '// ^! TS2322: Type…'), []],
  'declare output': [run('console.log(1);'), ['2 wrong-output']],
  'drop all declared output': [run('1;', '// => 1'), ['3 wrong-output']],
  'take output from a sample that threw': [run('console.log(2);', '// => 1', 'throw 1;'), ['1 run-failed']],
  'trust a sample with a bad flag': [
    ts('// @strcit', 'let a = 1;', '//  ^?'),
    ['2 bad-flag', '4 bare-marker'],
  ],
};
for (const [name, [page, expected]] of Object.entries(refusals)) {
  test(`--update does not ${name}`, async () => {
    const { text, problems } = await update(page);
    assert.deepEqual([text, brief(problems)], [page, expected]);
  });
}

test('--update keeps a link and a mode, and leaves no other file', async () => {
  const folder = createProject({ 'real.md': ts(BAD, '// ^!') });
  chmodSync(join(folder, 'real.md'), 0o640);
  symlinkSync('real.md', join(folder, 'link.md'));
  await updateFile(gate, join(folder, 'link.md'));
  assert.ok(lstatSync(join(folder, 'link.md')).isSymbolicLink());
  assert.equal(statSync(join(folder, 'real.md')).mode & 0o777, 0o640);
  assert.match(readFileSync(join(folder, 'real.md'), 'utf8'), /TS2322/);
  assert.deepEqual(readdirSync(folder), ['link.md', 'real.md']);
});

test('--update leaves alone a file that was saved during the check', async () => {
  const path = join(createProject({ 'a.md': ts(BAD, '// ^!') }), 'a.md');
  const updating = updateFile(gate, path);
  writeFileSync(path, 'Newer text');
  await assert.rejects(updating, /edited during the check/);
  assert.equal(readFileSync(path, 'utf8'), 'Newer text');
});

test('--update is idempotent, keeps line ends and indentation, and changes only expectations', async () => {
  const stale = fc.constantFrom('', ' old', '  $& 😀');
  const outputs = fc.array(fc.constantFrom('// =>', '// => old', '// => a'), { minLength: 1, maxLength: 3 });
  const body = fc.oneof(
    stale.map((text) => ['ts', 'const seat = { row: "é$&" };', `//    ^?${text}`]),
    fc.constantFrom('', ' TS2322: old').map((text) => ['ts', '{', `\t${BAD}`, `\t// ^!${text}`, '}']),
    fc.constant(['ts', '// @errors: 2322 2339', 'const a: number = "", b: number = "";', '  a.nope;']),
    fc.constant(['ts', '// @errors: 1005', 'const open = {', '']),
    outputs.map((lines) => ['ts run', 'console.log("a\\n\\n  b");', ...lines]),
    fc
      .tuple(outputs, outputs)
      .map(([first, second]) => [
        'ts run',
        'console.log("c\\nd\\ne");',
        ...first,
        'console.log("f\\ng\\nh");',
        ...second,
      ]),
  );
  const block = fc.tuple(
    body,
    fc.constantFrom(['', ''], ['> ', '> '], ['- ', '  '], ['> 1. ', '>    ']),
    fc.constantFrom('', '  '),
  );
  const page = fc.tuple(
    fc.array(block, { minLength: 1, maxLength: 3 }),
    fc.constantFrom('\n', '\r\n'),
    fc.constantFrom('', '\uFEFF'),
  );
  const isExpectation = (line) => /\/\/\s*(\^[?!]|=>|@errors)/.test(line);

  const property = fc.asyncProperty(page, async ([blocks, ending, mark]) => {
    const lines = blocks.flatMap(([[info, ...code], [first, rest], trailing]) => [
      'Prose 😀 that stays.  ',
      '',
      `${first}\`\`\`${info}`,
      ...[...code, '```'].map((line) => rest + line + trailing),
      '',
    ]);
    const before = mark + lines.join(ending);
    const once = await update(before);
    assert.deepEqual(once.problems, []);
    assert.equal((await update(once.text)).text, once.text);

    const after = once.text.split(ending);
    assert.ok(after.every((line) => !/[\r\n]/.test(line)));
    assert.deepEqual(
      after.filter((it) => !isExpectation(it)),
      before.split(ending).filter((it) => !isExpectation(it)),
    );
    const marginOf = (line) => /^[\s>]*/.exec(line)[0];
    after.forEach(
      (line, index) => isExpectation(line) && assert.equal(marginOf(line), marginOf(after[index - 1])),
    );
  });
  await fc.assert(property, { seed: 2, numRuns: 150 });
});
