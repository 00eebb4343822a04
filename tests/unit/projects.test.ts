import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Gate } from '../../src/gate/gate.ts';
import { check as checkFiles, formatReport } from '../../src/index.ts';
import { brief, useGate } from '../support/gate.ts';
import { createProject, fence, repository, writeFiles } from '../support/project.ts';

const ts = (...lines) => fence('ts', ...lines);

const workspace = createProject({
  'packages/seats/package.json': '{ "name": "seats", "types": "index.d.ts" }',
  'packages/seats/index.d.ts':
    'export function book(row: number): string; export interface Seat { row: number } export default 1;',
  'packages/docs/package.json': '{ "name": "@hall/docs", "types": "src/index.ts" }',
  'packages/docs/src/index.ts': 'export const rows = 3;',
  'packages/app/tsconfig.json':
    '{ "compilerOptions": { "types": ["venue"], "verbatimModuleSyntax": true, "noUnusedLocals": true }, "include": ["src"] }',
  'packages/app/node_modules/@types/venue/index.d.ts': 'declare const venue: "hall";',
  'packages/app/src/env.d.ts': 'declare const BUILD: number; declare module "*.svg";',
  'packages/app/src/extend.ts': 'export {}; declare global { interface Window { hall: 1 } }',
  'packages/app/src/broken.ts': 'export const secret: number = "";',
});
const root = join(workspace, 'packages/docs');
mkdirSync(join(root, 'node_modules'));
symlinkSync(join(workspace, 'packages/seats'), join(root, 'node_modules/seats'), 'junction');
for (const name of ['typescript-5.9', 'typescript-7'])
  symlinkSync(join(repository, 'node_modules', name), join(root, 'node_modules', name), 'junction');

const prelude = [
  'import * as seats from "seats";',
  'import one, { book, type Seat } from "seats";',
  'const price = 12;',
  'interface Ticket { seat: Seat }',
].join('\n');
const { gate, check, problems } = useGate({
  root,
  tsconfig: '../app/tsconfig.json',
  prelude,
  compilers: ['5.9', '7'],
});

const cases = {
  "a tsconfig's types and ambient files": [ts('import "./a.svg";', 'venue.at(BUILD + window.hall);'), []],
  'its other modules add nothing': [ts('secret;'), ['2 unexpected-error']],
  'a sibling package is named from the root': [
    ts(
      '(await import("seats")).nope;',
      `// ^! TS2339: Property 'nope' does not exist on type 'typeof import("../seats/index")'.`,
    ),
    [],
  ],
  "the prelude's imports, values and types": [
    ts(
      'export const ticket: Ticket = { seat: { row: one } satisfies Seat };',
      'seats.book(price) + book(1);',
      '//         ^? const price: 12',
    ),
    [],
  ],
  "a sample's own names win": [
    ts(
      'import { default as book } from "seats";',
      'const price = "free";',
      'export type Ticket = [typeof book, typeof price];',
    ),
    [],
  ],
  "lines stay the page's": [ts('1;', 'book("B");'), ['3 unexpected-error']],
  'the prelude in several files': [
    ts('// @filename: deep/a.ts', 'export const a = price;', '// @filename: b.ts', 'price.nope;'),
    ['5 unexpected-error'],
  ],
};
for (const [name, [page, expected]] of Object.entries(cases))
  test(name, async () => assert.deepEqual(await problems(page), expected));

test('a new ambient file is seen', async () => {
  assert.deepEqual(await problems(ts('LATER;')), ['2 unexpected-error']);
  writeFiles(workspace, { 'packages/app/src/deep/later.d.ts': 'declare const LATER: 1;' });
  gate.refresh();
  assert.deepEqual(brief((await check(ts('LATER;'))).problems), []);
});

const plain = useGate({ root, prelude: 'const price = 12;', compilerOptions: { noCheck: true } });

test('`compilerOptions` cannot turn the check off', async () =>
  assert.deepEqual(await plain.problems(ts('price.nope;')), ['2 unexpected-error']));

test('a package can import itself by name, and a sample that runs has the prelude', async () => {
  assert.deepEqual(
    await plain.problems(ts('import { rows } from "@hall/docs";', 'const three: 3 = rows;')),
    [],
  );
  assert.deepEqual(await plain.problems(fence('ts run', 'console.log(price); // => 12')), []);
});

test('a prelude that does not compile is one error, before any sample', async () => {
  const { check } = useGate({ root, prelude: '1;\nimport { a } from "nowhere";' });
  await assert.rejects(
    check(ts('1;')),
    /^SetupError: Line 2 of the prelude does not compile: TS2307.*build it/,
  );
});

test('an option that the compiler refuses is one error, which no baseline can accept', async () => {
  const { check } = useGate({ root, compilerOptions: { types: ['absent'] } });
  await assert.rejects(check(ts('1;')), /^SetupError: In `compilerOptions`: TS2688.*'absent'\. Install/);
});

test('a folder stands for its tsconfig, and a root must exist', () => {
  assert.match(new Gate({ root, tsconfig: '../app' }).tsconfig, /packages\/app\/tsconfig\.json$/);
  assert.throws(() => new Gate({ root, tsconfig: 'src' }), /There is no tsconfig at "src"/);
  assert.throws(() => new Gate({ root: join(root, 'absent') }), /^SetupError: There is no folder/);
});

test('an imported partial is checked, what is skipped is counted, and annotations start at the repository', async (t) => {
  const top = createProject({
    'site/docs/a.mdx': `import Part from "../parts/part.mdx";\n\n${fence('ts nocheck', '1;')}`,
    'site/parts/part.mdx': ts('import "left-pad";'),
    '.pnp.cjs': '',
  });
  const report = await checkFiles({ root: join(top, 'site'), paths: ['docs'], cache: false });
  const { GITHUB_WORKSPACE = '' } = process.env;
  t.after(() => Object.assign(process.env, { GITHUB_WORKSPACE }));
  process.env.GITHUB_WORKSPACE = top;
  assert.match(
    formatReport(report, 'github'),
    /^::error file=site\/parts\/part\.mdx,line=2,.*::site\/parts\/part\.mdx:2:8 TS2882[^]*in 2 files.* Skipped 1 sample\.$/m,
  );
});

test("Plug'n'Play is named as the cause of a missing package", async () => {
  writeFiles(workspace, { '.pnp.cjs': '' });
  assert.match(
    (await plain.check(ts('import pad from "left-pad";'))).problems[0].advice,
    /nodeLinker: node-modules/,
  );
});

test('a compiler outside the supported range is refused in one sentence', () => {
  for (const version of ['5.7.3', '7.0.2', '8.0.0']) {
    const project = createProject({
      'node_modules/other/package.json': JSON.stringify({ name: 'typescript', version }),
    });
    assert.throws(
      () => new Gate({ root: project, compilers: ['other'] }),
      /cannot be compared: Shapebook supports 5\.8 to 6, and 7 from 7\.1 on\.$/,
    );
  }
});

test('a version names a supported compiler where one is installed, and no other is recommended', () => {
  const project = createProject({
    'package.json': '{ "devDependencies": { "old": "*", "new": "*" } }',
    'node_modules/old/package.json': '{ "name": "typescript", "version": "5.7.3" }',
    'node_modules/new/package.json': '{ "name": "typescript", "version": "5.8.3" }',
  });
  const find = (label) => new Gate({ root: project, compilers: [label] }).compilers[1];
  assert.equal(find('5'), '5.8.3');
  assert.throws(() => find('4'), /TypeScript 4 cannot be compared/);
  assert.throws(() => find('7'), /is not installed/);
});
