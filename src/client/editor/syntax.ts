import { typescriptLanguage } from '@codemirror/lang-javascript';
import { highlightCode, tagHighlighter, tags } from '@lezer/highlight';
import type { Token } from '../../protocol/page-data.ts';

/** The classes that the build's highlighter uses, so that code keeps its colours when it becomes editable. */
export const highlighter = tagHighlighter([
  { tag: tags.comment, class: 'sb-comment' },
  { tag: tags.keyword, class: 'sb-keyword' },
  { tag: [tags.string, tags.regexp], class: 'sb-string' },
  { tag: [tags.number, tags.bool, tags.null], class: 'sb-constant' },
  { tag: [tags.typeName, tags.className, tags.tagName], class: 'sb-type' },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], class: 'sb-function' },
]);

export function codeTokens(text: string): Token[] {
  const tokens: Token[] = [];
  const add = (part: string, className: string): void =>
    void tokens.push(className ? [part, className] : part);
  highlightCode(text, typescriptLanguage.parser.parse(text), highlighter, add, () => tokens.push('\n'));
  return tokens;
}
