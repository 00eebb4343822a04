import type { Position } from '../problem.ts';
import { isNotation } from './notation.ts';
import type { Sample } from './types.ts';

type Code = Pick<Sample, 'lines'>;

/** The text that the compiler is given. Offsets in facts point into it. */
export function codeOf({ lines }: Code): string {
  return lines.map((line) => line.text).join('\n');
}

/** The offset at which the line after these starts. */
export function offsetAfter(lines: string[]): number {
  return lines.reduce((sum, text) => sum + text.length + 1, 0);
}

export function offsetInText(text: string, lineIndex: number): number {
  return offsetAfter(text.split('\n', lineIndex));
}

export function offsetOfLine({ lines }: Code, index: number): number {
  return offsetAfter(lines.slice(0, index).map(({ text }) => text));
}

export function endOfLine(code: Code, index: number): number {
  return offsetOfLine(code, index + 1) - 1;
}

export function locate({ lines }: Code, offset: number): { index: number; character: number } {
  let character = offset;
  for (const [index, { text }] of lines.entries()) {
    if (character <= text.length || index === lines.length - 1) {
      return { index, character: Math.min(character, text.length) };
    }
    character -= text.length + 1;
  }
  return { index: -1, character: 0 };
}

/** As `locate`, but an error at the very end of a file moves up to the last line with code on it. */
export function locateError(code: Code, offset: number): { index: number; character: number } {
  const place = locate(code, offset);
  const index = code.lines.findLastIndex(
    ({ text }, at) => at <= place.index && text.trim() !== '' && !isNotation(text),
  );
  const line = code.lines[index];
  return line && index !== place.index ? { index, character: line.text.length } : place;
}

export function positionAt(
  sample: Sample,
  { index, character }: { index: number; character: number },
): Position {
  const line = sample.lines[index];
  return line ? { line: line.line, column: line.column + character } : sample;
}

export function positionOf(sample: Sample, offset: number): Position {
  return positionAt(sample, locate(sample, offset));
}
