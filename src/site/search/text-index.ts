import MiniSearch from 'minisearch';
import SearchableMap from 'minisearch/SearchableMap';
import { indexedWords, stem } from './terms.ts';
import type { SearchPage, Section } from './types.ts';

export interface Line {
  text: string;
  terms: string[];
}

export interface IndexedSection {
  source: Section;
  heading: string[];
  prose: Line[];
  code: Line[];
}

export interface IndexedPage {
  source: SearchPage;
  title: string[];
  sections: IndexedSection[];
}

type Field = 'prose' | 'code';

/** Which sections hold a term and how prominently, and which words the book uses. */
export class TextIndex {
  readonly pages: IndexedPage[];
  readonly #sections: IndexedSection[];
  /** Each word as it is written, with how often. Typing and typos are matched against these, not against stems. */
  readonly #words = new SearchableMap<number>();
  readonly #pageCounts = new Map<string, number>();
  readonly #postings = new MiniSearch<Record<Field, string> & { id: number }>({
    fields: ['prose', 'code'],
    tokenize: (terms) => terms.split(' '),
    processTerm: (term) => term,
  });

  constructor(pages: SearchPage[]) {
    const counts = new Map<string, number>();
    const toLine = (text: string): Line => {
      const words = indexedWords(text);
      for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
      return { text, terms: words.map(stem) };
    };
    this.pages = pages.map((source) => ({
      source,
      title: toLine(source.title).terms,
      sections: source.sections.map((it) => ({
        source: it,
        heading: toLine(it.heading).terms,
        prose: it.prose.map(toLine),
        code: it.code.map(toLine),
      })),
    }));
    for (const [word, count] of counts) this.#words.set(word, count);

    const termsIn = (lines: Line[]): string[] => lines.flatMap(({ terms }) => terms);
    this.#sections = this.pages.flatMap(({ sections }) => sections);
    this.#postings.addAll(
      this.#sections.map(({ prose, code }, id) => ({
        id,
        prose: termsIn(prose).join(' '),
        code: termsIn(code).join(' '),
      })),
    );
    for (const { title, sections } of this.pages) {
      const terms = sections.flatMap(({ heading, prose, code }) => [
        ...heading,
        ...termsIn(prose),
        ...termsIn(code),
      ]);
      for (const term of new Set([...title, ...terms]))
        this.#pageCounts.set(term, (this.#pageCounts.get(term) ?? 0) + 1);
    }
  }

  has(term: string): boolean {
    return this.#pageCounts.has(term);
  }

  /** How much finding the term tells: near nothing for one that every page has. */
  rarity(term: string): number {
    return Math.log(1.3 + this.pages.length / ((this.#pageCounts.get(term) ?? 0) + 3));
  }

  /** Each section's BM25 score for the term, as a share of the best, evened out so that one mention counts. Rarity is left to the caller. */
  prominence(term: string, field: Field): Map<IndexedSection | undefined, number> {
    const hits = this.#postings.search(term, { fields: [field] });
    return new Map(
      hits.map(({ id, score }) => [this.#sections[id as number], (score / (hits[0]?.score ?? 1)) ** 0.6]),
    );
  }

  /** The commonest words that start this way. */
  completions(start: string): string[] {
    return [...this.#words.atPrefix(start)]
      .sort((a, b) => b[1] - a[1])
      .slice(0, 5)
      .map(([word]) => word);
  }

  /** The word that this is most likely a slip for. */
  correction(typed: string): string | undefined {
    const letters = (word: string): string => [...word].sort().join('');
    const allowed = typed.length >= 8 ? 2 : typed.length >= 5 ? 1 : 0;
    return (
      [...this.#words.fuzzyGet(typed, 2)]
        // Two letters swapped are two edits, and one slip.
        .map(([word, [count, edits]]) => ({
          word,
          count,
          slips: letters(word) === letters(typed) ? 0 : edits,
        }))
        .filter(({ word, slips }) => slips <= allowed && word[0] === typed[0])
        .sort((a, b) => a.slips - b.slips || b.count - a.count)[0]?.word
    );
  }
}
