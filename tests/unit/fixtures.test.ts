/**
 * Each file in tests/fixtures/pages is a test. A comment such as `<!-- expect: 2 wrong-type, 3 bad-flag -->` lists
 * the problems that follow it, by line, with the next line as 0. The page may have no others.
 * Each file in tests/fixtures/updates must become its `.updated.md` under --update, or without one stay as it is.
 */
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { updateFile } from '../../src/gate/update.ts';
import { brief, useGate } from '../support/gate.ts';
import { createProject, fence, repository } from '../support/project.ts';

const { gate, check, problems } = useGate();
const [pages, updates] = ['pages', 'updates'].map((name) => join(repository, 'tests/fixtures', name));

async function update(text) {
  const path = join(createProject(), 'page.md');
  writeFileSync(path, text);
  const checked = await updateFile(gate, path);
  return { text: readFileSync(path, 'utf8'), problems: brief(checked.problems) };
}

for (const name of readdirSync(pages)) {
  test(name, async () => {
    const text = readFileSync(join(pages, name), 'utf8');
    const expected = text
      .split('\n')
      .flatMap((line, index) =>
        [...(/expect: .*/.exec(line)?.[0].matchAll(/(\d+) ([a-z-]+[a-z])/g) ?? [])].map(
          ([, offset, kind]) => `${index + 2 + Number(offset)} ${kind}`,
        ),
      );
    assert.deepEqual(await problems(text, name), expected);
  });
}

for (const name of readdirSync(updates).filter((it) => !it.includes('.updated.'))) {
  test(`--update on ${name}`, async () => {
    const before = readFileSync(join(updates, name), 'utf8');
    const path = join(updates, name.replace('.md', '.updated.md'));
    const { text, problems } = await update(before);
    assert.equal(text, existsSync(path) ? readFileSync(path, 'utf8') : before);
    assert.equal(problems.length === 0, existsSync(path), String(problems));
  });
}

test('a long type is compared whole, and its cut form holds with a warning', async () => {
  const members = (odd) =>
    Array.from({ length: 90 }, (_, n) => `member${n}: ${n === 70 ? odd : 'number'};`).join(' ');
  const page = (odd, claim) =>
    fence('ts', `declare const wide: { ${members(odd)} };`, `//            ^? ${claim}`);
  const { compilations } = await check(page('number', ''));
  const cut = [...compilations.values()][0].facts.claimed[0].text.replace(/\s+/g, ' ');
  const whole = `const wide: { ${members('number')} }`;
  assert.match(cut, /\.\.\. \d+ more \.\.\./);
  assert.deepEqual(await problems(page('number', cut)), ['3 cut-type']);
  assert.deepEqual(await problems(page('string', whole)), ['3 wrong-type']);
  assert.deepEqual(await update(page('number', cut)), { text: page('number', whole), problems: [] });
});

test('a caret that misses is shown where it belongs', async () => {
  const [{ message }] = (
    await check(fence('ts', 'const 座席番号 = 1, row = 2;', '//                    ^? const row: 2'))
  ).problems;
  assert.ok(message.endsWith('\nconst 座席番号 = 1, row = 2;\n//              ^?'), message);
});

test('advice names what mends the cause', async () => {
  const adviceFor = async (...lines) => (await check(fence('ts', ...lines))).problems[0].advice;
  assert.match(await adviceFor('process.exit();'), /`\/\/ @types: node`/);
  assert.deepEqual(await problems(fence('ts', '// @types: node', 'process.exit();')), []);
  assert.match(await adviceFor('const seat = { ... };'), /fragment/);
});
