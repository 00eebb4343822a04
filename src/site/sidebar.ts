import { readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { StarlightUserConfig } from '@astrojs/starlight/types';
import { slug } from 'github-slugger';
import { parseDocument } from 'yaml';
import { ERROR_INDEX, EXERCISE_LIST, PLAYGROUND } from './generated-pages.ts';

type Sidebar = NonNullable<StarlightUserConfig['sidebar']>;

/** These have routes, but no place in the list of pages. */
const UNLISTED = /^([._].*|errors|(index|404)\.mdx?)$/;

/** A group for each folder, in the order and with the names of `chapters.json`. Anything else follows by its own name. */
export function buildSidebar(content: string): Sidebar {
  const labels = JSON.parse(readFileSync(join(content, 'chapters.json'), 'utf8')) as Record<string, string>;
  const entries = readdirSync(content, { withFileTypes: true }).filter(({ name }) => !UNLISTED.test(name));
  const folders = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  const pages = entries.filter(({ name }) => /\.mdx?$/.test(name));
  // Starlight matches this against a page's path from the project root, as the pages are not in its usual folder.
  const listing = (name: string): Sidebar[number] => ({ autogenerate: { directory: `${content}/${name}` } });

  const ordered = [...new Set([...Object.keys(labels), ...folders])].filter((name) => folders.includes(name));
  return [
    { label: EXERCISE_LIST.title, link: '/exercises/' },
    { label: PLAYGROUND.title, link: '/playground/' },
    ...ordered.map((name) => ({
      label: labels[name] ?? name,
      items: [
        listing(name),
        ...(name === 'reference' ? [{ label: ERROR_INDEX.title, link: '/errors/' }] : []),
      ],
    })),
    ...pages.flatMap(({ name }) => topLevelLink(join(content, name))),
  ];
}

/** Starlight lists folders only, and refuses a link to a page that is not built. */
function topLevelLink(path: string): Sidebar {
  const frontMatter = parseDocument(readFileSync(path, 'utf8').split(/^\uFEFF?---/m)[1] ?? '');
  if (frontMatter.get('draft') || frontMatter.getIn(['sidebar', 'hidden'])) return [];
  return [{ slug: String(frontMatter.get('slug') ?? slug(parse(path).name)) }];
}
