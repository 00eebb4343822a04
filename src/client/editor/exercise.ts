import type { SampleData } from '../../protocol/page-data.ts';
import { labels } from './labels.ts';
import { findMistakes } from './marking.ts';
import type { Result } from './panel.ts';
import type { Program } from './program.ts';

/** What Check does. The outcome `passed` makes the editor record the exercise as solved. */
export async function checkAnswer(
  program: Program,
  text: string,
  exercise: NonNullable<SampleData['exercise']>,
): Promise<Result> {
  const mistakes = await findMistakes(program, text, exercise);
  return mistakes.length > 0
    ? { heading: labels.notSolved, details: mistakes, outcome: 'failed' }
    : { heading: labels.allPass, outcome: 'passed' };
}
