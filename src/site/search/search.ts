import { readConcepts, type Concept } from './concepts.ts';
import { toExcerpt, withoutBackticks } from './excerpt.ts';
import { MessageMatcher } from './messages.ts';
import { findCodes, unwrap } from './pasted-error.ts';
import { rankPages, type RankedPage } from './rank.ts';
import { TextIndex } from './text-index.ts';
import type { Answer, Result, SearchData } from './types.ts';

const LONGEST_QUERY = 4000;
const MOST_RESULTS = 10;

/** Lessons come first, since the other pages summarise them, apply them or are about the book. */
const STANDING: Record<string, number> = {
  errors: 0.77,
  reference: 0.75,
  builds: 0.85,
  contributing: 0.65,
};

const errorPath = (code: number): string => `/errors/ts${code}/`;

export function createSearch({ pages, templates }: SearchData): (query: string) => Answer {
  const index = new TextIndex(pages);
  const wordings = new Map(templates);
  const hasPage = (code: number): boolean => pages.some(({ path }) => path === errorPath(code));
  const shown = new Set(pages.flatMap(({ sections }) => sections.flatMap(({ messages }) => messages)));
  const allMessages = new MessageMatcher(templates);
  const bookMessages = new MessageMatcher(templates.filter(([code]) => hasPage(code) || shown.has(code)));

  return (input) => {
    const query = input.slice(0, LONGEST_QUERY);
    const text = unwrap(query);
    const quoted = allMessages.quotedIn(text);
    const stated = findCodes(query, (code) => wordings.has(code));
    const certain = [...new Set([...stated, ...quoted])];
    // The first line of a message names the error, and the later ones only its cause.
    const errors =
      certain.length > 0
        ? new Map(certain.map((code, at) => [code, at === 0 ? 3 : 1]))
        : bookMessages.resembling(text);
    const concepts = readConcepts(text, certain.length + errors.size > 0, index);

    const ranked = rankPages(concepts, index)
      .map((page) => weigh(page, errors))
      .sort((a, b) => b.score - a.score);
    const [first] = certain;
    const isUnknown =
      first !== undefined &&
      !hasPage(first) &&
      (stated.length > 0 || !certain.some((code) => shown.has(code)));
    const floor = Math.max(isUnknown ? 1.2 : 0.15, Math.min(ranked[0]?.score ?? 0, 2.5) * 0.3);
    const results = ranked.filter(({ score }) => score >= floor).slice(0, isUnknown ? 3 : MOST_RESULTS);
    const wording = first && wordings.get(first);
    return {
      results: results.map((page) => toResult(page, concepts, errors)),
      notice: isUnknown ? `The book has no page on TS${first}${wording ? `: ${wording}` : '.'}` : undefined,
    };
  };
}

/** Adds what the kind of page, and the errors that it explains or shows, say about it. */
function weigh({ page, score, sections }: RankedPage, errors: Map<number, number>): RankedPage {
  const { path } = page.source;
  const folder = path.split('/')[1] ?? '';
  const explains = Math.max(
    0,
    ...[...errors].map(([code, sureness]) => (path === errorPath(code) ? sureness : 0)),
  );
  const showing = (messages: number[]): number =>
    0.6 * Math.min(1, Math.max(0, ...messages.map((code) => errors.get(code) ?? 0)));
  const lifted = sections
    .map((it) => ({ ...it, score: it.score + showing(it.section.source.messages) }))
    .sort((a, b) => b.score - a.score);
  const shows = (lifted[0]?.score ?? 0) - (sections[0]?.score ?? 0);
  const standing = explains > 0 ? 1 : (STANDING[folder] ?? 1);
  return { page, score: (score + shows) * standing + 1.5 * explains, sections: lifted };
}

function toResult({ page, sections }: RankedPage, concepts: Concept[], errors: Map<number, number>): Result {
  const best = sections[0]?.score ?? 0;
  const isError = (line: string): boolean => errors.has(Number(/^TS(\d+)/.exec(line)?.[1]));
  return {
    path: page.source.path,
    title: page.source.title,
    sections: sections
      .filter(({ score }, at) => at === 0 || (at === 1 && score > 0.75 * best))
      .map(({ section: { source }, line }) => ({
        heading: withoutBackticks(source.heading),
        anchor: source.anchor,
        excerpt: toExcerpt(
          (concepts.length === 0 && source.heading && source.code.find(isError)) ||
            line?.text ||
            source.prose[0] ||
            '',
          concepts,
        ),
      })),
  };
}
