import { isSilenced, type Facts, type SecondOpinion } from '../compile/facts.ts';
import { matchesVersion, shortVersion } from '../compile/project/versions.ts';
import { problemAt, type PageProblem } from '../problem.ts';
import { FLAG_LINE } from '../samples/notation.ts';
import { locateError, positionAt } from '../samples/positions.ts';
import type { Difference, Sample } from '../samples/types.ts';

type Errors = SecondOpinion['errors'];

/** One line of a sample on which another compiler differs from the main one, or is declared to. */
export interface LineComparison {
  version: string;
  index: number;
  main: Errors;
  other: Errors;
  declared?: Difference;
}

function spell(codes: number[]): string {
  return (
    codes
      .toSorted((a, b) => a - b)
      .map((code) => `TS${code}`)
      .join(' ') || 'none'
  );
}

function spellErrors(errors: Errors): string {
  return spell(errors.map(({ code }) => code));
}

export function compareCompilers(sample: Sample, facts: Facts): LineComparison[] {
  // An error in the options belongs to no code, so it is placed on the first flag.
  const flagIndex = Math.max(
    0,
    sample.lines.findIndex(({ text }) => FLAG_LINE.test(text)),
  );
  const indexOf = ({ start }: Errors[number]): number =>
    start === undefined ? flagIndex : locateError(sample, start).index;
  return facts.opinions.flatMap(({ version, errors: reported }) => {
    const errors = reported.filter((error) => !isSilenced(facts, error));
    const declarations = sample.differences.filter(({ compiler }) => matchesVersion(compiler, version));
    const indexes = new Set([
      ...[...facts.errors, ...errors].map(indexOf),
      ...declarations.map(({ target }) => target),
    ]);
    return [...indexes].flatMap((index) => {
      const main = facts.errors.filter((it) => indexOf(it) === index);
      const other = errors.filter((it) => indexOf(it) === index);
      const declared = declarations.filter(({ target }) => target === index);
      if (declared.length > 0) return declared.map((it) => ({ version, index, main, other, declared: it }));
      return spellErrors(main) === spellErrors(other) ? [] : { version, index, main, other };
    });
  });
}

export function verifyDifferences(sample: Sample, facts: Facts): PageProblem[] {
  return compareCompilers(sample, facts).flatMap(({ version, index, main, other, declared }) => {
    const actual = other.map(({ code, text }) => `TS${code}: ${text.split('\n')[0]}`).join('\n') || 'none';
    if (!declared) {
      const start = (other[0] ?? main[0])?.start;
      const position = positionAt(
        sample,
        start === undefined ? { index, character: 0 } : locateError(sample, start),
      );
      const label = shortVersion(version);
      const message = `TypeScript ${version} reports other errors on this line. To declare that: // ^~ ${label}: ${spellErrors(other)}`;
      return problemAt('compiler-difference', position, message, { expected: spellErrors(main), actual });
    }
    if (spellErrors(main) === spellErrors(other)) {
      return problemAt(
        'stale-difference',
        declared,
        `TypeScript ${version} agrees with the main compiler on the line above.`,
      );
    }
    if (spell(declared.codes) === spellErrors(other)) return [];
    const message = `TypeScript ${version} does not report the declared errors on the line above.`;
    return problemAt('stale-difference', declared, message, { expected: spell(declared.codes), actual });
  });
}
