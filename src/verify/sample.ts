import type { Facts } from '../compile/facts.ts';
import { problemAt } from '../problem.ts';
import { positionOf } from '../samples/positions.ts';
import type { Sample } from '../samples/types.ts';
import { verifyDifferences } from './differences.ts';
import { verifyErrors } from './errors.ts';
import { verifyOutput } from './output.ts';
import { verifyPointers, verifyQueries } from './queries.ts';
import { merge, type Verdict } from './verdict.ts';

/** Compares what a sample claims with what the compilers found. */
export function verifySample(sample: Sample, facts: Facts): Verdict {
  const faults = facts.problems.map(({ kind, start, message }) =>
    problemAt(kind, start === undefined ? sample : positionOf(sample, start), message),
  );
  if (!facts.compiled) return { problems: faults, edits: [] };

  const silencers = facts.silencers.map(({ name, start }) =>
    problemAt('silenced-compiler', positionOf(sample, start), `\`${name}\` silences the compiler.`),
  );
  const { problems, edits } = merge([
    { problems: [...faults, ...silencers, ...verifyDifferences(sample, facts)] },
    verifyErrors(sample, facts),
    verifyQueries(sample, facts),
    verifyPointers(sample, facts),
    verifyOutput(sample, facts),
  ]);
  // Under a misspelt flag the compiler answers a question that the author did not ask.
  const canUpdate = !facts.problems.some(({ kind }) => kind === 'bad-flag');
  return { problems, edits: canUpdate ? edits.filter(({ source }) => !source.borrowed) : [] };
}
