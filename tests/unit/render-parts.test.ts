import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';
import { typeTokens } from '../../src/protocol/type-tokens.ts';
import { CodeHighlighter } from '../../src/render/highlighter.ts';
import { decorate } from '../../src/render/hosted/decorate.ts';
import { moveLineRanges } from '../../src/render/hosted/line-ranges.ts';
import { highlighter } from '../support/render.ts';

const SEEDED = { seed: 1, numRuns: 200 };

test('line ranges follow their lines, and nothing else in the options moves', () => {
  // Lines 1, 2 and 5 are gone, and an included line follows line 3.
  const origins = [3, undefined, 4, 6].map((written, index) => ({ written, visible: index + 1 }));
  const cases = {
    'ins={4} del={3,6}': 'ins={3} del={1,4}',
    'collapse={1-5}': 'collapse={1-3}',
    'collapse={5-6} mark={1-2}': 'collapse={4-4}',
    '{2} {"A, 1}":6}': '{2} {"A, 1}":4}',
    'twoslash title="{4} twoslash" /a{4}/ startLineNumber={4}':
      'title="{4} twoslash" /a{4}/ startLineNumber={4}',
    'own={name} mark={6-999999999}': 'own={name} mark={4-4}',
  };
  for (const [meta, moved] of Object.entries(cases)) assert.equal(moveLineRanges(meta, origins), moved);
});

const drawn = (...lines) =>
  h(
    'div',
    lines.map((text) => h('div.ec-line', h('div.code', h('span', { style: 'a' }, text)))),
  );

test('a hover keeps its name however the drawn lines were dropped, trimmed and indented', () => {
  const line = fc.record({
    ours: fc.constantFrom('', '\t', '    '),
    theirs: fc.constantFrom('', '  '),
    isDropped: fc.boolean(),
    comment: fc.constantFrom('', ' // [!code focus]'),
  });
  fc.assert(
    fc.property(fc.array(line, { maxLength: 12 }), (lines) => {
      const block = drawn(
        ...lines.flatMap(({ theirs, isDropped }, at) => (isDropped ? [] : `${theirs}let  n${at} = 1;`)),
      );
      const plans = lines.map(({ ours, comment }, at) => ({
        text: `${ours}let\tn${at} = 1;${comment}`,
        ranges: [{ start: ours.length + 4, end: ours.length + 4 + `n${at}`.length, hover: at }],
        notes: [h('i')],
      }));
      decorate(block, plans);
      const html = toHtml(block);
      assert.deepEqual(
        [...html.matchAll(/<span style="a" data-hover="(\d+)">(.*?)</g)].map((it) => it.slice(1)),
        lines.flatMap(({ isDropped }, at) => (isDropped ? [] : [[`${at}`, `n${at}`]])),
      );
      assert.equal(html.split('<i>').length - 1, lines.length, 'no note is lost');
    }),
    SEEDED,
  );
});

test('a line that a plugin has rewritten gets no hover', () => {
  const block = drawn('const price = other;');
  decorate(block, [{ text: 'const price = total;', ranges: [{ start: 14, end: 19, hover: 0 }], notes: [] }]);
  assert.doesNotMatch(toHtml(block), /data-hover/);
});

test('a line that is met again is coloured for where it now stands', async () => {
  const parts = ['/*', '*/', 'const a = `', '`;', 'interface A {', '}', 'a: b;', '', 'f(', ');'];
  const samples = fc.sample(fc.array(fc.constantFrom(...parts), { maxLength: 8 }), SEEDED);
  const colourAll = (using, all) =>
    all.map((lines) =>
      using.colour(
        lines.map((text) => ({ text })),
        'ts',
      ),
    );
  assert.deepEqual(
    colourAll(highlighter, samples),
    colourAll(await CodeHighlighter.create(), samples.toReversed()).toReversed(),
  );

  const [, first, , second] = highlighter.colour(
    [{ text: '' }, { text: 'let a;' }, { text: '/*', change: 'removed' }, { text: 'let a;' }],
    'ts',
  );
  assert.equal(first, second, 'it is tokenised once, and a removed line does not colour the next');
});

test('a type is coloured by the part that each name plays, and loses no text', () => {
  const show = (text) =>
    typeTokens(text)
      .map((it) => (typeof it === 'string' ? it : `${it[1][3]}[${it[0]}]`))
      .join('');
  assert.equal(
    show('(method) Box<T>.get<K>(type?: "a:", n: 1): K'),
    'c[(method)] t[Box]<t[T]>.f[get]<t[K]>(type?: s["a:"], n: c[1]): t[K]',
  );
  assert.equal(
    show('const is: (größe: A) => größe is keyof B'),
    'k[const] f[is]: (größe: t[A]) => größe k[is] k[keyof] t[B]',
  );
  const text = fc.string({ unit: fc.constantFrom(...'a1 :(<>)"`\\/*\n😀') });
  fc.assert(
    fc.property(
      text,
      (it) =>
        typeTokens(it)
          .map((token) => (typeof token === 'string' ? token : token[0]))
          .join('') === it,
    ),
    SEEDED,
  );
});
