import { getCourse } from '../site/progress/course.ts';
import type { Lesson } from '../site/progress/state.ts';

export async function GET(): Promise<Response> {
  const lessons: Lesson[] = (await getCourse()).map(({ href, title, exercises }) => ({
    href,
    title,
    exercises: exercises.map(({ id }) => id),
  }));
  return Response.json(lessons);
}
