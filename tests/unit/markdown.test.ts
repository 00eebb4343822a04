import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { check as checkFiles } from '../../src/index.ts';
import { readOutline } from '../../src/samples/outline.ts';
import { brief, useGate } from '../support/gate.ts';
import { createProject, fence } from '../support/project.ts';

const { check, problems } = useGate();
const BAD = 'const row: number = "B";';
const FALSE = fence('ts', BAD);
const indent = (prefix) => FALSE.replace(/^(?=.)/gm, prefix);

const places = {
  'a list': [`1. Step\n\n${indent('   ')}`, 4],
  'a quote': [indent('> '), 2],
  'a list indented by a tab': [`- Step\n\n${indent('\t')}`, 4],
  'an aside': [`:::note\n${FALSE}:::\n`, 3],
  'a folded section': [`<details>\n\n${FALSE}\n</details>\n`, 4],
  'a footnote': [`Text[^1]\n\n[^1]: Note\n\n${indent('    ')}`, 6],
  tildes: [`~~~ts\n${BAD}\n~~~\n`, 2],
  'a longer fence': [`\`\`\`\`\`ts\n${BAD}\n\`\`\`\`\`\`\n`, 2],
  'capital letters': [fence('TypeScript', BAD), 2],
  'ranges against the language': [fence('ts{1}', BAD), 2],
  'a space before the language': [fence(' ts', BAD), 2],
  'a no-break space after the language': [fence('ts\u00a0twoslash', BAD), 2],
  'front matter': [`---\ntitle: A\n---\n${FALSE}`, 5],
  'no line end at the end': [FALSE.trim(), 2],
  'MDX tabs': [`<Tabs>\n  <TabItem label="a">\n${indent('    ')}  </TabItem>\n</Tabs>\n`, 4, 'page.mdx'],
};
for (const [name, [page, line, file]] of Object.entries(places)) {
  test(`a fence is found with ${name}`, async () =>
    assert.deepEqual(await problems(page, file), [`${line} unexpected-error`]));
}

const faults = {
  'a fence shown inside a longer one': [`\`\`\`\`md\n${FALSE}\`\`\`\`\n`, []],
  'a fence in indented code': [`Text\n\n${indent('    ')}`, ['3 unchecked-sample']],
  'quotes nested very deep': [`${'>'.repeat(5000)} a\n`, []],
  'an unclosed fence': ['Text\n\n```ts\n1;\n', ['3 unclosed-fence']],
  'an unclosed empty fence': ['```ts', ['1 unclosed-fence']],
  'a fence closed by too few backticks': ['````ts\n1;\n```\n', ['1 unclosed-fence']],
  'a fence cut off by the end of its quote': ['> ```ts\n> 1;\n\nText\n', ['1 unclosed-fence']],
  'a fence that swallows the next': [`\`\`\`sh\nls\n\n${FALSE}`, ['1 unclosed-fence']],
  'broken YAML': [
    `---\ntitle: A\ndescription: a: b\n---\n${FALSE}`,
    ['3 bad-front-matter', '6 unexpected-error'],
  ],
  'broken TOML': ['+++\ntitle = \n+++\n', ['2 bad-front-matter']],
  'unclosed front matter': ['---\ntitle: A\n\nText\n', ['1 bad-front-matter']],
  'broken MDX': ['Text\n\nA {1 +} b\n', ['3 bad-markdown'], 'page.mdx'],
};
for (const [name, [page, expected, file]] of Object.entries(faults)) {
  test(name, async () => assert.deepEqual(await problems(page, file), expected));
}

const CLEAN = `---\ntitle: Seats 🎭\n---\n\n${fence(
  'ts run',
  '// @noUnusedParameters',
  '// @errors: 2339',
  'function seat(label: string) {',
  '    const face = "🎭", row = 4;',
  '    //                 ^? const row: 4',
  '    return face + row.nope;',
  '}',
  'console.log(seat(""));',
  '// => 🎭undefined',
)}`;
const saved = {
  CRLF: CLEAN.replaceAll('\n', '\r\n'),
  CR: CLEAN.replaceAll('\n', '\r'),
  'a byte-order mark': `\uFEFF${CLEAN}`,
  'trailing spaces': CLEAN.replaceAll('\n', '  \n'),
  tabs: CLEAN.replace(/^ {4}/gm, '\t'),
  'tabs in the code alone': CLEAN.replace(/^ {4}(?!\/)/gm, '\t'),
};
for (const [name, page] of Object.entries({ nothing: CLEAN, ...saved })) {
  test(`the verdict is the same with ${name}`, async () =>
    assert.deepEqual(await problems(page), ['7 unpinned-error', '8 unexpected-error']));
}

test('a no-break space is named, with its place', async () => {
  const [problem] = (await check(fence('ts', 'const\u00a0row = 4;'))).problems;
  assert.deepEqual([problem.kind, problem.line, problem.column], ['invisible-character', 2, 6]);
  assert.match(problem.message, /no-break space \(U\+00A0\)/);
});

test('a file that cannot be read as UTF-8 is refused with the cause, and the others are checked', async () => {
  const root = createProject({
    'a latin.md': Buffer.from('Text\n\ncafé\n', 'latin1'),
    'b wide.md': Buffer.from(`\uFEFF${FALSE}`, 'utf16le'),
    'c unmarked.md': Buffer.from(FALSE, 'utf16le'),
    'e folder/é 🎭.md': FALSE,
  });
  symlinkSync('nowhere', join(root, 'd gone.md'));
  const { problems } = await checkFiles({ root, paths: ['.'], cache: false });
  assert.deepEqual(brief(problems), [
    '3 unreadable-file',
    '1 unreadable-file',
    '1 unreadable-file',
    '1 unreadable-file',
    '2 unexpected-error',
  ]);
  assert.deepEqual(
    problems.map(({ message }) => /Windows-1252|UTF-16|ENOENT|TS2322/.exec(message)[0]),
    ['Windows-1252', 'UTF-16', 'UTF-16', 'ENOENT', 'TS2322'],
  );
  assert.equal(problems.at(-1).file, 'e folder/é 🎭.md');
});

test('every line of a fence maps back to its place in the file', () => {
  const codeLine = fc.stringMatching(/^[ \t]{0,3}[a-z>é-][a-z =;>"😀]{0,12}$/u);
  const container = fc.constantFrom(['', ''], ['> ', '> '], ['- ', '  '], ['> 1. ', '>    '], ['  ', '  ']);
  const block = fc.tuple(
    container,
    fc.constantFrom('```', '~~~', '`````'),
    fc.array(codeLine, { maxLength: 4 }),
  );
  const property = fc.property(
    fc.array(block, { maxLength: 4 }),
    fc.constantFrom('\n', '\r\n'),
    (blocks, ending) => {
      const raw = blocks.flatMap(([[first, rest], rule, lines]) => [
        'Text 😀',
        '',
        `${first}${rule}ts`,
        ...[...lines, rule].map((it) => rest + it),
        '',
      ]);
      const { fences, problems } = readOutline(raw.join(ending), false);
      assert.deepEqual(problems, []);
      assert.deepEqual(
        fences.map(({ lines }) => lines.map(({ text }) => text.trim())),
        blocks.map(([, , lines]) => lines.map((it) => it.trim())),
      );
      for (const { text, line, column } of fences.flatMap(({ lines }) => lines)) {
        assert.equal(raw[line - 1].slice(column - 1 + text.search(/\S/)), text.trimStart());
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});
