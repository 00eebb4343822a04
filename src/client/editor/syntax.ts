import { typescriptLanguage } from '@codemirror/lang-javascript';
import { highlightCode, tagHighlighter, tags } from '@lezer/highlight';
import type { Hover } from '../../compile/facts.ts';
import { documentation } from '../../render/documentation.ts';
import type { HoverData, Token } from '../../protocol/page-data.ts';

/** The classes that the build's highlighter uses, so that code keeps its colours when it becomes editable. */
export const highlighter = tagHighlighter([
  { tag: tags.comment, class: 'sb-comment' },
  { tag: tags.keyword, class: 'sb-keyword' },
  { tag: [tags.string, tags.regexp], class: 'sb-string' },
  { tag: [tags.number, tags.bool, tags.null], class: 'sb-constant' },
  { tag: [tags.typeName, tags.className, tags.tagName], class: 'sb-type' },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], class: 'sb-function' },
]);

export function toHoverData(hover: Hover): HoverData {
  const type: Token[] = [];
  const add = (text: string, className: string): void => void type.push(className ? [text, className] : text);
  highlightCode(hover.text, typescriptLanguage.parser.parse(hover.text), highlighter, add, () =>
    type.push('\n'),
  );
  return { type, docs: documentation(hover) };
}
