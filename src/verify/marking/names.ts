import type { Renaming } from '../../compile/engine/syntax/own-names.ts';
import { withChecks } from '../../samples/exercises.ts';
import { codeOf } from '../../samples/positions.ts';
import type { Rubric } from '../../samples/rubric.ts';
import type { Sample, SourceLine } from '../../samples/types.ts';

export function wordsOf(code: string): Set<string> {
  return new Set(code.match(/[\p{ID_Continue}$]+/gu));
}

/** An answer and the checks as one program, in which each sees only the names of the other that it is meant to. */
export async function joinApart(
  answer: SourceLine[],
  { checks, asked, taken }: Rubric,
  rename: (renaming: Renaming) => Promise<string>,
): Promise<{ attempt: Sample; restoreNames(text: string): string }> {
  let suffix = '$own';
  while (codeOf({ lines: [...answer, ...checks.lines] }).includes(suffix)) suffix += '_';

  async function renamed(
    lines: SourceLine[],
    candidates: string[],
    other: SourceLine[],
    suffix: string,
  ): Promise<SourceLine[]> {
    const code = codeOf({ lines });
    const [own, others] = [wordsOf(code), wordsOf(codeOf({ lines: other }))];
    const names = candidates.filter((name) => own.has(name) && others.has(name));
    if (names.length === 0) return lines;
    const texts = (await rename({ code, language: checks.language, names, suffix })).split('\n');
    return lines.map((line, index) => ({ ...line, text: texts[index] ?? '' }));
  }

  const unasked = [...wordsOf(codeOf(checks))].filter((word) => !asked.includes(word));
  const lines = await renamed(answer, unasked, checks.lines, suffix);
  // The answer must not lean on the checks' names, nor lose a global to one. But a caret has to stay under its name.
  const checkLines = await renamed(
    checks.lines,
    checks.queries.length > 0 ? [] : taken,
    lines,
    suffix + suffix,
  );
  return {
    attempt: withChecks(lines, { ...checks, lines: checkLines }),
    restoreNames: (text) => text.replaceAll(suffix, ''),
  };
}
