import type { CheckedPage } from '../gate/checked-page.ts';
import type { RenderContext } from '../render/page.ts';
import { descendants, isDirective, type MarkdownNode } from '../samples/tree.ts';
import { layOutExercise } from './exercise-nodes.ts';
import { renderFences } from './fences.ts';

/** The changes to a Markdown tree that both of Astro's processors can make. */
export interface TreeEditor {
  root: MarkdownNode;
  replace(node: MarkdownNode, replacement: MarkdownNode): void;
  addAfter(node: MarkdownNode, next: MarkdownNode): void;
  add(where: 'start' | 'end', node: MarkdownNode): void;
  /** A node that renders as this HTML. */
  html(value: string): MarkdownNode;
}

/** A pass over the tree of the file at `path`. */
export type Transform = (path: string, editor: TreeEditor) => Promise<void>;

export interface TransformOptions {
  pageAt(path: string): Promise<CheckedPage | undefined>;
  contextFor(page: CheckedPage): RenderContext;
  /** The language that the page is read in. */
  langOf(page: CheckedPage): string;
  /** False leaves every fence to the site, with its code cleaned. */
  render: boolean;
  hasExpressiveCode: boolean;
  frameAllFences: boolean;
  showProblems: boolean;
}

export function createTransforms(options: TransformOptions): Transform[] {
  return [
    async (path, editor) => {
      const checked = await options.pageAt(path);
      if (!checked) return;
      const { labels } = options.contextFor(checked);
      for (const node of [...descendants(editor.root)])
        if (isDirective(node, 'exercise')) editor.replace(node, layOutExercise(node, labels));
    },
    async (path, editor) => {
      const checked = await options.pageAt(path);
      if (checked) await renderFences(checked, editor, options);
    },
  ];
}
