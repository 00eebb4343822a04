import { getCollection } from 'astro:content';
import book from 'virtual:shapebook/book';
import chapters from '../../content/chapters.json';
import { getErrorPages } from './error-pages.ts';
import { expandComponents } from './expand-components.ts';
import { fullUrl } from './paths.ts';

export type MarkdownExport = {
  /** The file is served at `/<id>.md`. */
  id: string;
  section: string;
  title: string;
  description: string;
  body: string;
};

async function bodyOf(file: string): Promise<string> {
  const markdown = book.markdown[file] ?? '';
  return file.endsWith('.mdx') ? expandComponents(markdown) : markdown;
}

/** Every page as Markdown, in the order of the book. */
export async function getExports(): Promise<MarkdownExport[]> {
  const labels: Record<string, string> = { index: chapters.start, ...chapters };
  const folderOf = (id: string): string => id.split('/')[0] ?? id;
  const rankOf = (id: string): number =>
    folderOf(id) in labels ? Object.keys(labels).indexOf(folderOf(id)) : Infinity;
  const docs = (await getCollection('docs', ({ id, data }) => id !== '404' && !data.draft)).sort(
    (a, b) => rankOf(a.id) - rankOf(b.id) || (a.data.sidebar.order ?? 0) - (b.data.sidebar.order ?? 0),
  );
  const errors = await getErrorPages();
  return [
    ...(await Promise.all(
      docs.map(async ({ id, data, filePath = '' }) => ({
        id,
        section: labels[folderOf(id)] ?? 'More',
        title: data.title,
        description: data.description ?? '',
        body: await bodyOf(filePath),
      })),
    )),
    {
      id: 'errors',
      section: 'Errors',
      title: 'Error index',
      description: 'Every compiler error that the book shows.',
      body: errors.map(({ id, title }) => `- [${title}](${fullUrl(`/errors/${id}/`)})`).join('\n'),
    },
    ...errors.map(({ id, title, description, template, explanation, pages }) => ({
      id: `errors/${id}`,
      section: 'Errors',
      title,
      description,
      body: [
        `The compiler says: ${template}`,
        book.markdown[explanation?.filePath ?? ''],
        pages.length > 0 &&
          `## Where the book shows it\n\n${pages.map((it) => `- [${it.title}](${fullUrl(it.path)})`).join('\n')}`,
      ]
        .filter(Boolean)
        .join('\n\n'),
    })),
  ];
}
