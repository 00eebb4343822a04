import type { RunResult } from '../../compile/facts.ts';
import type { PageProblem } from '../../problem.ts';
import { locate, offsetOfLine } from '../../samples/positions.ts';
import { isHidden, type Cuts } from '../../samples/program-parts.ts';
import type { Rubric } from '../../samples/rubric.ts';
import type { Sample } from '../../samples/types.ts';
import { printedLines, verifyOutput } from '../output.ts';
import type { Failure } from './failure.ts';

/** Every choice among the answer's logs is tried, so only this many take part. */
const MOST_LOGS = 10;

/** Where the output is not what the checks state, once the learner's own logs are left out. */
export function judgeOutput(attempt: Sample, cuts: Cuts, run: RunResult, rubric: Rubric): Failure[] {
  const counted = rubric.exact.includes('logs') ? run : withoutOwnLogs(attempt, cuts, run);
  const { outputs, lines, answerLines = 0 } = attempt;
  const indexOf = ({ line }: PageProblem): number =>
    outputs.find((it) => it.line === line)?.target ?? lines.findLastIndex((it) => it.line === line);
  const toFailure = (problem: PageProblem): Failure => ({
    kind: 'output',
    index: Math.max(indexOf(problem), answerLines),
    expected: problem.expected,
    actual: problem.actual,
  });
  if (!run.failure) return mismatches(attempt, counted).map(toFailure);

  const reached = printedLines(counted).length;
  const { start, message } = run.failure;
  const thrownAt = start === undefined ? -1 : locate(attempt, start).index;
  // What the answer throws is put down to the first check that it kept from printing.
  const next = outputs[reached] && Math.max(outputs[reached].target, answerLines);
  const index = thrownAt >= answerLines ? thrownAt : (next ?? Math.max(0, thrownAt));
  return [
    ...mismatches({ ...attempt, outputs: outputs.slice(0, reached) }, counted).map(toFailure),
    { kind: 'stopped', index, message: message.replace(/^The sample/, 'It') },
    ...outputs.slice(reached).map(({ target }): Failure => ({ kind: 'unreached', index: target })),
  ];
}

function mismatches(attempt: Sample, run: RunResult): PageProblem[] {
  return verifyOutput(attempt, { run: { ...run, failure: undefined } }).problems ?? [];
}

/**
 * What the checks and the set-up print always counts. A log in the answer counts if the stated output needs it,
 * and then with all that it prints, so an answer that must print cannot pass by printing too much.
 */
function withoutOwnLogs(attempt: Sample, cuts: Cuts, run: RunResult): RunResult {
  const checksStart = offsetOfLine(attempt, attempt.answerLines ?? 0);
  const isTyped = (offset: number): boolean => offset < checksStart && !isHidden(cuts, offset);
  // A log is known by the answer's calls that lead to it, since one helper may serve both purposes.
  const logs = run.printed.map((_, call) => {
    const origins = run.origins?.[call] ?? [];
    return origins[0] === undefined || isTyped(origins[0]) ? origins.filter(isTyped).join() : undefined;
  });
  const only = (isKept: (log: string | undefined) => boolean): RunResult => ({
    printed: run.printed.filter((_, call) => isKept(logs[call])),
    origins: run.origins?.filter((_, call) => isKept(logs[call])),
  });
  const withLogs = (chosen: string[]): RunResult => only((log) => log === undefined || chosen.includes(log));

  const stated = attempt.outputs.map(({ text }) => text);
  const required = withLogs([]);
  if (printedLines(required).length >= stated.length) return required;
  const useful = [...new Set(logs)]
    .filter((log) => log !== undefined)
    .filter((log) => printedLines(only((it) => it === log)).every(({ text }) => stated.includes(text)));
  const choices = useful
    .slice(0, MOST_LOGS)
    .reduce<string[][]>((all, log) => [...all, ...all.map((it) => [...it, log])], [[]]);
  for (const choice of [useful, ...choices]) {
    const counted = withLogs(choice);
    if (printedLines(counted).length === stated.length && mismatches(attempt, counted).length === 0)
      return counted;
  }
  return run.failure ? withLogs(useful) : run;
}
