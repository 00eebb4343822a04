import { descendants, exerciseIdOf, isDirective, labelOf } from '../../samples/tree.ts';
import { parseMarkdown, plainText } from '../markdown-tree.ts';

export interface ExerciseEntry {
  id: string;
  title: string;
  /** How many of the page's headings come before it. */
  headingsBefore: number;
}

export function findExercises(markdown: string): ExerciseEntry[] {
  const exercises: ExerciseEntry[] = [];
  let headingsBefore = 0;
  for (const node of descendants(parseMarkdown(markdown))) {
    if (node.type === 'heading') headingsBefore++;
    if (!isDirective(node, 'exercise')) continue;
    const label = labelOf(node);
    exercises.push({ id: exerciseIdOf(node), title: label ? plainText(label) : '', headingsBefore });
  }
  return exercises;
}
