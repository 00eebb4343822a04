import { diffArrays } from 'diff';
import type { Facts } from '../compile/facts.ts';
import { finding } from '../problem.ts';
import { positionOf } from '../samples/positions.ts';
import type { Marker, Sample } from '../samples/types.ts';
import { rewrite, type Edit, type Verdict } from './verdict.ts';

interface PrintedLine {
  text: string;
  /** Which call to the console printed it. */
  call: number;
}

/** A run of markers and printed lines that differ, between ones that agree. */
interface Mismatch {
  /** Index of its first marker, or of the next one when it has none. */
  index: number;
  markers: Marker[];
  printed: PrintedLine[];
}

export function printedLines(printed: string[]): PrintedLine[] {
  // Editors strip spaces from the ends of lines, so a marker cannot be relied on to keep them.
  return printed.flatMap((text, call) =>
    text.split(/\r\n|\r|\n/).map((line) => ({ text: line.trimEnd(), call })),
  );
}

export function verifyOutput(sample: Sample, { run }: Facts): Partial<Verdict> {
  if (!run) return {};
  if (run.failure) {
    const { message, start } = run.failure;
    return {
      findings: [finding('run-failed', start === undefined ? sample : positionOf(sample, start), message)],
    };
  }
  const mismatches = compare(sample.outputs, printedLines(run.printed));
  const findings = mismatches.map(({ index, markers, printed }) => {
    const show = (lines: { text: string }[]): string =>
      lines.length === 0 ? '(nothing)' : lines.map((it) => it.text).join('\n');
    const message =
      markers.length === 0
        ? 'The sample prints more than the page shows.'
        : 'The sample does not print what the page shows.';
    const position = markers[0] ?? sample.outputs[index - 1] ?? sample.outputs[index] ?? sample;
    return finding('wrong-output', position, message, { expected: show(markers), actual: show(printed) });
  });
  return { findings, edits: mismatches.flatMap((mismatch) => mend(sample.outputs, mismatch)) };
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

function groupRuns<Item>(items: Item[], continues: (previous: Item, item: Item) => boolean): Item[][] {
  const groups: Item[][] = [];
  for (const item of items) {
    const group = groups.at(-1);
    if (group && continues(group.at(-1) as Item, item)) group.push(item);
    else groups.push([item]);
  }
  return groups;
}

function continuesBlock(previous: Marker, marker: Marker): boolean {
  return marker.line === previous.line + 1 && marker.source.text.trimStart().startsWith('//');
}

function insertAfter(marker: Marker, lines: PrintedLine[]): Edit[] {
  return lines.map(({ text }) => ({
    type: 'insert',
    source: marker.source,
    after: marker.line,
    text: `// => ${text}`.trimEnd(),
  }));
}

/** Edits stay within the blocks of markers that the author wrote: none is created, and none is emptied. */
function mend(all: Marker[], { index, markers, printed }: Mismatch): Edit[] {
  const previous = all[index - 1];
  const next = all[index + markers.length];
  if (markers.length === 0) {
    if (previous && !previous.source.borrowed) return insertAfter(previous, printed);
    return next
      ? [
          rewrite(next, printed[0]?.text ?? ''),
          ...insertAfter(next, [...printed.slice(1), { text: next.text, call: 0 }]),
        ]
      : [];
  }
  const blocks = groupRuns(markers, continuesBlock);
  const calls = groupRuns(printed, (a, b) => a.call === b.call);
  let remaining = printed;
  const shares = blocks.map((block, at) => {
    const size =
      blocks.length === calls.length
        ? calls[at]?.length
        : at === blocks.length - 1
          ? remaining.length
          : block.length;
    const share = remaining.slice(0, size);
    remaining = remaining.slice(size);
    return { block, share };
  });
  const keepsNeighbour = (block: Marker[]): boolean =>
    block.some(
      (it) =>
        (previous && continuesBlock(previous, it)) ||
        (next && continuesBlock(it, next) && it.source.text.trimStart().startsWith('//')),
    );
  if (shares.some(({ block, share }) => share.length === 0 && !keepsNeighbour(block))) return [];
  return shares.flatMap(({ block, share }) =>
    block.flatMap((marker, at): Edit[] => {
      const line = share[at];
      if (!line)
        return [
          marker.source.text.trimStart().startsWith('//')
            ? { type: 'remove', source: marker.source }
            : rewrite(marker, ''),
        ];
      return [
        rewrite(marker, line.text),
        ...(at === block.length - 1 ? insertAfter(marker, share.slice(at + 1)) : []),
      ];
    }),
  );
}
