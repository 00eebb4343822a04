/** The path of a page from the site's root, given its id in the collection. */
export function pagePath(id: string): string {
  return id === 'index' ? '/' : `/${id}/`;
}

export function withBase(path: string): string {
  return import.meta.env.BASE_URL.replace(/\/$/, '') + path;
}

/** With the site's address when one is set. */
export function fullUrl(path: string): string {
  return import.meta.env.SITE ? new URL(withBase(path), import.meta.env.SITE).href : withBase(path);
}
