import { parseFenceInfo } from '../samples/fence-info.ts';
import { exerciseIdOf, infoTextOf, isDirective, labelOf, type MarkdownNode } from '../samples/tree.ts';

/** A Markdown node that renders as the given element. */
function element(
  tag: string,
  properties: Record<string, string>,
  children: readonly MarkdownNode[],
): MarkdownNode {
  return { type: 'paragraph', data: { hName: tag, hProperties: properties }, children };
}

function text(value: string): MarkdownNode {
  return { type: 'text', value };
}

function folded(summary: string, children: readonly MarkdownNode[]): MarkdownNode {
  return element('details', {}, [element('summary', {}, [text(summary)]), ...children]);
}

/** Lays out a `::::exercise`: the hint is folded, and so is all from the solution on. */
export function layOutExercise(exercise: MarkdownNode): MarkdownNode {
  const label = labelOf(exercise);
  const children = (exercise.children ?? []).slice(label ? 1 : 0);
  const solutionIndex = children.findIndex(
    (node) => node.type === 'code' && parseFenceInfo(infoTextOf(node)).role === 'solution',
  );
  const task = solutionIndex === -1 ? children : children.slice(0, solutionIndex);
  return element('section', { class: 'sb-exercise', id: `exercise-${exerciseIdOf(exercise)}` }, [
    element('p', { class: 'sb-exercise-title' }, [
      element('span', { class: 'sb-badge' }, [text('Exercise')]),
      text(' '),
      ...(label?.children ?? []),
    ]),
    ...task.map((node) => (isDirective(node, 'hint') ? folded('Hint', node.children ?? []) : node)),
    ...(solutionIndex === -1 ? [] : [folded('Solution', children.slice(solutionIndex))]),
  ]);
}
