import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { findMarkdown, realPath } from '../gate/files.ts';
import type { CheckedPage } from '../gate/checked-page.ts';
import { isDraft, isPartial } from './page-kinds.ts';

/** The pages that a build is sure to show: those of the site's own folders that are no drafts, and all that they import. */
export function expectedPages(pages: CheckedPage[], root: string, folders: string[]): CheckedPage[] {
  const byPath = new Map(pages.map((page) => [realPath(resolve(root, page.file)), page]));
  const at = (paths: string[]): CheckedPage[] => paths.flatMap((path) => byPath.get(realPath(path)) ?? []);
  const expected = new Set(
    at(findMarkdown(folders, root)).filter((page) => !isDraft(page) && !isPartial(page)),
  );
  for (const { partials } of expected) for (const partial of at(partials)) expected.add(partial);
  return [...expected];
}

/** Those of these names that some page of the built site mentions. */
export function mentionedIn(directory: string, names: string[]): Set<string> {
  if (names.length === 0) return new Set();
  return new Set(
    readdirSync(directory, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.html'))
      .flatMap((file) => {
        const html = readFileSync(join(directory, file), 'utf8');
        return names.filter((name) => html.includes(name));
      }),
  );
}
