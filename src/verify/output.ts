import { diffArrays } from 'diff';
import type { Facts, RunResult } from '../compile/facts.ts';
import { problemAt } from '../problem.ts';
import { positionOf } from '../samples/positions.ts';
import type { Marker, Sample } from '../samples/types.ts';
import { mendOutput, type Mismatch, type PrintedLine } from './output-edits.ts';
import type { Verdict } from './verdict.ts';

/** A printed error's stack differs from one runtime to the next. */
const STACK_FRAME =
  /\n {4,}(?:at .*(?::\d+:\d+\)?|\((?:<anonymous>|index \d+)\))|\.\.\. \d+ lines? matching cause stack trace \.\.\.)(?=[,\s]|$)/g;

export function printedLines({ printed, origins }: RunResult): PrintedLine[] {
  // Editors strip spaces from the ends of lines, and Markdown replaces NUL, so a marker can hold neither.
  return printed.flatMap((text, call) =>
    text
      .replace(STACK_FRAME, '')
      .replaceAll('\0', '\uFFFD')
      .split(/\r\n|\r|\n/)
      .map((line) => ({ text: line.trimEnd(), origin: origins?.[call] })),
  );
}

export function verifyOutput(sample: Sample, { run }: Facts): Partial<Verdict> {
  if (!run) return {};
  if (run.failure) {
    const { message, start } = run.failure;
    return {
      problems: [problemAt('run-failed', start === undefined ? sample : positionOf(sample, start), message)],
    };
  }
  const show = (lines: { text: string }[]): string =>
    lines.length === 0 ? '(nothing)' : lines.map((it) => it.text).join('\n');
  const mismatches = compare(sample.outputs, printedLines(run));
  const problems = mismatches.map(({ index, markers, printed }) => {
    const comparison = { expected: show(markers), actual: show(printed) };
    if (markers[0])
      return problemAt(
        'wrong-output',
        markers[0],
        'The sample does not print what the page shows.',
        comparison,
      );
    const origin = printed[0]?.origin;
    const position =
      sample.outputs[index - 1] ??
      sample.outputs[index] ??
      (origin === undefined ? sample : positionOf(sample, origin));
    return problemAt('wrong-output', position, 'The sample prints more than the page shows.', comparison);
  });
  return { problems, edits: mismatches.flatMap((mismatch) => mendOutput(sample, mismatch)) };
}

function compare(markers: Marker[], printed: PrintedLine[]): Mismatch[] {
  // With a line for each marker they pair up in order, however lines repeat.
  if (markers.length === printed.length) {
    return markers.flatMap((marker, index) => {
      const lines = printed.slice(index, index + 1);
      return marker.text === lines[0]?.text ? [] : { index, markers: [marker], printed: lines };
    });
  }
  const mismatches: Mismatch[] = [];
  let open: Mismatch | undefined;
  let markerIndex = 0;
  let printedIndex = 0;
  for (const { added, removed, count } of diffArrays(
    markers.map((it) => it.text),
    printed.map((it) => it.text),
  )) {
    if (!added && !removed) open = undefined;
    else if (!open) mismatches.push((open = { index: markerIndex, markers: [], printed: [] }));
    if (!added) open?.markers.push(...markers.slice(markerIndex, markerIndex + count));
    if (!removed) open?.printed.push(...printed.slice(printedIndex, printedIndex + count));
    if (!added) markerIndex += count;
    if (!removed) printedIndex += count;
  }
  return mismatches;
}
