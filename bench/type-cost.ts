// Measures how long `extends` and `&` take to check, and writes the figures that content/choosing/cost.mdx shows.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir, type } from 'node:os';
import { join } from 'node:path';
import {
  BASES,
  buildChains,
  buildModels,
  CHAINED_TYPES,
  FORMS,
  MEMBERS_PER_TYPE,
  PARENTS_PER_MODEL,
  writeProgram,
  type Form,
} from './hierarchies.ts';
import { median } from './median.ts';

interface Compiler {
  version: string;
  tsc: string;
}

interface Counts {
  types: number;
  symbols: number;
  instantiations: number;
  /** TypeScript 7 does not report it. */
  assignabilityCacheSize: number | null;
}

interface Reading {
  checkMs: number;
  totalMs: number;
  counts: Counts;
}

/** One program in both forms, on one compiler. */
interface Trial {
  workload: string;
  size: number;
  compiler: Compiler;
  projects: Record<Form, string>;
  readings: Record<Form, Reading[]>;
}

interface Spread {
  median: number;
  min: number;
  max: number;
}

interface Result extends Record<Form, { checkMs: Spread; totalMs: Spread; counts: Counts }> {
  workload: string;
  size: number;
  compiler: string;
}

/** Odd, so that the median is a time that was measured. */
const RUNS = 5;

const WORKLOADS = [
  { name: 'chains', build: buildChains, sizes: [5, 20, 40, 80], isUsed: true },
  { name: 'models', build: buildModels, sizes: [250, 1000], isUsed: true },
  { name: 'unused', build: buildChains, sizes: [80], isUsed: false },
];

// The smallest standard library, itself unchecked, so that the check time is the program's own.
const COMPILER_OPTIONS = { strict: true, noEmit: true, lib: ['es5'], types: [], skipLibCheck: true };

/** By path, because every installed release claims `node_modules/.bin/tsc`. */
function findCompiler(name: string): Compiler {
  const directory = join(import.meta.dirname, '..', 'node_modules', name);
  const { version } = JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8')) as {
    version: string;
  };
  return { version, tsc: join(directory, 'bin', 'tsc') };
}

function byForm<T>(make: (form: Form) => T): Record<Form, T> {
  return { extends: make('extends'), intersection: make('intersection') };
}

function writeProject(directory: string, program: string): string {
  mkdirSync(directory);
  writeFileSync(join(directory, 'program.ts'), program);
  writeFileSync(
    join(directory, 'tsconfig.json'),
    JSON.stringify({ compilerOptions: COMPILER_OPTIONS, files: ['program.ts'] }),
  );
  return directory;
}

function prepareTrials(root: string, compilers: Compiler[]): Trial[] {
  return WORKLOADS.flatMap(({ name, build, sizes, isUsed }) =>
    sizes.flatMap((size) => {
      const shapes = build(size);
      const projects = byForm((form) =>
        writeProject(join(root, `${name}-${size}-${form}`), writeProgram(shapes, form, isUsed)),
      );
      return compilers.map((compiler): Trial => ({
        workload: name,
        size,
        compiler,
        projects,
        readings: byForm(() => []),
      }));
    }),
  );
}

function parseDiagnostics(output: string): Reading {
  const find = (label: string): number | null => {
    const digits = new RegExp(`^${label}: +([\\d.]+)`, 'm').exec(output)?.[1];
    return digits === undefined ? null : Number(digits);
  };
  const get = (label: string): number =>
    find(label) ?? assert.fail(`Expected a "${label}" line, got:\n${output}`);
  return {
    checkMs: Math.round(get('Check time') * 1000),
    totalMs: Math.round(get('Total time') * 1000),
    counts: {
      types: get('Types'),
      symbols: get('Symbols'),
      instantiations: get('Instantiations'),
      assignabilityCacheSize: find('Assignability cache size'),
    },
  };
}

function compile({ tsc, version }: Compiler, project: string): Reading {
  const args = [tsc, '--project', project, '--extendedDiagnostics', '--pretty', 'false'];
  const { error, status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (error) throw error;
  if (status !== 0)
    throw new Error(`Expected ${project} to compile on TypeScript ${version}, got:\n${stdout}${stderr}`);
  return parseDiagnostics(stdout);
}

/** The forms run back to back and take turns to go first, so that a slow spell favours neither. */
function measure(trials: Trial[]): void {
  for (let run = 1; run <= RUNS; run++) {
    console.error(`Run ${run} of ${RUNS}`);
    for (const { compiler, projects, readings } of trials) {
      for (const form of run % 2 === 1 ? FORMS : FORMS.toReversed()) {
        readings[form].push(compile(compiler, projects[form]));
      }
    }
  }
}

function spreadOf(values: number[]): Spread {
  return { median: median(values), min: Math.min(...values), max: Math.max(...values) };
}

function summarise({ workload, size, compiler, readings }: Trial): Result {
  const figures = byForm((form) => {
    const all = readings[form];
    const { counts } = all[0]!;
    for (const reading of all) assert.deepEqual(reading.counts, counts);
    return {
      checkMs: spreadOf(all.map(({ checkMs }) => checkMs)),
      totalMs: spreadOf(all.map(({ totalMs }) => totalMs)),
      counts,
    };
  });
  return { workload, size, compiler: compiler.version, ...figures };
}

const compilers = ['typescript', 'typescript-7'].map(findCompiler);
const root = mkdtempSync(join(tmpdir(), 'type-cost-'));
try {
  const trials = prepareTrials(root, compilers);
  // A discarded run brings each compiler into the disk cache.
  for (const { compiler, projects } of trials.slice(0, compilers.length)) compile(compiler, projects.extends);
  measure(trials);

  const report = {
    runs: RUNS,
    compilers: compilers.map(({ version }) => version),
    machine: {
      cpu: cpus()[0]?.model.trim() ?? 'unknown',
      cores: availableParallelism(),
      system: type(),
      node: process.versions.node,
    },
    generator: {
      membersPerType: MEMBERS_PER_TYPE,
      chainedTypes: CHAINED_TYPES,
      bases: BASES,
      parentsPerModel: PARENTS_PER_MODEL,
    },
    results: trials.map(summarise),
  };
  writeFileSync(join(import.meta.dirname, 'type-cost.json'), `${JSON.stringify(report, null, 2)}\n`);
  console.table(
    report.results.map(({ workload, size, compiler, ...figures }) => ({
      workload,
      size,
      compiler,
      ...byForm((form) => {
        const { median, min, max } = figures[form].checkMs;
        return `${median} ms (${min}–${max})`;
      }),
    })),
  );
} finally {
  rmSync(root, { recursive: true, force: true });
}
