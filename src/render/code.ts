import type { Element, ElementContent } from 'hast';
import { h } from 'hastscript';
import type { Hover } from '../compile/facts.ts';
import type { CodeHighlighter, Coloured } from './highlighter.ts';
import { commentSign, span, textNode } from './nodes.ts';
import { renderNotes, type NoteContext } from './notes.ts';
import { cutTokens, rangesOf, type Gains } from './ranges.ts';
import type { View, ViewLine } from './view.ts';

export interface CodeContext extends NoteContext {
  highlighter: CodeHighlighter;
  /** Returns the number by which the page's script finds this hover. */
  addHover(hover: Hover): number;
}

/** The children of a sample's `<code>` in our own frame: each line, and after it its notes. */
export function renderCode(view: View, highlights: [number, number][], context: CodeContext): Element[] {
  const colours = context.highlighter.colour(view.lines, view.language);
  const notes = renderNotes(view, context);
  return view.lines.flatMap((line, index) => {
    const isHighlighted = highlights.some(([from, to]) => from <= index + 1 && index + 1 <= to);
    const className = [
      'line',
      line.isFileName && 'sb-file',
      isHighlighted && 'sb-highlighted',
      line.change && `sb-${line.change}`,
    ].filter((it) => typeof it === 'string');
    const indent = indentOf(line.text);
    const runs = renderRuns(cutTokens(colours[index] ?? [], rangesOf(line, context.addHover)));
    return [
      span({ className, style: indent ? `--indent:${indent}` : undefined }, [
        ...renderChange(line, context),
        ...runs,
        textNode('\n'),
      ]),
      ...(notes[index] ?? []).map((note) => ({ ...note, children: [...note.children, textNode('\n')] })),
    ];
  });
}

/** In columns, so that a line which wraps can hang under its own start. */
function indentOf(text: string): number {
  return (/^\s*/.exec(text)?.[0] ?? '').replaceAll('\t', '  ').length;
}

/** A changed line says so to a screen reader, and a removed one is a comment in an export. */
function renderChange({ change }: ViewLine, { labels }: CodeContext): Element[] {
  if (!change) return [];
  const spoken = h('span.sb-spoken', { 'data-label': `${labels[change]} ` });
  return change === 'removed' ? [commentSign(), spoken] : [spoken];
}

/** Neighbours under one mark share an element, so that a squiggle is unbroken. */
function renderRuns(runs: (Coloured & Gains)[]): ElementContent[] {
  const nodes: ElementContent[] = [];
  let marked: Element | undefined;
  runs.forEach(({ text, className, hover, mark }, index) => {
    if (mark !== runs[index - 1]?.mark) {
      marked = mark && h(mark === 'error' ? 'span.sb-squiggle' : 'mark');
      if (marked) nodes.push(marked);
    }
    const isPlain = !className && hover === undefined;
    (marked?.children ?? nodes).push(
      isPlain
        ? textNode(text)
        : span({ className: className ? [className] : undefined, dataHover: hover }, [textNode(text)]),
    );
  });
  return nodes;
}
