import { StateEffect, StateField, type EditorState, type Text } from '@codemirror/state';
import type { Facts, Hover } from '../../compile/facts.ts';

/** An error, or a fault in a flag, with its place in the editor's text. */
export interface ListedProblem {
  message: string;
  code?: number;
  /** Absent for a problem in the hidden lines. */
  place?: { from: number; to: number; line: number };
}

/** What the compiler said about the editor's text. Offsets point into that text, not into the whole program. */
export interface Analysis {
  problems: ListedProblem[];
  hovers: Hover[];
  emit?: Facts['emit'];
}

export function toAnalysis(facts: Facts, doc: Text, start: number): Analysis {
  function placeOf(offset: number | undefined, length: number): ListedProblem['place'] {
    const from = (offset ?? -1) - start;
    if (from < 0 || from > doc.length) return undefined;
    return { from, to: Math.min(from + length, doc.length), line: doc.lineAt(from).number };
  }
  return {
    problems: [
      ...facts.problems.map((it) => ({ message: it.message, place: placeOf(it.start, 1) })),
      ...facts.errors.map((it) => ({ message: it.text, code: it.code, place: placeOf(it.start, it.length) })),
    ].sort((a, b) => (a.place?.from ?? -1) - (b.place?.from ?? -1)),
    hovers: facts.hovers
      .filter((it) => placeOf(it.start, it.length))
      .map((it) => ({ ...it, start: it.start - start })),
    emit: facts.emit,
  };
}

export const setAnalysis = StateEffect.define<Analysis>();

/** The analysis of the text as it is now, or nothing between an edit and the compiler's answer. */
export const currentAnalysis = StateField.define<Analysis | undefined>({
  create: () => undefined,
  update: (value, { effects, docChanged }) =>
    effects.find((it) => it.is(setAnalysis))?.value ?? (docChanged ? undefined : value),
});

/** As in twoslash, the place just after a name still counts. */
export function hoverAt(state: EditorState, position: number): Hover | undefined {
  return state
    .field(currentAnalysis)
    ?.hovers.findLast(({ start, length }) => start <= position && position <= start + length);
}
