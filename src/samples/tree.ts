import { slug } from 'github-slugger';
import type { Position } from '../problem.ts';

/** The parts of a Markdown node that Sätteri and remark have in common. */
export interface MarkdownNode {
  type: string;
  name?: string | null;
  value?: string;
  lang?: string | null;
  meta?: string | null;
  attributes?: unknown;
  data?: object;
  children?: readonly MarkdownNode[];
  position?: { start: Position; end: Position };
}

export function* descendants(node: MarkdownNode): Generator<MarkdownNode> {
  // A stack of its own, since Markdown can nest deeper than calls can.
  const pending = (node.children ?? []).toReversed();
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield next;
    for (const child of (next.children ?? []).toReversed()) pending.push(child);
  }
}

export function isDirective(node: MarkdownNode, name: string): boolean {
  return node.type === 'containerDirective' && node.name === name;
}

/** The bracketed title of a directive. */
export function labelOf(directive: MarkdownNode): MarkdownNode | undefined {
  const first = directive.children?.[0];
  return first?.data && 'directiveLabel' in first.data ? first : undefined;
}

export function infoTextOf(code: MarkdownNode): string {
  return `${code.lang ?? ''} ${code.meta ?? ''}`;
}

/** Readers' drafts are stored under this, so `{#id}` lets a title change without losing them. */
export function exerciseIdOf(exercise: MarkdownNode): string {
  const { id } = (exercise.attributes ?? {}) as { id?: string };
  const label = labelOf(exercise);
  return id ?? slug(label ? [...descendants(label)].map((node) => node.value ?? '').join('') : '');
}
