import { MessageMatcher } from './messages.ts';
import { findCodes, unwrap } from './pasted-error.ts';
import type { SearchData } from './types.ts';

export interface ErrorReading {
  /** The errors that the query may be, each with how sure that is. Empty for a topic. */
  errors: Map<number, number>;
  /** Set when it is certainly an error that has no page. */
  notice?: string;
  /** No sample shows that error either. */
  isForeign: boolean;
}

/** The first line of a message names the error, and the later ones only its cause. */
const SURENESS = { firstLine: 3, laterLine: 1, usualFirstLine: 0.5 };

export const errorPath = (code: number): string => `/errors/ts${code}/`;

/** Tells which of the compiler's errors a query is about, if any. */
export function createErrorReader({ pages, templates }: SearchData): (query: string) => ErrorReading {
  const wordings = new Map(templates);
  const paths = new Set(pages.map(({ path }) => path));
  const hasPage = (code: number): boolean => paths.has(errorPath(code));
  const messages = pages.flatMap(({ sections }) => sections.flatMap((it) => it.messages));
  const shown = new Set(messages.flat());
  const allMessages = new MessageMatcher(templates);
  const bookMessages = new MessageMatcher(templates.filter(([code]) => hasPage(code) || shown.has(code)));

  /** The error under which the book most often shows this line. */
  function usualFirstLine(cause: number): number | undefined {
    const firstLines = messages.filter((codes) => codes.includes(cause)).map(([first]) => first);
    const countOf = (code?: number): number => firstLines.filter((it) => it === code).length;
    return firstLines.toSorted((a, b) => countOf(b) - countOf(a))[0];
  }

  return (query) => {
    const text = unwrap(query);
    const stated = findCodes(query, (code) => wordings.has(code));
    const certain = [...new Set([...stated, ...allMessages.quotedIn(text)])];
    const [first] = certain;
    if (first === undefined) return { errors: bookMessages.resembling(text), isForeign: false };

    const errors = new Map(
      certain.map((code) => [code, code === first ? SURENESS.firstLine : SURENESS.laterLine]),
    );
    if (hasPage(first)) return { errors, isForeign: false };
    const usual = usualFirstLine(first);
    if (usual && !errors.has(usual)) errors.set(usual, SURENESS.usualFirstLine);
    const isForeign = !certain.some((code) => shown.has(code) || hasPage(code));
    const wording = wordings.get(first);
    const notice = `The book has no page on TS${first}${wording ? `: ${wording}` : '.'}`;
    return { errors, isForeign, notice: isForeign || stated.length > 0 ? notice : undefined };
  };
}
