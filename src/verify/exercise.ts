import type { Facts, Shortcut } from '../compile/facts.ts';
import { problemAt, severityOf, type PageProblem } from '../problem.ts';
import { offsetOfLine, positionOf } from '../samples/positions.ts';
import type { Exercise, Sample } from '../samples/types.ts';
import { splitProgram } from '../samples/program-parts.ts';
import { verifySample } from './sample.ts';

const SHORTCUT_MESSAGES: Record<Shortcut['kind'], string> = {
  any: 'The answer may not use `any`',
  cast: 'The answer may not use a type assertion',
  declare: 'The answer may not `declare` a value in place of writing it',
  directive: 'The answer may not silence the compiler',
  notation: 'The answer may not change the compiler settings',
};

/** The shortcuts in an answer, apart from those that the starter came with. */
function findLazyAnswers(attempt: Sample, facts: Facts, given: Shortcut[]): PageProblem[] {
  const checksStart = offsetOfLine(attempt, attempt.answerLines ?? 0);
  const unused = [...given];
  return facts.shortcuts.flatMap(({ kind, text, start }) => {
    if (start >= checksStart) return [];
    const index = unused.findIndex((it) => it.kind === kind && it.text === text);
    if (index === -1)
      return problemAt(
        'lazy-answer',
        positionOf(attempt, start),
        `${SHORTCUT_MESSAGES[kind]}: ${text.split('\n')[0]}`,
      );
    unused.splice(index, 1);
    return [];
  });
}

/**
 * Why an answer fails its checks; empty when it passes. The build and the reader's browser both mark
 * with this. A pinned error needs the right code only, since its message repeats the answer's own names.
 */
export function markAnswer(attempt: Sample, facts: Facts, given: Shortcut[]): PageProblem[] {
  const failures = verifySample(attempt, { ...facts, opinions: [] }).problems.filter(
    (it) => severityOf(it) === 'error' && it.kind !== 'wrong-message',
  );
  return [...findLazyAnswers(attempt, facts, given), ...failures];
}

/** That the solution passes is verified with the page's samples. This adds that nothing less does. */
export function verifyExercise(exercise: Exercise, factsOf: (sample: Sample) => Facts): PageProblem[] {
  const given = factsOf(exercise.starter).shortcuts;
  const accepted = exercise.wrongAnswers.find(
    ({ sample }) => markAnswer(sample, factsOf(sample), given).length === 0,
  );
  const [starterSetUp, solutionSetUp] = [exercise.starter, exercise.solution].map((sample) => {
    const { before, after } = splitProgram(sample, factsOf(sample));
    return JSON.stringify([before, after]);
  });
  const message = 'The solution hides other lines than the starter does, so a reader could not type it.';
  return [
    ...(starterSetUp === solutionSetUp ? [] : [problemAt('bad-exercise', exercise.solution, message)]),
    ...findLazyAnswers(exercise.solved, factsOf(exercise.solved), given),
    ...(accepted
      ? [problemAt('weak-exercise', exercise.checks, `These checks accept ${accepted.description}.`)]
      : []),
  ];
}
