import type { CheckedPage } from '../gate/gate.ts';
import type { Problem } from '../problem.ts';
import { PageRenderer, type RenderContext } from '../render/page.ts';
import { isDefinitionOnly, parseFenceInfo } from '../samples/fence-info.ts';
import { descendants, infoTextOf, isDirective, type MarkdownNode } from '../samples/tree.ts';
import type { Fence } from '../samples/types.ts';
import { layOutExercise } from './exercise-nodes.ts';

/** The changes to a Markdown tree that both of Astro's processors can make. */
export interface TreeEditor {
  root: MarkdownNode;
  replace(node: MarkdownNode, replacement: MarkdownNode): void;
  add(where: 'start' | 'end', node: MarkdownNode): void;
  /** A node that renders as this HTML. */
  html(value: string): MarkdownNode;
}

/** A pass over the tree of the file at `path`. */
export type Transform = (path: string, editor: TreeEditor) => Promise<void>;

export interface TransformOptions {
  pageAt(path: string): Promise<CheckedPage | undefined>;
  contextFor(page: CheckedPage): RenderContext;
  frameAllFences: boolean;
  showProblems: boolean;
}

export function createTransforms(options: TransformOptions): Transform[] {
  return [
    async (path, editor) => {
      if (!(await options.pageAt(path))) return;
      for (const node of [...descendants(editor.root)])
        if (isDirective(node, 'exercise')) editor.replace(node, layOutExercise(node));
    },
    async (path, editor) => {
      const checked = await options.pageAt(path);
      if (checked) await renderFences(checked, editor, options);
    },
  ];
}

async function renderFences(
  checked: CheckedPage,
  editor: TreeEditor,
  options: TransformOptions,
): Promise<void> {
  const context = options.contextFor(checked);
  const renderer = new PageRenderer(checked.page, context);
  const unmatched = [...checked.page.fences];
  const unshown = new Set(options.showProblems ? checked.problems : []);

  for (const node of [...descendants(editor.root)].filter(({ type }) => type === 'code')) {
    const info = parseFenceInfo(infoTextOf(node));
    const code = (node.value ?? '').replace(/\r\n?/g, '\n');
    // Astro's tree has other line numbers, and other plugins may have changed it. Only the very text that was checked is shown as checked.
    const index = unmatched.findIndex(
      (it) =>
        it.lines.map(({ text }) => text).join('\n') === code &&
        JSON.stringify(it.info) === JSON.stringify(info),
    );
    const [fence] = index === -1 ? [] : unmatched.splice(index, 1);
    const sample = checked.page.samples.find(({ line }) => line === fence?.line);
    const problems = [...unshown].filter((problem) => fence && contains(fence, problem));
    for (const problem of problems) unshown.delete(problem);

    let html: string;
    if (isDefinitionOnly(info)) html = '';
    else if (fence && sample && context.factsOf(sample).compiled) html = renderer.sample(fence, sample);
    else if (options.frameAllFences || problems.length > 0) html = await renderer.plain(info, code);
    else continue;
    editor.replace(node, editor.html(html + renderer.problems(problems)));
  }

  if (unshown.size > 0) editor.add('start', editor.html(renderer.problems([...unshown])));
  const footer = renderer.footer();
  if (footer) editor.add('end', editor.html(footer));
}

function contains({ line, lines }: Fence, problem: Problem): boolean {
  return line <= problem.line && problem.line <= line + lines.length;
}
