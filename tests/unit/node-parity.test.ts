/** What a `run` sample prints in the build, and through the browser's loader, against plain Node on real files. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { format } from 'node:util';
import fc from 'fast-check';
import ts from 'typescript';
import { createConsole } from '../../src/client/workers/console.ts';
import { toModuleFunction } from '../../src/client/workers/module-functions.ts';
import { runModuleFunctions } from '../../src/client/workers/module-loader.ts';
import { factsOf } from '../../src/gate/checked-page.ts';
import { useGate } from '../support/gate.ts';
import { createProject, execute, fence } from '../support/project.ts';

const { check } = useGate();
const NAMES = ['main', 'left', 'right'];

const statement = (own, other) =>
  fc.subarray(
    [
      `try { console.log("${own} sees", ${other}.count); } catch (error) { console.log(error.name); }`,
      `console.log(${other}.hoisted(), typeof this);`,
      `console.log(Object.isSealed(${other}), "shared" in ${other});`,
      `try { Object.assign(${other}, { count: 9 }); } catch (error) { console.log(error.name); }`,
      `await null; console.log("${own} resumed");`,
      `Promise.resolve().then(() => console.log("${own} queued"));`,
      `console.log(whoAmI());`,
      `bump(); console.log(live);`,
    ],
    { minLength: 1, maxLength: 3 },
  );

const file = (own) =>
  fc
    .constantFrom(...NAMES.filter((it) => it !== own && (own !== 'main' || it === 'left')))
    .chain((other) =>
      fc
        .tuple(
          statement(own, other),
          fc.constantFrom('', `export * from "./${other}.mjs";`, 'export default class {}'),
        )
        .map(([lines, extra]) =>
          [
            `import * as ${other} from "./${other}.mjs";`,
            `import { self as whoAmI, add as bump, count as live } from "./${other}.mjs";`,
            ...(own === 'main'
              ? ['import "./right.mjs";', 'import old, { rows } from "./old.cjs";', 'console.log(old, rows);']
              : []),
            'export let count = 1;',
            `export function hoisted() { return "${own}"; }`,
            'export function self() { return typeof this; }',
            'export function add() { count++; }',
            ...lines,
            extra,
          ].join('\n'),
        ),
    );

async function inBrowserLoader(modules) {
  const printed = [];
  const log = (...values) => printed.push(format(...values));
  const evaluate = (source) => new Function('console', 'return eval(arguments[1])')({ log }, source);
  const threw = await runModuleFunctions(
    modules.map((it) => toModuleFunction(ts, it)),
    evaluate,
  ).then(
    () => false,
    () => true,
  );
  await new Promise(setImmediate);
  return { printed, threw };
}

test('modules that import each other print and throw as they do in Node', async () => {
  const outcomes = new Set();
  for (const texts of fc.sample(fc.tuple(...NAMES.map(file)), { seed: 4, numRuns: 30 })) {
    const files = {
      ...Object.fromEntries(NAMES.map((name, index) => [`${name}.mjs`, texts[index]])),
      'old.cjs': 'exports.rows = typeof this;',
    };
    const checked = await check(
      fence('js run', ...Object.entries(files).map(([name, text]) => `// @filename: ${name}\n${text}`)),
    );
    const { run, modules } = factsOf(checked)(checked.page.samples[0]);
    const { stdout, status } = execute(process.execPath, ['main.mjs'], { cwd: createProject(files) });
    const node = { printed: stdout.split('\n').slice(0, -1), threw: status !== 0 };
    const source = JSON.stringify(files, null, 1).replaceAll('\\n', '\n');
    outcomes.add(node.threw);
    // Once a program has thrown, what its queued callbacks still print is a race with the end of the process.
    const settled = ({ printed, threw }) => ({
      printed: threw ? printed.filter((it) => !/queued|resumed/.test(it)).slice(0, 1) : printed,
      threw,
    });
    assert.deepEqual(settled({ printed: run.printed, threw: !!run.failure }), settled(node), source);
    assert.deepEqual(settled(await inBrowserLoader(modules)), settled(node), source);
  }
  assert.equal(outcomes.size, 2, 'the programs should both finish and throw');
});

test("an error whose stack is Firefox's or WebKit's prints its message", (t) => {
  const { prepareStackTrace } = Error;
  t.after(() => (Error.prepareStackTrace = prepareStackTrace));
  const printed = [];
  const error = () =>
    Object.assign(new RangeError('no such row'), { stack: 'book@sample:index.ts:2:9\n@runner.js:1:5\n' });
  createConsole((text) => printed.push(text)).log(error(), 'after');
  createConsole((text) => printed.push(text)).log({ held: error() });
  assert.deepEqual(printed, ['RangeError: no such row after', '{\n  held: RangeError: no such row\n}']);
});
