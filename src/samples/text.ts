import { isUtf8 } from 'node:buffer';
import { problemAt, START, type PageProblem } from '../problem.ts';

const LINE_END = /\r\n|\r|\n/;
export const BYTE_ORDER_MARK = '\uFEFF';

export function splitLines(text: string): string[] {
  return (text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text).split(LINE_END);
}

/** Astro reads every page as UTF-8, so any other encoding would reach readers garbled. */
export function decode(bytes: Buffer): string | PageProblem {
  const hasWideMark = ['fffe', 'feff'].includes(bytes.toString('hex', 0, 2));
  if (hasWideMark || bytes.includes(0)) {
    const cause = hasWideMark ? 'is saved as UTF-16' : 'holds NUL bytes, as UTF-16 and binary files do';
    return problemAt('unreadable-file', START, `The file is not UTF-8: it ${cause}.`);
  }
  const text = bytes.toString('utf8');
  if (isUtf8(bytes)) return text;

  const repaired = Buffer.from(text);
  const offset = bytes.findIndex((byte, index) => byte !== repaired[index]);
  const before = splitLines(bytes.toString('utf8', 0, offset));
  return problemAt(
    'unreadable-file',
    { line: before.length, column: (before.at(-1) ?? '').length + 1 },
    'The file is not UTF-8: this character is in another encoding, such as Windows-1252.',
  );
}
