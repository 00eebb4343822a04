import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useGate } from '../support/gate.ts';
import { fence } from '../support/project.ts';

const { gate, problems } = useGate();
const ts = (...lines) => fence('ts', ...lines);

const pairs = {
  'a file': [ts('// @filename: a.ts', 'export const a = 1;'), ts('import { a } from "./a";')],
  'a file of a sample that failed': [
    ts('// @filename: a.ts', 'export const a = 1;', '// @showEmit', '// @showEmittedFile: no.js'),
    ts('import "./a";'),
  ],
  'a global': [ts('declare global { var leaked: 1 }'), ts('leaked;')],
  'a member merged into the standard library': [
    ts('declare global { interface Array<T> { leaked: T } }', '[1].leaked;'),
    ts('[1].leaked;'),
  ],
  'a script': [
    ts('// @moduleDetection: legacy', 'interface Window { leaked: 1 }', 'window.leaked;'),
    ts('window.leaked;'),
  ],
  'an option': [ts('// @strict: false', 'function f(x) {}'), ts('function f(x) {}')],
  'a library': [ts('/// <reference lib="webworker" />', 'FileReaderSync;'), ts('FileReaderSync;')],
  'an augmented package': [
    ts('import "react";', 'declare module "react" { const leaked: 1 }'),
    ts('import { leaked } from "react";'),
  ],
  'an option under which a package was parsed': [
    ts(
      '// @module: commonjs',
      '// @moduleDetection: legacy',
      '// @strict: false',
      'import { useRef } from "react";',
      'useRef<Date>(null).current.getDay();',
    ),
    ts('import { useRef } from "react"; useRef<Date>(null).current.getDay();'),
  ],
  'the globals of an imported package': [ts('import "express";', 'process.env;'), ts('process.env;')],
};

for (const [name, [source, probe]] of Object.entries(pairs)) {
  test(`${name} does not reach the next sample`, async () => {
    // One at a time, so that all go to the same worker.
    for (const page of [probe, source, probe]) {
      gate.refresh();
      const found = await problems(page);
      if (page === probe) assert.deepEqual(found, ['2 unexpected-error']);
      else assert.equal(found.length > 0, name.includes('failed'));
    }
  });
}
