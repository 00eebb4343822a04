import type { Concept } from './concepts.ts';
import { termsOf, WORD } from './terms.ts';
import type { Excerpt } from './types.ts';

const LONGEST = 200;

export function withoutBackticks(text: string): string {
  return text.replaceAll('`', '');
}

/** The line, cut down around its first match if it is long. */
export function toExcerpt(line: string, concepts: Concept[]): Excerpt {
  const isMatch = (word: string): boolean =>
    termsOf(word).some((term) => concepts.some((it) => it.terms.has(term)));
  const matchesIn = (text: string): RegExpExecArray[] =>
    [...text.matchAll(WORD)].filter(([word]) => isMatch(word));
  let text = withoutBackticks(line);
  if (text.length > LONGEST) {
    const start = text.lastIndexOf(' ', (matchesIn(text)[0]?.index ?? 0) - LONGEST / 3) + 1;
    const rest = text.slice(start);
    text =
      (start > 0 ? '…' : '') +
      (rest.length > LONGEST ? `${rest.slice(0, LONGEST).replace(/ \S*$/, '')}…` : rest);
  }
  const pieces: Excerpt = [];
  let end = 0;
  for (const { 0: word, index } of matchesIn(text)) {
    pieces.push(text.slice(end, index), word);
    end = index + word.length;
  }
  return [...pieces, text.slice(end)];
}
