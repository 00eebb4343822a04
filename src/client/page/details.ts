import type { PageData, PageDetails } from '../../protocol/page-data.ts';

const requests = new Map<PageData, Promise<PageDetails>>();

/** Fetches a page's details once. After a failure, the next call tries again. */
export function loadDetails(page: PageData): Promise<PageDetails> {
  let request = requests.get(page);
  if (!request) {
    // An error page is not JSON, so it fails here too.
    request = fetch(new URL(page.details, import.meta.url)).then(
      (response) => response.json() as Promise<PageDetails>,
    );
    request.catch(() => requests.delete(page));
    requests.set(page, request);
  }
  return request;
}
