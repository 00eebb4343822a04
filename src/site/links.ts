import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Parser } from 'htmlparser2';
import { toSlashes } from '../compile/project/disk.ts';

export interface BrokenLink {
  /** The built page, from the output folder. */
  page: string;
  href: string;
  cause: string;
}

const ORIGIN = 'https://site.invalid';

function scan(html: string): { ids: Set<string>; links: Set<string> } {
  const ids = new Set<string>();
  const links = new Set<string>();
  const parser = new Parser({
    onopentag(tag, { id, href, src }) {
      if (id) ids.add(id);
      const target = tag === 'a' ? href : src;
      if (target) links.add(target);
    },
  });
  parser.end(html);
  return { ids, links };
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Reads the built site, so that generated pages and the links inside samples are covered too. */
export function findBrokenLinks(directory: string, base: string): BrokenLink[] {
  const files = readdirSync(directory, { recursive: true, encoding: 'utf8' }).map(toSlashes);
  const pages = new Map(
    files
      .filter((name) => name.endsWith('.html'))
      .map((name) => [name, scan(readFileSync(join(directory, name), 'utf8'))]),
  );

  function causeOfBreak(page: string, href: string): string | undefined {
    const url = URL.parse(href, ORIGIN + base + page.replace(/index\.html$/, ''));
    if (!url) return 'it is not a valid address';
    if (url.origin !== ORIGIN) return undefined;
    if (!`${url.pathname}/`.startsWith(base)) return `it is outside the base path ${base}`;
    const path = decode(url.pathname.slice(base.length));
    const target = pages.get(path) ?? pages.get(`${path.replace(/\/$/, '')}/index.html`.replace(/^\//, ''));
    if (!target)
      return /\.\w+$/.test(path) && existsSync(join(directory, path)) ? undefined : 'there is no such page';
    return url.hash && !target.ids.has(decode(url.hash.slice(1)))
      ? `that page has no ${url.hash}`
      : undefined;
  }

  return [...pages].flatMap(([page, { links }]) =>
    [...links].flatMap((href) => {
      const cause = causeOfBreak(page, href);
      return cause ? { page, href, cause } : [];
    }),
  );
}

/** Names the Markdown line that holds the link, where there is one. */
export function describeBrokenLink({ page, href, cause }: BrokenLink, content: string, base: string): string {
  const written = href.startsWith(base) ? `/${href.slice(base.length)}` : href;
  const stem = join(content, page.replace(/(\/index)?\.html$/, ''));
  const file = ['.md', '.mdx', '/index.md', '/index.mdx']
    .map((ending) => stem + ending)
    .find((path) => existsSync(path));
  const lines = file ? readFileSync(file, 'utf8').split('\n') : [];
  const index = [`${decode(written)})`, decode(written)]
    .map((text) => lines.findIndex((line) => line.includes(text)))
    .find((at) => at !== -1);
  return `${file ?? page}${index === undefined ? '' : `:${index + 1}`} links to ${written}, but ${cause}.`;
}
