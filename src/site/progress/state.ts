/** A page of the course, as `/course.json` lists it. */
export interface Lesson {
  href: string;
  title: string;
  exercises: string[];
}

export type State = 'solved' | 'started' | 'new';

/** Reads the record that the editor keeps. docs/architecture.md has the format. */
export function stateOfRecord(record: string | null): State {
  try {
    const { version, solved, draft } = JSON.parse(record ?? '{}') as Record<string, unknown>;
    if (version !== 1) return 'new';
    return solved === true ? 'solved' : typeof draft === 'string' ? 'started' : 'new';
  } catch {
    return 'new';
  }
}

export function stateOfLesson(exercises: State[]): State {
  if (exercises.every((state) => state === 'new')) return 'new';
  return exercises.every((state) => state === 'solved') ? 'solved' : 'started';
}

/** Where the reader left off or, if that is solved, the next lesson that is not. Nothing once all are. */
export function lessonToContinue(
  course: Lesson[],
  stateOf: (lesson: Lesson) => State,
  lastRead: string | null,
): Lesson | undefined {
  let from = course.findIndex(({ href }) => href === lastRead);
  if (from === -1) from = course.findLastIndex((lesson) => stateOf(lesson) !== 'new');
  if (from === -1) return course[0];
  const isOpen = (lesson: Lesson): boolean => stateOf(lesson) !== 'solved';
  return course.slice(from).find(isOpen) ?? course.find((it) => it.exercises.length > 0 && isOpen(it));
}
