import book from 'virtual:shapebook/book';
import { groupErrors } from './error-groups.ts';
import { getErrorPages, type ErrorPage } from './error-pages.ts';
import { expandComponents } from './expand-components.ts';
import { ERROR_INDEX, EXERCISE_LIST, PLAYGROUND } from './generated-pages.ts';
import { fullUrl } from './paths.ts';
import { getCourse } from './progress/course.ts';
import { chapterOf, getPagesInOrder } from './reading-order.ts';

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

async function listExercises(): Promise<string> {
  const links = (await getCourse()).flatMap(({ path, title, exercises }) =>
    exercises.map((it) => `- [${it.title}](${fullUrl(`${path}#exercise-${it.id}`)}), in ${title}`),
  );
  return links.join('\n');
}

function listErrors(errors: ErrorPage[]): string {
  const linkTo = ({ id, title }: ErrorPage): string => `- [${title}](${fullUrl(`/errors/${id}/`)})`;
  return groupErrors(errors)
    .map(({ name, pages }) => `## ${name}\n\n${pages.map(linkTo).join('\n')}`)
    .join('\n\n');
}

/** Every page as Markdown, in the order of the book. */
export async function getExports(): Promise<MarkdownExport[]> {
  const docs = await getPagesInOrder();
  const errors = await getErrorPages();
  return [
    ...(await Promise.all(
      docs.map(async ({ id, data, filePath = '' }) => ({
        id,
        section: chapterOf(id),
        title: data.title,
        description: data.description ?? '',
        body: await bodyOf(filePath),
      })),
    )),
    { id: 'exercises', section: 'More', ...EXERCISE_LIST, body: await listExercises() },
    {
      id: 'playground',
      section: 'More',
      ...PLAYGROUND,
      body: `It runs in a browser, at ${fullUrl('/playground/')}`,
    },
    { id: 'errors', section: 'Errors', ...ERROR_INDEX, body: listErrors(errors) },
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
