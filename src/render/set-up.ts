import type { Facts } from '../compile/facts.ts';
import { FILE_LINE, isNotation } from '../samples/notation.ts';
import { locate } from '../samples/positions.ts';
import type { Sample } from '../samples/types.ts';
import { plainLine, shownLines, type ViewLine } from './view.ts';

/** Hidden lines that stand together, and the visible line that they come before. */
export interface SetUpRun {
  before: number;
  lines: ViewLine[];
}

/** The code that a reader can reveal. The answer above an exercise's checks is not among it. */
export function setUpOf(sample: Sample, facts: Facts): SetUpRun[] {
  const runs = hiddenRuns(sample, facts);
  const lines = new Map(runs.flat().map(({ index }) => [index, plainLine(sample.lines[index]?.text ?? '')]));
  for (const hover of facts.hideHovers || runs.length === 0 ? [] : facts.hovers) {
    const { index, character } = locate(sample, hover.start);
    lines.get(index)?.hovers.push({ character, length: hover.length, hover });
  }
  return runs.map((run) => ({
    before: run[0]?.before ?? 0,
    lines: run.flatMap(({ index }) => lines.get(index) ?? []),
  }));
}

export function hasSetUp(sample: Sample, facts: Facts): boolean {
  return hiddenRuns(sample, facts).length > 0;
}

function hiddenRuns(sample: Sample, facts: Facts): { before: number; index: number }[][] {
  if (sample.answerLines !== undefined || !facts.compiled) return [];
  const shown = facts.emit ? [] : shownLines(sample, facts);
  const runs: { before: number; index: number }[][] = [];
  let before = 0;
  sample.lines.forEach(({ text }, index) => {
    if (shown[index]) before++;
    else if (FILE_LINE.test(text) || !isNotation(text)) (runs[before] ??= []).push({ before, index });
  });
  return runs.filter((run) => run.some(({ index }) => sample.lines[index]?.text.trim()));
}
