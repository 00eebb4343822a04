/** Times whole processes of `shapebook check` beside stock twoslash. Usage: npm run bench -- [corpus] [--runs 3] */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { modulePath } from '../src/package-info.ts';
import { messageOf } from '../src/problem.ts';
import { measure, type Measurement } from './measure.ts';
import { median } from './median.ts';
import { readWorkload, stockSamples, writeCopy } from './workload.ts';

const COPIES = 10;
const BOOK = 'content';

/** The book also has its three compilers timed, and a corpus its growth. */
async function benchmark(folder: string, runs: number, scratch: string): Promise<void> {
  const isBook = folder === BOOK;
  const workload = await readWorkload(folder);
  const [pages, cache, many, samples] = ['pages', 'cache', 'many', 'samples.json'].map((name) =>
    join(scratch, name),
  ) as [string, string, string, string];
  writeFileSync(samples, JSON.stringify(stockSamples(workload)));
  for (let copy = 0; copy < COPIES && !isBook; copy++)
    writeCopy(workload, join(many, String(copy)), (file, sample) => `copy ${copy} of ${file}.${sample}`);
  const firstFile = workload.sources.findIndex(({ page }) => page.samples.length > 0);

  const command = [modulePath('cli/main'), 'check'];
  const check = (path: string, program = command): Promise<Measurement> =>
    measure([...program, path, '--cache-dir', cache, ...(workload.markedOnly ? ['--marked-only'] : [])]);
  const checkCold = (path: string, program = command): Promise<Measurement> => {
    rmSync(cache, { recursive: true, force: true });
    return check(path, program);
  };
  const cases: Record<string, () => Promise<Measurement>> = {
    'Stock twoslash': () => measure([join(import.meta.dirname, 'stock-twoslash.ts'), samples]),
    'Cold check': () => (writeCopy(workload, pages, () => undefined), checkCold(pages)),
    'Nothing changed': () => check(pages),
    'One sample edited': () => (
      writeCopy(workload, pages, (file, sample) =>
        file === firstFile && sample === 0 ? 'edited' : undefined,
      ),
      check(pages)
    ),
    'Cold, with all hovers': () => checkCold(pages, [join(import.meta.dirname, 'all-hovers.ts')]),
    ...(isBook
      ? { 'Cold, on three compilers': () => checkCold(pages, [...command, '--compilers', '5.9,7']) }
      : { [`${COPIES} times the samples`]: () => checkCold(many) }),
  };

  // Rounds take the cases in turn, so that a slow spell of the machine falls on all of them.
  const results = new Map(Object.keys(cases).map((name) => [name, [] as Measurement[]]));
  for (let round = 1; round <= runs; round++) {
    console.error(`Round ${round} of ${runs}`);
    for (const [name, run] of Object.entries(cases)) results.get(name)?.push(await run());
  }

  const secondsOf = (name: string): number => median(results.get(name)?.map(({ seconds }) => seconds) ?? []);
  const round = (value: number, digits: number): number => Number(value.toFixed(digits));
  console.log(
    `${isBook ? 'The book' : folder}: ${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}; medians of ${runs}`,
  );
  console.table(
    Object.fromEntries(
      [...results].map(([name, all]) => [
        name,
        {
          seconds: round(secondsOf(name), 2),
          'times as fast as stock': round(secondsOf('Stock twoslash') / secondsOf(name), 2),
          'time against cold': round(secondsOf(name) / secondsOf('Cold check'), 2),
          'peak MB': Math.round(median(all.map(({ megabytes }) => megabytes))),
        },
      ]),
    ),
  );
  for (const [name, all] of results) console.log(`${name}: ${all[0]?.summary}`);
}

const scratch = mkdtempSync(join(tmpdir(), 'shapebook-bench-'));
try {
  const { values, positionals } = parseArgs({
    options: { runs: { type: 'string', default: '3' } },
    allowPositionals: true,
  });
  if (!/^[1-9]\d*$/.test(values.runs))
    throw new Error(`--runs takes a whole number above 0, not "${values.runs}".`);
  for (const folder of new Set([BOOK, ...positionals]))
    await benchmark(folder, Number(values.runs), mkdtempSync(join(scratch, 'run-')));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
