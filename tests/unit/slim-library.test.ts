import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { findMainCompiler } from '../../src/compile/compilers.ts';
import { staysInItsFile } from '../../src/compile/engine/slim-library.ts';
import { compile, tryCompile } from '../../src/compile/worker.ts';
import { createProject } from '../support/project.ts';

const context = { compiler: findMainCompiler(), root: createProject(), round: 0 };

/** Whether the slim library answered. If so, it must have answered as the whole one does. */
function isAnswered(code) {
  const task = { ...context, request: { code, language: 'ts', run: false } };
  const slim = staysInItsFile(task.request) && tryCompile(task);
  if (slim) assert.deepEqual(slim, compile(task), code);
  return Boolean(slim);
}

const SELF_CONTAINED = [
  'console.log([1].at(0), new Map().keys().map(String), Promise.all([1]), new Uint8Array().slice);',
  'const all = [3, 1].reduce((a, b) => a + b, "").replace(/a/, 1);',
  'function greet(name: string, event: { length: 1 }) { return name + event.length; }',
  'interface Window { top: 1 } declare const view: Window; view.nope;',
  'new Intl.NumberFormat().formatToParts(1n); Temporal.Now; Iterator.from([1]).drop("");',
  'const mode = Math.random() ? "open" : "closed"; let other: "x" = mode;',
];
const NEEDS_THE_DOM = [
  'document.title;',
  'name;',
  'const size = { length };',
  'let target: EventTarget;',
  'let value: WebAssembly.Module;',
  'interface Event {} new Event("a");',
  'documnet;',
  'let a: HTMLElemnt;',
  'globalThis.document;',
  'declare global { interface Window { a: 1 } }',
  '// @ts-expect-error\nstatus;',
  '// @moduleDetection: legacy\nlet top = 1;',
  '// @lib: es5\n[1].at(0);',
  '// @target: es2015\n[1].at(0);',
  'with ({}) { origin; }',
];

test('a sample that needs no more than the console gets the same facts from the slim library', () => {
  assert.deepEqual(
    SELF_CONTAINED.filter((code) => !isAnswered(code)),
    [],
  );
});

test('a sample that could reach the DOM is left to the whole library', () => {
  assert.deepEqual(NEEDS_THE_DOM.filter(isAnswered), []);
});

test('whatever the slim library answers, in any mix and order, the whole one agrees with', () => {
  const lines = fc.array(fc.constantFrom(...SELF_CONTAINED, ...SELF_CONTAINED, ...NEEDS_THE_DOM), {
    minLength: 1,
    maxLength: 3,
  });
  const answers = fc.sample(lines, { seed: 3, numRuns: 120 }).map((mix) => isAnswered(mix.join('\n')));
  assert.ok(answers.filter(Boolean).length > 10);
});
