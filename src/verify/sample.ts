import type { Facts } from '../compile/facts.ts';
import { finding } from '../problem.ts';
import { positionOf } from '../samples/positions.ts';
import type { Sample } from '../samples/types.ts';
import { verifyDifferences } from './differences.ts';
import { verifyErrors } from './errors.ts';
import { verifyOutput } from './output.ts';
import { verifyPointers, verifyQueries } from './queries.ts';
import { merge, type Verdict } from './verdict.ts';

/** Compares what a sample claims with what the compilers found. */
export function verifySample(sample: Sample, facts: Facts): Verdict {
  const faults = facts.faults.map(({ kind, start, message }) =>
    finding(kind, start === undefined ? sample : positionOf(sample, start), message),
  );
  if (!facts.compiled) return { findings: faults, edits: [] };

  const silencers = facts.silencers.map(({ name, start }) =>
    finding('silenced-compiler', positionOf(sample, start), `\`${name}\` silences the compiler.`),
  );
  const { findings, edits } = merge([
    { findings: [...faults, ...silencers, ...verifyDifferences(sample, facts)] },
    verifyErrors(sample, facts),
    verifyQueries(sample, facts),
    verifyPointers(sample, facts),
    verifyOutput(sample, facts),
  ]);
  // Under a misspelt flag the compiler answers a question that the author did not ask.
  const canUpdate = !facts.faults.some(({ kind }) => kind === 'bad-flag');
  return { findings, edits: canUpdate ? edits.filter(({ source }) => !source.borrowed) : [] };
}
