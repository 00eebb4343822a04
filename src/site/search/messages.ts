import { withoutNames } from './pasted-error.ts';
import type { Template } from './types.ts';

/** Without one of these, a run of a message's words is a topic, as "index signature" is. */
const COMPLAINT =
  /^(not|no|cannot|never|only|must|missing|possibly|implicitly|incorrectly|incompatible|duplicate|invalid|conflicts?|circularly|before|lacks?|expected|instantiated)$/;

/** Shorter wordings, such as "… expected.", turn up in any sentence. */
const FEWEST_WORDS = 2;

function wordsOf(text: string): string[] {
  const spelt = text
    .toLowerCase()
    .replace(/\bcan(?:'?t| not)\b/g, 'cannot')
    .replace(/\b(does|do|is|are|has)n'?t\b/g, '$1 not');
  return (spelt.match(/[a-z]+/g) ?? []).filter((word) => !/^(an?|the)$/.test(word));
}

/** How many words two texts have in the same order. */
function wordsInCommon(a: string[], b: string[]): number {
  let row = new Array<number>(b.length + 1).fill(0);
  for (const word of a) {
    const next = [0];
    b.forEach((other, at) =>
      next.push(word === other ? (row[at] ?? 0) + 1 : Math.max(row[at + 1] ?? 0, next[at] ?? 0)),
    );
    row = next;
  }
  return row[b.length] ?? 0;
}

/** Recognises the compiler's messages by its own templates, whatever names they hold. */
export class MessageMatcher {
  readonly #templates: { code: number; words: string[]; pieces: string[] }[];

  constructor(templates: Template[]) {
    this.#templates = templates
      .map(([code, wording]) => ({
        code,
        words: wordsOf(wording),
        pieces: wording.toLowerCase().replace(/[.?]$/, '').split('…').filter(Boolean),
      }))
      .filter(
        ({ words, pieces }) =>
          words.length > FEWEST_WORDS || (words.length === FEWEST_WORDS && pieces.length > 1),
      )
      .sort((a, b) => b.pieces.join('').length - a.pieces.join('').length);
  }

  /** The messages that the text quotes whole, in its order. Of two that overlap, the one with more words wins. */
  quotedIn(text: string): number[] {
    // A box of one line turns the breaks of a pasted message into spaces.
    let rest = text.toLowerCase().replace(/\s+/g, ' ');
    const found: { code: number; start: number }[] = [];
    for (const { code, pieces } of this.#templates) {
      for (let starts = locate(pieces, rest); starts; starts = locate(pieces, rest)) {
        found.push({ code, start: starts[0] ?? 0 });
        for (const [index, start] of starts.entries())
          rest = blankOut(rest, start, pieces[index]?.length ?? 0);
      }
    }
    return [...new Set(found.sort((a, b) => a.start - b.start).map(({ code }) => code))];
  }

  /** How nearly, from 0 to 1, the text is each message cut short or retyped from memory. */
  resembling(text: string): Map<number, number> {
    const typed = wordsOf(withoutNames(text));
    const likeness = new Map<number, number>();
    const complaints = typed.filter((word) => COMPLAINT.test(word));
    for (const { code, words } of this.#templates) {
      if (!complaints.some((word) => words.includes(word))) continue;
      const shared = wordsInCommon(typed, words);
      const [ofTyped, ofMessage] = [shared / typed.length, shared / words.length];
      const isEnough =
        shared > 2 ? ofTyped >= 0.6 || (ofMessage > 0.8 && ofTyped >= 0.4) : shared === 2 && ofTyped === 1;
      if (isEnough) likeness.set(code, ofTyped ** 0.75 * ofMessage ** 0.35);
    }
    return likeness;
  }
}

function blankOut(text: string, start: number, length: number): string {
  return text.slice(0, start) + '\n'.repeat(length) + text.slice(start + length);
}

/** Where each piece starts, if the text has them all in order and no name between two runs into another sentence. */
function locate(pieces: string[], text: string): number[] | undefined {
  const starts: number[] = [];
  let end = 0;
  for (const piece of pieces) {
    const start = text.indexOf(piece, end);
    if (start === -1) return undefined;
    if (starts.length > 0 && /[a-z'][.?] |\n/.test(text.slice(end, start))) {
      const from = (starts[0] ?? 0) + 1;
      return locate(pieces, text.slice(from))?.map((it) => it + from);
    }
    starts.push(start);
    end = start + piece.length;
  }
  return starts;
}
