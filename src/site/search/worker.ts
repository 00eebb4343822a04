import { createSearch } from './search.ts';
import type { Answer, SearchData } from './types.ts';

export interface Reply {
  query: string;
  /** Absent when the index could not be loaded. */
  answer?: Answer;
}

const search = fetch(`${import.meta.env.BASE_URL.replace(/\/$/, '')}/search.json`)
  .then((response) => response.json() as Promise<SearchData>)
  .then(createSearch)
  .catch(() => undefined);

let latest = '';

addEventListener('message', async ({ data: query }: MessageEvent<string>) => {
  latest = query;
  const answerTo = await search;
  // Keys pressed meanwhile get their turn to overtake this one.
  await new Promise((resolve) => setTimeout(resolve));
  if (query === latest) postMessage({ query, answer: answerTo?.(query) } satisfies Reply);
});
