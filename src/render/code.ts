import { createTransformerFactory, type TwoslashRenderer } from '@shikijs/twoslash/core';
import type { Element, ElementContent } from 'hast';
import { h } from 'hastscript';
import type { TwoslashNode } from 'twoslash-protocol/types';
import type { Hover } from '../compile/facts.ts';
import type { CodeHighlighter } from './highlighter.ts';
import type { Token } from '../protocol/page-data.ts';
import { describeNote, type Note, type View } from './view.ts';

export interface CodeContext {
  highlighter: CodeHighlighter;
  /** Returns the number by which the page's script finds this hover. */
  addHover(hover: Hover): number;
  errorUrl(code: number): string | undefined;
}

const COMPLETIONS_SHOWN = 12;

/** The children of a sample's `<code>`: each line, and after it its notes. */
export function renderCode(view: View, highlights: [number, number][], context: CodeContext): Element[] {
  const code = view.lines.map(({ text }) => text).join('\n');
  const renderer: TwoslashRenderer = {
    nodeStaticInfo: (node, token) => h('span', { 'data-hover': context.addHover(node) }, token),
    nodesHighlight: ({ text }, tokens) => [h(text === 'error' ? 'span.sb-squiggle' : 'mark', tokens)],
  };
  // The sample is compiled already, so the transformer is handed the result in place of a compiler.
  const transformer = createTransformerFactory(
    () => ({ code, nodes: toNodes(view) }),
    renderer,
  )({ filter: () => true });

  return context.highlighter.toLines('', view.language, transformer).flatMap((element, index) => {
    const line = view.lines[index];
    const isHighlighted = highlights.some(([from, to]) => from <= index + 1 && index + 1 <= to);
    const className = ['line', line?.isFileName && 'sb-file', isHighlighted && 'sb-highlighted'].filter(
      (it) => typeof it === 'string',
    );
    return [
      h('span', { className }, element.children, '\n'),
      ...(line?.notes ?? []).map((note) => renderNote(note, context)),
    ];
  });
}

function toNodes({ lines }: View): TwoslashNode[] {
  let offset = 0;
  return lines.flatMap(({ text, hovers, marks }, line) => {
    const lineStart = offset;
    offset += text.length + 1;
    const place = (
      character: number,
      length: number,
    ): Record<'line' | 'character' | 'start' | 'length', number> => ({
      line,
      character,
      start: lineStart + character,
      length,
    });
    return [
      ...hovers.map(({ hover, character, length }): TwoslashNode => ({
        ...hover,
        type: 'hover',
        target: '',
        ...place(character, length),
      })),
      // As an error node, a squiggle would take the hover away from the name under it.
      ...(text ? marks : []).map(({ type, character, length }): TwoslashNode => ({
        type: 'highlight',
        text: type,
        ...place(character, length),
      })),
    ];
  });
}

function renderTokens(tokens: Token[]): (ElementContent | string)[] {
  return tokens.map((token) =>
    typeof token === 'string' ? token : h('span', { class: token[1] }, token[0]),
  );
}

function renderNote(note: Note, { highlighter, errorUrl }: CodeContext): Element {
  const wrap = (...children: (ElementContent | string)[]): Element =>
    h(
      'span',
      {
        class: `sb-note sb-${note.type}`,
        style: 'character' in note ? `--column:${note.character}` : undefined,
        'data-pagefind-ignore': '',
      },
      ...children,
      '\n',
    );
  switch (note.type) {
    case 'query':
      return wrap(h('span.sb-spoken', 'Type: '), ...renderTokens(highlighter.typeTokens(note.text)));
    case 'error': {
      const href = errorUrl(note.error.code);
      const code = h(href ? 'a' : 'span', { href }, `TS${note.error.code}`);
      return wrap(h('b', 'Error ', code, note.isHidden ? ' in the set-up' : ''), ` ${note.error.text}`);
    }
    case 'completions': {
      const more = note.names.length > COMPLETIONS_SHOWN ? ['…'] : [];
      return wrap(describeNote({ ...note, names: [...note.names.slice(0, COMPLETIONS_SHOWN), ...more] }));
    }
    default:
      return wrap(describeNote(note));
  }
}
