import { problemAt, type PageProblem, type Position } from '../problem.ts';
import { continueMessage, continueType } from './continuation.ts';
import { isNotation, POINTER_LINE } from './notation.ts';
import { locate } from './positions.ts';
import type { Claims, Comment, Marker, SourceLine } from './types.ts';

const CARET_MARKER = /^(\s*\/\/\s*)\^([?!~])(.*)$/s;
const QUERY_BESIDE = /^(\/\/\s*\^\?)(\s.*|)$/s;
const OUTPUT_MARKER = /^(\/\/\s*=>)(.*)$/s;
const ERRORS_FLAG = /^(\s*\/\/\s?@errors\b:?)(.*)$/s;
const PIN_TEXT = /^(?:TS(\d+)(?::\s*(.*))?)?$/s;
const DIFFERENCE_TEXT = /^(\d+(?:\.\d+)*):\s+(none|TS\d+(?:\s+TS\d+)*)$/;
/** What was meant as a `^?` or a `^!`, and is not one. */
const NEAR_MARKER = /^[\s/*]*(\^+[?!？！]|\^ [?!](\s+\w+ [\w$]+:|\s+TS\d|\s*$)|[?!]\^)/m;
/** Another tool's claim, a highlight whose label is one, or a marker behind a note for the site. */
const OTHER_CLAIM =
  /^(\/\/+|\/\*+)\s*(\$Expect(Type|Error)\b|=>|\^+ (\? \S|TS\d{4}:)|\^+ (const|let|var) [\w$]+: |(\[!code [^\]]*\]|\(\d+\)!?)\s*\/\/\s*(\^[?!]|=>))/;
const INVISIBLE = /[\u00a0\u2007\u202f\u200b\ufeff]/;

export interface MarkedCode extends Claims {
  lines: SourceLine[];
  problems: PageProblem[];
}

