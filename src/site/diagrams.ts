import { Parser } from 'htmlparser2';
import { splitLines } from '../samples/text.ts';
import { descendants } from '../samples/tree.ts';
import { parseMarkdown } from './markdown-tree.ts';

const DIAGRAM = /<figure\b[^>]*>\s*<svg\b[^]*?<\/figure>/g;

/** Puts each diagram's description and caption in place of its drawing. One that a fence quotes stays. */
export function describeDiagrams(markdown: string): string {
  const lines = splitLines(markdown);
  const blocks = [...descendants(parseMarkdown(markdown))].filter(({ type }) => type === 'html');
  for (const { position } of blocks.toReversed()) {
    if (!position) continue;
    const [first, end] = [position.start.line - 1, position.end.line];
    lines.splice(first, end - first, lines.slice(first, end).join('\n').replace(DIAGRAM, describe));
  }
  return lines.join('\n');
}

function describe(figure: string): string {
  let description = '';
  let isCaption = false;
  new Parser({
    onopentag(tag, attributes) {
      if (tag === 'svg') description += `${attributes['aria-label'] ?? ''} `;
      isCaption ||= tag === 'figcaption';
    },
    ontext(text) {
      if (isCaption) description += text;
    },
  }).end(figure);
  // A type such as `Box<T>` would otherwise be read as a tag.
  return `**Diagram:** ${description.replace(/\s+/g, ' ').replaceAll('<', '\\<').trim()}`;
}
