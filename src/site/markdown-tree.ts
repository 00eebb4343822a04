import { markdownToMdast } from 'satteri';
import { removeFrontMatter } from '../samples/front-matter.ts';
import { splitLines } from '../samples/text.ts';
import { descendants, type MarkdownNode } from '../samples/tree.ts';

/** Parses as Astro does, so that headings get the same anchors. Lines keep their numbers. */
export function parseMarkdown(text: string): MarkdownNode {
  return markdownToMdast(removeFrontMatter(splitLines(text)).body.join('\n'), {
    features: { directive: true, frontmatter: false, smartPunctuation: true },
  });
}

/** The words of a heading or a label, without their markup. */
export function plainText(node: MarkdownNode): string {
  return [node, ...descendants(node)]
    .map(({ type, value }) => (type === 'html' ? '' : (value ?? '')))
    .join('');
}