/** Whether the lines hold text that is a claim if it is in a comment. Only the compiler can tell. */
export function mayHideClaims(source: SourceLine[]): boolean {
  return source.some(
    ({ text }) =>
      !CARET_MARKER.test(text) &&
      /[/*]\s*=>|\^ ?[?!？！]|[?!]\^|\$Expect|\^ (TS\d|const |let |var )/.test(text),
  );
}

/** Separates the claims in a sample from the code that they are about. `comments` are needed if `mayHideClaims`. */
export function readMarkers(source: SourceLine[], comments: Comment[], run: boolean): MarkedCode {
  const code: MarkedCode = {
    lines: [],
    queries: [],
    pins: [],
    listed: [],
    outputs: [],
    differences: [],
    problems: [],
  };
  const placed = comments.map((comment) => ({ comment, ...locate({ lines: source }, comment.start) }));
  const reader = new MarkerReader(source, code, run);
  for (const [index, line] of source.entries()) {
    if (reader.isTaken(line) || reader.readCaretMarker(line, index) || readErrorsFlag(line, code)) continue;
    reader.readCodeLine(
      line,
      index,
      placed.filter((it) => it.index === index),
    );
  }
  return code;
}

function at(line: SourceLine, index: number): Position {
  return { line: line.line, column: line.column + index };
}

class MarkerReader {
  readonly #source: SourceLine[];
  readonly #code: MarkedCode;
  readonly #run: boolean;
  /** For each line of `code.lines`, its index in the source. */
  readonly #kept: number[] = [];
  #taken: SourceLine[] = [];

  constructor(source: SourceLine[], code: MarkedCode, run: boolean) {
    this.#source = source;
    this.#code = code;
    this.#run = run;
  }

  /** Whether the line continues the last claim. */
  isTaken(line: SourceLine): boolean {
    return this.#taken[0] === line && !!this.#taken.shift();
  }

  readCaretMarker(line: SourceLine, index: number): boolean {
    const [, lead, sign, rest = ''] = CARET_MARKER.exec(line.text) ?? [];
    if (lead === undefined) return false;
    const marker = this.#markerAt(line, lead.length, lead.length + 2, rest.trim());
    const isSpaced = /^(\s|$)/.test(rest);
    const pin = PIN_TEXT.exec(marker.text);
    const difference = DIFFERENCE_TEXT.exec(marker.text);

    if (isSpaced && sign === '?') {
      this.#code.queries.push(this.#continued(marker, index, continueType));
    } else if (isSpaced && sign === '!' && pin) {
      this.#code.pins.push({
        ...this.#continued({ ...marker, text: pin[2] ?? '' }, index, continueMessage),
        code: pin[1] ? Number(pin[1]) : undefined,
      });
    } else if (isSpaced && sign === '~' && difference) {
      const [, compiler = '', codes = ''] = difference;
      this.#code.differences.push({ ...marker, compiler, codes: (codes.match(/\d+/g) ?? []).map(Number) });
    } else if (sign === '~' && !/^\s+\d/.test(rest)) {
      // `^~~~` is how people underline code in an ordinary comment.
      return false;
    } else {
      this.#code.problems.push(
        problemAt('bad-marker', marker, `The marker \`^${sign}${rest.trimEnd()}\` cannot be parsed.`),
      );
    }
    return true;
  }

  readCodeLine(line: SourceLine, index: number, comments: { comment: Comment; character: number }[]): void {
    for (const { comment, character } of comments) {
      const query = QUERY_BESIDE.exec(comment.text);
      const [, sign, rest = ''] = query ?? (this.#run ? OUTPUT_MARKER.exec(comment.text) : undefined) ?? [];
      if (sign === undefined) {
        this.#reportNearClaim(line, comment, character);
        continue;
      }
      if (comment.beside) this.#keep({ ...line, text: line.text.slice(0, character).trimEnd() }, index);
      const text = query ? rest.trim() : rest.replace(/^\s/, '').trimEnd();
      const marker = {
        ...this.#markerAt(line, character, character + sign.length, text),
        beside: this.#beside(comment),
      };
      if (query) this.#code.queries.push(this.#continued(marker, index, continueType));
      else this.#code.outputs.push(marker);
      return;
    }
    this.#keep(line, index);
  }

  #reportNearClaim(line: SourceLine, { text }: Comment, character: number): void {
    const report = (...[kind, message, advice]: [PageProblem['kind'], string, string?]): number =>
      this.#code.problems.push(problemAt(kind, at(line, character), message, { advice }));
    if (NEAR_MARKER.test(text) && !text.includes('\n'))
      report(
        'bad-marker',
        'This is not read as a marker. A `^?` or `^!` has one caret, in a `//` comment, and a `^!` has a line of its own.',
      );
    else if (line.borrowed) return;
    else if (OUTPUT_MARKER.test(text))
      report('unchecked-output', '`// =>` is not checked, because the fence is not marked `run`.');
    else if (NEAR_MARKER.test(text) || OTHER_CLAIM.test(text))
      report(
        'unchecked-claim',
        'This claim is not in a form that is checked.',
        'Write it as `// ^? type`, `// ^! TS2322: message` or `// => output`, in a comment of its own.',
      );
  }

  #markerAt(source: SourceLine, index: number, signEnd: number, text: string): Marker {
    const target = this.#code.lines.findLastIndex((line) => !POINTER_LINE.test(line.text));
    return { ...at(source, index), source, target, text, signEnd, continuation: [] };
  }

  #continued(marker: Marker, index: number, read: typeof continueType): Marker {
    const continued = { ...marker, ...read(marker, this.#source.slice(index + 1)) };
    this.#taken = [...continued.continuation];
    return continued;
  }

  #beside({ beside }: Comment): Marker['beside'] {
    if (!beside) return undefined;
    const place = (offset: number): { above: number; character: number } => {
      const { index, character } = locate({ lines: this.#source }, offset);
      return { above: this.#kept.filter((it) => it > index).length, character };
    };
    return {
      above: place(beside.start).above,
      subject: beside.subject === undefined ? undefined : place(beside.subject),
    };
  }

  #keep(line: SourceLine, index: number): void {
    const invisible = INVISIBLE.exec(line.text);
    if (invisible) {
      const codePoint = invisible[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
      const name = /[\u200b\ufeff]/.test(invisible[0]) ? 'zero-width space' : 'no-break space';
      const message = `This is a ${name} (U+${codePoint}), which pasted text often brings along.`;
      this.#code.problems.push(problemAt('invisible-character', at(line, invisible.index), message));
    }
    // Twoslash misreads notation that has spaces after it.
    const trimmed = line.text.trimEnd();
    this.#code.lines.push(isNotation(trimmed) ? { ...line, text: trimmed } : line);
    this.#kept.push(index);
  }
}

function readErrorsFlag(line: SourceLine, code: MarkedCode): boolean {
  const [, lead, list = ''] = ERRORS_FLAG.exec(line.text) ?? [];
  if (lead === undefined) return false;
  if (!lead.endsWith(':') || !/^\s*\d+(\s+\d+)*\s*$/.test(list))
    code.problems.push(
      problemAt('bad-marker', line, '`@errors:` takes error numbers with spaces between them.'),
    );
  for (const number of list.matchAll(/\d+/g))
    code.listed.push({ ...at(line, lead.length + number.index), source: line, code: Number(number[0]) });
  return true;
}
