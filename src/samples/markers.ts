import jsTokens from 'js-tokens';
import { problemAt, type PageProblem, type Position } from '../problem.ts';
import { isNotation, POINTER_LINE } from './notation.ts';
import type { Claims, Marker, SourceLine } from './types.ts';

const CARET_MARKER = /^(\s*\/\/\s*)\^([?!~])(.*)$/s;
const OUTPUT_MARKER = /^(\s*\/\/\s*=>)(.*)$/s;
const ERRORS_FLAG = /^(\s*\/\/\s?@errors\b:?)(.*)$/s;
const PIN_TEXT = /^(?:TS(\d+)(?::\s*(.*))?)?$/s;
const DIFFERENCE_TEXT = /^(\d+(?:\.\d+)*):\s+(none|TS\d+(?:\s+TS\d+)*)$/;
const INVISIBLE = /[\u00a0\u2007\u202f\u200b\ufeff]/;

export interface MarkedCode extends Claims {
  lines: SourceLine[];
  problems: PageProblem[];
}

/** Separates the claims in a sample from the code that they are about. */
export function readMarkers(source: SourceLine[], run: boolean): MarkedCode {
  const code: MarkedCode = {
    lines: [],
    queries: [],
    pins: [],
    listed: [],
    outputs: [],
    differences: [],
    problems: [],
  };
  const claimComments = findClaimComments(source);
  for (const [index, line] of source.entries()) {
    if (readCaretMarker(line, code) || readErrorsFlag(line, code)) continue;
    readCodeLine(line, claimComments.get(index) ?? -1, code, run);
  }
  return code;
}

function at(line: SourceLine, index: number): Position {
  return { line: line.line, column: line.column + index };
}

function markerAt(
  source: SourceLine,
  index: number,
  signEnd: number,
  text: string,
  code: MarkedCode,
): Marker {
  const target = code.lines.findLastIndex((line) => !POINTER_LINE.test(line.text));
  return { ...at(source, index), source, target, text, signEnd };
}

function readCaretMarker(line: SourceLine, code: MarkedCode): boolean {
  const [, lead, sign, rest = ''] = CARET_MARKER.exec(line.text) ?? [];
  if (lead === undefined) return false;
  const marker = markerAt(line, lead.length, lead.length + 2, rest.trim(), code);
  const isSpaced = /^(\s|$)/.test(rest);
  const pin = PIN_TEXT.exec(marker.text);
  const difference = DIFFERENCE_TEXT.exec(marker.text);

  if (isSpaced && sign === '?') {
    code.queries.push(marker);
  } else if (isSpaced && sign === '!' && pin) {
    code.pins.push({ ...marker, code: pin[1] ? Number(pin[1]) : undefined, text: pin[2] ?? '' });
  } else if (isSpaced && sign === '~' && difference) {
    const [, compiler = '', codes = ''] = difference;
    code.differences.push({ ...marker, compiler, codes: (codes.match(/\d+/g) ?? []).map(Number) });
  } else if (sign === '~' && !/^\s+\d/.test(rest)) {
    // `^~~~` is how people underline code in an ordinary comment.
    return false;
  } else {
    code.problems.push(
      problemAt('bad-marker', marker, `The marker \`^${sign}${rest.trimEnd()}\` cannot be parsed.`),
    );
  }
  return true;
}

function readErrorsFlag(line: SourceLine, code: MarkedCode): boolean {
  const [, lead, list = ''] = ERRORS_FLAG.exec(line.text) ?? [];
  if (lead === undefined) return false;
  if (!lead.endsWith(':') || !/^\s*\d+(\s+\d+)*\s*$/.test(list)) {
    code.problems.push(
      problemAt('bad-marker', line, '`@errors:` takes error numbers with spaces between them.'),
    );
  }
  for (const number of list.matchAll(/\d+/g)) {
    code.listed.push({ ...at(line, lead.length + number.index), source: line, code: Number(number[0]) });
  }
  return true;
}

function readCodeLine(line: SourceLine, commentStart: number, code: MarkedCode, run: boolean): void {
  const comment = commentStart === -1 ? '' : line.text.slice(commentStart);
  const [, sign, printed = ''] = OUTPUT_MARKER.exec(comment) ?? [];
  if (sign !== undefined && run) {
    const before = line.text.slice(0, commentStart).trimEnd();
    if (before) keep({ ...line, text: before }, code);
    const text = printed.replace(/^\s/, '').trimEnd();
    code.outputs.push(markerAt(line, commentStart, commentStart + sign.length, text, code));
    return;
  }
  if (sign !== undefined && !line.borrowed) {
    const message = '`// =>` is not checked, because the fence is not marked `run`.';
    code.problems.push(problemAt('unchecked-output', at(line, commentStart), message));
  } else if (sign === undefined && comment) {
    const message = 'A `^?` or `^!` marker has one caret, on a `//` line of its own under the code.';
    code.problems.push(problemAt('bad-marker', at(line, commentStart), message));
  }
  keep(line, code);
}

/** For each line that has one, where a comment that looks like a claim starts. The same characters in a string or inside another comment do not count. */
function findClaimComments(source: SourceLine[]): Map<number, number> {
  const starts = new Map<number, number>();
  const text = source.map((line) => line.text).join('\n');
  if (!/\/\/\s*=>|\^[?!]/.test(text)) return starts;
  let [index, character] = [0, 0];
  for (const { type, value } of jsTokens(text)) {
    if (type.endsWith('Comment') && /^(\/\/\s*=>|\/[/*]+\s*\^+[?!])/.test(value) && !starts.has(index))
      starts.set(index, character);
    const lines = value.split('\n');
    index += lines.length - 1;
    character = (lines.length > 1 ? 0 : character) + (lines.at(-1) ?? '').length;
  }
  return starts;
}

function keep(line: SourceLine, code: MarkedCode): void {
  const invisible = INVISIBLE.exec(line.text);
  if (invisible) {
    const codePoint = invisible[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    const name = /[\u200b\ufeff]/.test(invisible[0]) ? 'zero-width space' : 'no-break space';
    const message = `This is a ${name} (U+${codePoint}), which pasted text often brings along.`;
    code.problems.push(problemAt('invisible-character', at(line, invisible.index), message));
  }
  // Twoslash misreads notation that has spaces after it.
  const trimmed = line.text.trimEnd();
  code.lines.push(isNotation(trimmed) ? { ...line, text: trimmed } : line);
}
