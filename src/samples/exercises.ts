import { problemAt, type PageProblem } from '../problem.ts';
import { isBlankOrComment } from './notation.ts';
import {
  ROLES,
  type Exercise,
  type ExerciseBlock,
  type Fence,
  type Marker,
  type Sample,
  type SourceLine,
} from './types.ts';

/** An answer followed by the checks, as one program. Only the checks make claims about it. */
export function withChecks(answer: SourceLine[], checks: Sample): Sample {
  const shift = <Claim extends Marker>(claims: Claim[]): Claim[] =>
    claims.map((claim) => ({ ...claim, target: claim.target + answer.length }));
  return {
    ...checks,
    lines: [...answer.map((line) => ({ ...line, borrowed: true })), ...checks.lines],
    answerLines: answer.length,
    queries: shift(checks.queries),
    pins: shift(checks.pins),
    outputs: shift(checks.outputs),
    differences: shift(checks.differences),
  };
}

export function readExercises(
  blocks: ExerciseBlock[],
  fences: Fence[],
  samples: Sample[],
): { exercises: Exercise[]; problems: PageProblem[] } {
  const exercises: Exercise[] = [];
  const problems = fences
    .filter(({ info, line }) => info.role && !blocks.some((block) => block.fenceLines.includes(line)))
    .filter(({ line }) => samples.some((sample) => sample.line === line))
    .map((fence) =>
      problemAt('bad-exercise', fence, `A \`${fence.info.role}\` fence belongs directly in an exercise.`),
    );

  for (const block of blocks) {
    const parts = fences.filter(({ info, line }) => info.role && block.fenceLines.includes(line));
    const fault = describeFault(block, parts, blocks);
    if (fault) problems.push(problemAt('bad-exercise', block, fault));
    const [starter, checks, solution] = ROLES.map((role) => {
      const fence = parts.find(({ info }) => info.role === role);
      return samples.find((sample) => sample.line === fence?.line);
    });
    if (!starter || !checks || !solution) continue;
    // The answer decides whether the program is TSX.
    const appended = { ...checks, language: starter.language };
    exercises.push({
      line: block.line,
      column: block.column,
      id: block.id,
      starter,
      solution,
      checks: appended,
      solved: withChecks(solution.lines, appended),
      wrongAnswers: wrongAnswers(starter).map(([description, lines]) => ({
        description,
        sample: withChecks(lines, appended),
      })),
    });
  }
  return { exercises, problems };
}

function describeFault(block: ExerciseBlock, parts: Fence[], all: ExerciseBlock[]): string | undefined {
  const roles = parts.map(({ info }) => info.role).join(', ');
  if (!block.id) return 'The exercise needs a title, as in `::::exercise[Title]`.';
  if (all.find((other) => other.id === block.id) !== block)
    return `Another exercise has the id "${block.id}".`;
  if (roles !== ROLES.join(', '))
    return `The fences must be ${ROLES.join(', ')}, in that order. Found: ${roles || 'none'}.`;
  return block.hasHint ? undefined : 'The exercise has no `:::hint`.';
}

/** The starter as it is, and with the code that fails in it deleted. */
function wrongAnswers({ lines, pins }: Sample): [string, SourceLine[]][] {
  const failing = pins.map(({ target }) =>
    lines.findLastIndex((it, index) => index <= target && !isBlankOrComment(it.text)),
  );
  if (failing.length === 0) return [['the starter', lines]];

  // A top-level statement starts on a line that is neither indented nor a closing bracket.
  let count = 0;
  const statements = lines.map(({ text }) => (/^[^\s)\]}>]/.test(text) ? ++count : count));
  const failingStatements = failing.map((index) => statements[index]);
  return [
    ['the starter', lines],
    ['the starter with its failing lines deleted', lines.filter((_, index) => !failing.includes(index))],
    [
      'the starter with its failing statements deleted',
      lines.filter((_, index) => !failingStatements.includes(statements[index])),
    ],
  ];
}
