import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useGate } from '../support/gate.ts';
import { fence } from '../support/project.ts';

const { check, problems } = useGate();
const ts = (...lines) => fence('ts', ...lines);
const BAD = 'const row: number = "B";';
const PIN = "// ^! TS2322: Type 'string' is not assignable to type 'number'.";
const TWO = 'const a: number = "", b: number = "";';

const cases = {
  'a true query': [ts('const row = 4;', '//    ^? const row: 4'), []],
  'a query with other spacing': [ts('const o = { a: 1 };', '//    ^?  const o: {  a: number; }'), []],
  'a false query': [ts('const row = 4;', '//    ^? const row: number'), ['3 wrong-type']],
  'a query that is only the start of the type': [
    ts('const row = 45;', '//    ^? const row: 4'),
    ['3 wrong-type'],
  ],
  'a bare query': [ts('const row = 4;', '//    ^?'), ['3 bare-marker']],
  'a query at a keyword': [ts('const row = 4;', '// ^? const row: 4'), ['3 dangling-marker']],
  'a query past the end of its line': [
    ts('1;', '//       ^? const row: 4', 'const row = 4;'),
    ['3 dangling-marker'],
  ],
  'a query on the first line': [ts('// ^? x', 'const x = 1;'), ['2 dangling-marker']],
  'a query in hidden code': [
    ts('const row = 4;', '//    ^? const row: 4', '// ---cut---', 'row;'),
    ['3 dangling-marker'],
  ],
  'a query with hovers turned off': [
    ts('// @noStaticSemanticInfo', 'const row = 4;', '//    ^? const row: 5'),
    ['4 wrong-type'],
  ],
  'a query beside showEmit': [
    ts('// @showEmit', 'const row = 4;', '//    ^? const row: 5'),
    ['4 wrong-type'],
  ],
  'showEmit of a file without JSX, when JSX is preserved': [
    ts('// @jsx: preserve', '// @showEmit', '1;'),
    [],
  ],
  'showEmit of preserved JSX': [fence('tsx', '// @jsx: preserve', '// @showEmit', '1;'), []],
  'a marker after code': [ts('const row = 4; // ^? const row: 5'), ['2 wrong-type']],
  'marker text in a string': [ts('const a = "// ^? x", b = "// => 1", c = "// @ts-ignore";'), []],
  'a query without its space': [ts('const row = 4;', '//    ^?const row: 4'), ['3 bad-marker']],
  'a true pin': [ts(BAD, PIN), []],
  'a pin under a blank line and a comment': [ts(BAD, '', '// Refused:', PIN), []],
  'a shortened pin': [ts(BAD, "// ^! TS2322: Type 'string' is…"), []],
  'a shortened pin that is false': [ts(BAD, "// ^! TS2322: Type 'boolean'…"), ['3 wrong-message']],
  'a pin shortened to nothing': [ts(BAD, '// ^! TS2322: …'), ['3 bare-marker']],
  'a pin that is only the start of the message': [
    ts(BAD, "// ^! TS2322: Type 'string'"),
    ['3 wrong-message'],
  ],
  'a pin with another code': [ts(BAD, PIN.replace('2322', '2345')), ['3 wrong-code']],
  'a pin whose error has gone': [ts('const row: number = 4;', PIN), ['3 missing-error']],
  'a pin whose error has moved': [ts(BAD, 'row;', PIN), ['2 unexpected-error', '4 missing-error']],
  'a pin with nothing above it': [ts(PIN, 'export {};'), ['2 dangling-marker']],
  'a pin that cannot be parsed': [ts(BAD, '// ^! 2322 wrong'), ['2 unexpected-error', '3 bad-marker']],
  'a bare pin': [ts(BAD, '// ^!'), ['3 bare-marker']],
  'a bare pin without an error': [ts('1;', '// ^!'), ['3 missing-error']],
  'one pin for two errors': [ts(TWO, PIN), ['2 unexpected-error']],
  'two pins for two errors': [ts(TWO, PIN, PIN), []],
  'two pins for one error': [ts(BAD, PIN, PIN), ['4 missing-error']],
  'a loose pin before an exact one': [
    ts('const a: number = "", b: number = true;', '// ^! TS2322: Type…', PIN),
    [],
  ],
  'a query stacked under a pin': [ts(BAD, PIN, '//    ^? const row: number'), []],
  'an error at the very end': [ts('const o = {', "// ^! TS1005: '}' expected."), []],
  'an undeclared error': [ts('1;', BAD), ['3 unexpected-error']],
  'an error in hidden lines': [ts(BAD, '// ---cut---', '1;'), ['2 unexpected-error']],
  'an error after a cut': [ts('1;', '// ---cut-after---', BAD), ['4 unexpected-error']],
  'an error in another file': [
    ts('// @filename: a.ts', BAD, '// @filename: b.ts', '// ---cut---', '1;'),
    ['3 unexpected-error'],
  ],
  'a declaration error': [
    ts('// @declaration', 'export const A = class { private a = 1 };'),
    ['3 unexpected-error'],
  ],
  'a listed error': [ts('// @errors: 2322', BAD), ['2 unpinned-error']],
  'a listed error that is pinned too': [ts('// @errors: 2322', BAD, PIN), []],
  'a listed error that does not occur': [ts('// @errors: 2322 2339', BAD, PIN), ['2 missing-error']],
  'an error beside a listed one': [
    ts('// @errors: 2322', BAD, 'row.nope;'),
    ['2 unpinned-error', '4 unexpected-error'],
  ],
  'a list that cannot be parsed': [ts('// @errors: many', '1;'), ['2 bad-marker']],
  'an unknown flag, and the error after it': [ts('// @strcit', BAD), ['2 bad-flag', '3 unexpected-error']],
  'a flag with a wrong value': [
    ts('// @target: es1', '// @strict: flase', '// @lib'),
    ['2 bad-flag', '3 bad-flag', '4 bad-flag'],
  ],
  'options that do not go together': [ts('1;', '// @emitDecoratorMetadata'), ['3 bad-flag']],
  'a flag that takes effect': [ts('// @strict: false', 'function f(x) {}'), []],
  'an unmatched cut': [ts('1;', '// ---cut-start---', '2;'), ['3 bad-notation']],
  'two files of one name': [ts('// @filename: a.ts', '2;', '// @filename: a.ts', '1;'), ['4 bad-notation']],
  'a file that twoslash skips': [ts('// @filename: a.mts', BAD), ['3 unexpected-error']],
  'an error that skipLibCheck hides in a declaration file': [
    ts('1;', '// @filename: a.d.ts', 'declare const fine: 1;', 'declare const seat: Nope;'),
    ['5 unchecked-sample'],
  ],
  'the same error without skipLibCheck': [
    ts('// @skipLibCheck: false', '// @filename: a.d.ts', 'declare const seat: Nope;'),
    ['4 unexpected-error'],
  ],
  'a sound declaration file that uses another file': [
    ts(
      '// @filename: a.ts',
      'export type Row = 1;',
      '// @filename: b.d.ts',
      'declare const row: import("./a").Row;',
    ),
    [],
  ],
  completions: [ts('// @errors: 2339', '"".to', '//  ^|'), ['2 unpinned-error']],
  'no completions': [ts('const zzq = 1; zzq;', '//           ^|'), ['3 dangling-marker']],
  'a highlight': [ts('const row = 4;', '//    ^^^ the name'), []],
  'a highlight past the end': [ts('1;', '//       ^^^'), ['3 dangling-marker']],
  'output outside a run fence': [ts('console.log(1);', '// => 2'), ['3 unchecked-output']],
  nocheck: [fence('ts nocheck', BAD), ['1 unchecked-sample']],
  'nocheck inside a title': [fence('ts title="a nocheck b"', BAD), ['2 unexpected-error']],
  '@noErrors': [ts('// @noErrors', BAD), ['2 silenced-compiler']],
  '@noErrors: false': [ts('// @noErrors: false', BAD), ['3 unexpected-error']],
  '@noErrorValidation': [ts('// @noErrorValidation', BAD), ['2 silenced-compiler']],
  '@noErrorValidation: false': [ts('// @noErrorValidation: false', BAD), ['3 unexpected-error']],
  '@noErrorsCutted': [ts('// @noErrorsCutted', BAD, '// ---cut---', '1;'), ['2 silenced-compiler']],
  '@noCheck': [ts('// @noCheck', BAD), ['2 silenced-compiler']],
  '@ts-nocheck': [ts('// @ts-nocheck', BAD), ['2 silenced-compiler']],
  '@ts-ignore': [ts('1;', '/* @ts-ignore */', BAD), ['3 silenced-compiler']],
  '@ts-expect-error': [ts('// @ts-expect-error', BAD), []],
  'TSX against installed types': [
    fence('tsx', '// @jsx: react-jsx', 'const link = <a href={4} />;'),
    ['3 unexpected-error'],
  ],
  'a hover on a JSX tag': [fence('tsx', '// @jsx: react-jsx', 'const box = <div />;'), []],
  'JavaScript that is not marked': [fence('js', 'let = ;'), []],
  'JavaScript that is marked': [fence('js twoslash', '// @checkJs', '"".nope;'), ['3 unexpected-error']],
  'a file named from the root or the folder': [
    ts('// @filename: ./a.ts', BAD, '// @filename: /src/b.ts', 'import "../a";', BAD),
    ['3 unexpected-error', '6 unexpected-error'],
  ],
  'a file named outside the sample': [ts('// @filename: ../a.ts', '1;'), ['2 bad-notation']],
  'a file without an extension': [ts('// @filename: example', BAD), ['2 unchecked-sample']],
  'a query with several carets': [ts('const row = 4;', '//    ^^^? const row: 5'), ['3 bad-marker']],
  'an indented list of errors': [ts('  // @errors: 2322', '1;'), ['2 missing-error']],
  'an empty fence': [ts(), []],
  'an include': [
    fence('ts include a', 'const row = 4;') + ts('// @include: a', '// ---cut---', 'const b: 4 = row;'),
    [],
  ],
  'a part of an include': [
    fence('twoslash include a', 'const x = 1;', '// - one', BAD) + ts('// @include: a-one', 'x;'),
    [],
  ],
  'an error that comes with an include': [
    fence('twoslash include a', BAD) + ts('// @include: a'),
    ['2 unexpected-error'],
  ],
  'a pin that comes with an include': [fence('ts include a', BAD, PIN) + ts('// @include: a'), []],
  'a missing include': [ts('1;', '// @include: a'), ['3 bad-include']],
  'a cycle of includes': [
    fence('ts include a', '// @include: b') + fence('ts include b', '// @include: a'),
    ['2 bad-include', '5 bad-include'],
  ],
};

for (const [name, [page, expected]] of Object.entries(cases)) {
  test(name, async () => assert.deepEqual(await problems(page), expected));
}

test('a problem points at the offending code, or at the marker, and sets expected against actual', async () => {
  const { problems } = await check(
    `> - ${ts(BAD, '//    ^? const row: string').trim().replaceAll('\n', '\n>   ')}\n`,
  );
  assert.deepEqual(
    problems.map(({ line, column, expected, actual }) => [line, column, expected, actual]),
    [
      [2, 11, undefined, undefined],
      [3, 11, 'const row: string', 'const row: number'],
    ],
  );
});

test('types name no folder of the machine', async () => {
  const files = ['// @filename: a.ts', 'export const a = 1;', '// @filename: b.ts'];
  const { problems } = await check(ts(...files, '(await import("./a")).nope;'));
  assert.equal(problems[0].message, `TS2339: Property 'nope' does not exist on type 'typeof import("a")'.`);
});
