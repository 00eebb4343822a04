import { type Facts, type Hover } from '../compile/facts.ts';
import { problemAt } from '../problem.ts';
import { POINTER_LINE } from '../samples/notation.ts';
import { offsetOfLine } from '../samples/positions.ts';
import { isHidden } from '../samples/program-parts.ts';
import type { Marker, Sample } from '../samples/types.ts';
import { merge, rewrite, type Verdict } from './verdict.ts';

const TAB_WIDTHS = [4, 2, 8];

function collapse(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** The hover that a `^?` points at. */
export function hoverAt(sample: Sample, facts: Facts, query: Marker): Hover | undefined {
  const line = sample.lines[query.target];
  if (!line) return undefined;
  const lineStart = offsetOfLine(sample, query.target);
  const hovers = caretColumns(query, line.text).flatMap((column) => {
    const offset = lineStart + column;
    // As in twoslash, the place just after a name still counts.
    return column > line.text.length
      ? []
      : (facts.hovers.find((it) => it.start <= offset && offset <= it.start + it.length) ?? []);
  });
  return hovers.find((it) => collapse(it.text) === collapse(query.text)) ?? hovers[0];
}

/** Twoslash counts characters. Where tabs make that differ from what the author sees, common tab widths are tried next. */
function caretColumns({ source, signEnd }: Marker, code: string): number[] {
  const caret = signEnd - 2;
  const lead = source.text.slice(0, caret);
  const tabsIn = (text: string): string => [...text.matchAll(/\t/g)].map((it) => it.index).join();
  if (tabsIn(lead) === tabsIn(code.slice(0, caret))) return [caret];

  const widthOf = (text: string, tab: number): number =>
    text.split('').reduce((width, character) => width + (character === '\t' ? tab - (width % tab) : 1), 0);
  const seen = TAB_WIDTHS.map((tab) =>
    code.split('').findIndex((_, index) => widthOf(code.slice(0, index + 1), tab) > widthOf(lead, tab)),
  );
  return [caret, ...seen.filter((index) => index !== -1)];
}

export function verifyQueries(sample: Sample, facts: Facts): Verdict {
  return merge(
    sample.queries.map((query): Partial<Verdict> => {
      if (query.target !== -1 && isHidden(facts, offsetOfLine(sample, query.target))) {
        // An included marker is checked where its fence shows it.
        return query.source.borrowed
          ? {}
          : {
              problems: [
                problemAt('dangling-marker', query, 'This `^?` points at a line that readers cannot see.'),
              ],
            };
      }
      const hover = hoverAt(sample, facts, query);
      if (!hover)
        return {
          problems: [problemAt('dangling-marker', query, 'This `^?` points at nothing that has a type.')],
        };
      const actual = collapse(hover.text);
      const expected = collapse(query.text);
      if (actual === expected) return {};
      const problem = expected
        ? problemAt('wrong-type', query, 'The type here is not the one that the page states.', {
            expected,
            actual,
          })
        : problemAt('bare-marker', query, `This \`^?\` states no type. It is: ${actual}`);
      return { problems: [problem], edits: [rewrite(query, actual)] };
    }),
  );
}

/** Twoslash's own `^|` and `^^^`, which state nothing but must point at something. */
export function verifyPointers(sample: Sample, facts: Facts): Partial<Verdict> {
  const problems = sample.lines.flatMap((line, index) => {
    if (!POINTER_LINE.test(line.text)) return [];
    const caret = line.text.indexOf('^');
    const position = { line: line.line, column: line.column + caret };
    const target = sample.lines.findLastIndex((it, at) => at < index && !POINTER_LINE.test(it.text));
    if (line.text[caret + 1] !== '|') {
      const isOnCode = caret < (sample.lines[target]?.text.length ?? 0);
      return isOnCode ? [] : problemAt('dangling-marker', position, 'This highlight points at nothing.');
    }
    const offset = offsetOfLine(sample, target) + caret;
    const hasCompletions = facts.annotations.some(
      (it) => it.type === 'completion' && it.start === offset && it.completions.length > 0,
    );
    return hasCompletions ? [] : problemAt('dangling-marker', position, 'This `^|` finds no completions.');
  });
  return { problems };
}
