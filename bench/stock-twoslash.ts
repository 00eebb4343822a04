/** The peer in the benchmark: one twoslasher, and a plain loop over samples that have been extracted for it. */
import { readFileSync } from 'node:fs';
import { createRequire, enableCompileCache } from 'node:module';
import type * as twoslash from 'twoslash';

// It loads the compiler as the command does: with Node's bytecode cache, and by `require`, which is faster.
enableCompileCache();
const { createTwoslasher } = createRequire(import.meta.url)('twoslash') as typeof twoslash;
const samples = JSON.parse(readFileSync(process.argv[2] ?? '', 'utf8')) as {
  code: string;
  language: string;
}[];
const run = createTwoslasher();
let hovers = 0;
let rejected = 0;
for (const { code, language } of samples) {
  try {
    hovers += run(code, language).hovers.length;
  } catch {
    rejected++;
  }
}
console.log(`${samples.length} samples, ${hovers} hovers, ${rejected} rejected`);
