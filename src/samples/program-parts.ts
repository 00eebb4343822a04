import { CUT_LINE, POINTER_LINE } from './notation.ts';
import { offsetOfLine } from './positions.ts';
import type { Sample } from './types.ts';

/** Ranges of a sample's code that readers do not see: flags, cuts and pointers. */
export interface Cuts {
  hidden: [number, number][];
}

export function isHidden({ hidden }: Cuts, offset: number): boolean {
  return hidden.some(([start, end]) => start <= offset && offset < end);
}

/** A sample's lines, split into what a reader edits and the hidden lines around that. */
export interface ProgramParts {
  before: string[];
  editable: string[];
  after: string[];
}

/** Which of a sample's lines readers see. */
export function visibleLines(sample: Sample, cuts: Cuts): boolean[] {
  return sample.lines.map((_, index) => !isHidden(cuts, offsetOfLine(sample, index)));
}

/** Lines hidden in the middle of a sample become editable, since an editor has no way to show a gap. */
export function splitProgram(sample: Sample, cuts: Cuts): ProgramParts {
  const visible = visibleLines(sample, cuts);
  const first = visible.includes(true) ? visible.indexOf(true) : visible.length;
  const end = Math.max(first, visible.lastIndexOf(true) + 1);
  const texts = (from: number, to?: number): string[] =>
    sample.lines
      .slice(from, to)
      .filter(({ text, removed }) => text || removed === undefined)
      .map(({ text }) => text)
      .filter((text) => !POINTER_LINE.test(text));
  return {
    before: texts(0, first),
    editable: texts(first, end).filter((text) => !CUT_LINE.test(text)),
    after: texts(end),
  };
}
