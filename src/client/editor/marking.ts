import type { PageProblem } from '../../problem.ts';
import type { SampleData } from '../../protocol/page-data.ts';
import { withChecks } from '../../samples/exercises.ts';
import { isBlankOrComment } from '../../samples/notation.ts';
import { codeOf } from '../../samples/positions.ts';
import type { Sample } from '../../samples/types.ts';
import { markAnswer } from '../../verify/exercise.ts';
import { askCompiler } from './compiler.ts';
import type { Program } from './program.ts';
import { runInWorker } from './run.ts';

/** The checks keep their line numbers from the page. No line of a page is 0. */
const ANSWER_LINE = 0;

/** Marks a reader's answer as the build marks the solution, and says what is still wrong. */
export async function findMistakes(
  program: Program,
  text: string,
  { checks, given }: NonNullable<SampleData['exercise']>,
): Promise<string[]> {
  const answer = program.lines(text).map((line) => ({ text: line, line: ANSWER_LINE, column: 1 }));
  const attempt = withChecks(answer, checks);
  const facts = await askCompiler((api) =>
    api.compile(program.project, { code: codeOf(attempt), language: attempt.language, run: attempt.run }),
  );
  facts.run = facts.modules && (await runInWorker(facts.modules));
  const mistakes = markAnswer(attempt, facts, given).sort((a, b) => a.line - b.line);
  return [...new Set(mistakes.map((mistake) => describe(mistake, checks)))];
}

function describe({ kind, line, message, expected, actual }: PageProblem, checks: Sample): string {
  if (line === ANSWER_LINE) return kind === 'lazy-answer' ? message : `In your answer: ${message}`;
  const check = checks.lines.findLast((it) => it.line <= line && !isBlankOrComment(it.text))?.text.trim();
  switch (kind) {
    case 'unexpected-error':
      return `This check should compile:\n  ${check}\n${message}`;
    case 'missing-error':
      return `This check should be refused, but it compiles:\n  ${check}`;
    case 'wrong-code':
      return `This check is refused for the wrong reason:\n  ${check}\n${actual}`;
    case 'wrong-type':
    case 'wrong-output':
      return `This check gives the wrong ${kind === 'wrong-type' ? 'type' : 'output'}:\n  ${check}\nExpected: ${expected}\nActual: ${actual}`;
    case 'dangling-marker':
      return `This check uses a name that your answer does not have:\n  ${check}`;
    default:
      return message;
  }
}
