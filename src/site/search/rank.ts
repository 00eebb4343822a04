import type { Concept } from './concepts.ts';
import type { IndexedPage, IndexedSection, Line, TextIndex } from './text-index.ts';

export interface RankedSection {
  section: IndexedSection;
  score: number;
  /** The sentence or line of code that has most of the query. */
  line?: Line;
}

export interface RankedPage {
  page: IndexedPage;
  score: number;
  /** The best first. */
  sections: RankedSection[];
}

/** What each kind of evidence is worth. Each is a share of the query, from 0 to 1. */
const WORTH = {
  /** The query's words are somewhere in the section, its heading or the page's title. */
  section: 1,
  heading: 0.5,
  sentence: 0.5,
  /** Neighbours in the query are neighbours in the text. */
  phrase: 0.4,
  title: 0.6,
  /** The page keeps coming back to them. */
  page: 0.6,
  /** A quick answer or a definition has them, in other words than the lesson that it points to. */
  summary: 0.5,
  /** A word in a sample against the same word in prose. */
  code: 0.6,
};

function sum(numbers: number[]): number {
  return numbers.reduce((total, it) => total + it, 0);
}

function bestMatch({ terms }: Concept, valueOf: (term: string) => number): number {
  let best = 0;
  for (const [term, share] of terms) best = Math.max(best, share * valueOf(term));
  return best;
}

/** Scores every page for the query's words. None of them is required. */
export function rankPages(concepts: Concept[], index: TextIndex): RankedPage[] {
  const total = sum(concepts.map(({ weight }) => weight)) || 1;
  const share = (valueOf: (concept: Concept, at: number) => number): number =>
    sum(concepts.map((concept, at) => concept.weight * valueOf(concept, at))) / total;
  const isIn = (concept: Concept, terms: string[]): number =>
    bestMatch(concept, (term) => Number(terms.includes(term)));
  const coverage = (terms: string[]): number => share((concept) => isIn(concept, terms));

  /** A title that says the query and little else beats one that mentions it. */
  function aptness(terms: string[]): number {
    const asked = terms.filter((term) => concepts.some((it) => it.terms.has(term)));
    const focus = sum(asked.map((it) => index.rarity(it))) / (sum(terms.map((it) => index.rarity(it))) || 1);
    return coverage(terms) * (0.4 + 0.6 * focus);
  }

  function phrasing(lines: string[][]): number {
    const isPair = (a: Concept, b: Concept): boolean =>
      lines.some((terms) => terms.some((term, at) => a.terms.has(term) && b.terms.has(terms[at + 1] ?? '')));
    const pairs = concepts.slice(1).map((second, at) => [concepts[at] ?? second, second] as const);
    const weightOf = ([a, b]: readonly [Concept, Concept]): number => a.weight + b.weight;
    return sum(pairs.filter(([a, b]) => isPair(a, b)).map(weightOf)) / (sum(pairs.map(weightOf)) || 1);
  }

  const postings = new Map(
    concepts
      .flatMap(({ terms }) => [...terms.keys()])
      .map((term) => [
        term,
        { prose: index.prominence(term, 'prose'), code: index.prominence(term, 'code') },
      ]),
  );
  function presence(concept: Concept, section: IndexedSection): number {
    return bestMatch(concept, (term) => {
      const { prose, code } = postings.get(term) ?? {};
      const inCode = WORTH.code * (code?.get(section) ?? 0);
      return section.heading.includes(term) ? 1 : 1 - (1 - (prose?.get(section) ?? 0)) * (1 - inCode);
    });
  }

  function rankSection(section: IndexedSection, present: number[], title: string[]): RankedSection {
    const whole = share((concept, at) => Math.max(present[at] ?? 0, 0.8 * isIn(concept, title)));
    if (present.every((it) => it === 0) && section.source.heading) return { section, score: 0 };
    const [best] = [
      ...section.prose.map((line) => ({ line, score: coverage(line.terms) })),
      ...section.code.map((line) => ({ line, score: coverage(line.terms) * 0.8 })),
    ].sort((a, b) => b.score - a.score);
    const heading = section.source.heading ? section.heading : title;
    const score =
      WORTH.section * whole ** 1.5 +
      WORTH.heading * aptness(heading) +
      WORTH.sentence * (best?.score ?? 0) ** 2 +
      WORTH.phrase * phrasing([heading, ...[...section.prose, ...section.code].map(({ terms }) => terms)]);
    return { section, score, line: best?.line };
  }

  const scored = index.pages.map((page) => {
    const present = page.sections.map((section) => concepts.map((concept) => presence(concept, section)));
    const sections = page.sections
      .map((it, at) => rankSection(it, present[at] ?? [], page.title))
      .sort((a, b) => b.score - a.score);
    const recurrence = share((_, at) => {
      const amount = sum(present.map((it) => it[at] ?? 0));
      return amount / (amount + 1 + page.sections.length / 8);
    });
    return { page, sections, score: WORTH.title * aptness(page.title) + WORTH.page * recurrence };
  });
  const summaries = scored.flatMap(({ sections }) => sections).filter(({ section }) => section.source.lesson);
  return scored.map(({ page, sections, score }) => {
    const own = sections[0]?.score ?? 0;
    const about = summaries.filter(({ section }) => section.source.lesson?.endsWith(page.source.path));
    const referred = Math.max(0, ...about.map((it) => it.score));
    return { page, sections, score: score + own + WORTH.summary * Math.max(0, referred - own / 2) };
  });
}
