import book from 'virtual:shapebook/book';
import { pagePath, withBase } from '../paths.ts';
import { chapterOf, folderOf, getPagesInOrder } from '../reading-order.ts';
import type { ExerciseEntry } from './find-exercises.ts';

export interface CoursePage {
  path: string;
  /** The path under the site's base, which is how the reader's records name the page. */
  href: string;
  title: string;
  chapter: string;
  exercises: ExerciseEntry[];
}

/** These are for looking things up, and the exercises in the writing guide only show the notation. */
const OUTSIDE_THE_COURSE = ['reference', 'contributing', 'errors'];

export function isInCourse(id: string): boolean {
  return id.includes('/') && !OUTSIDE_THE_COURSE.includes(folderOf(id));
}

export async function getCourse(): Promise<CoursePage[]> {
  return (await getPagesInOrder())
    .filter(({ id }) => isInCourse(id))
    .map(({ id, data, filePath = '' }) => ({
      path: pagePath(id),
      href: withBase(pagePath(id)),
      title: data.title,
      chapter: chapterOf(id),
      exercises: book.exercises[filePath] ?? [],
    }));
}
