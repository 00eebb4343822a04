/** The front matter of the pages that have no Markdown file, which their exports share. */
export const ERROR_INDEX = {
  title: 'Error index',
  description: 'Every compiler error that the book shows, with what it means and how to fix it.',
};

export const EXERCISE_LIST = {
  title: 'All exercises',
  description: 'Every exercise in the course, in order, and your progress through them.',
};

export const PLAYGROUND = {
  title: 'Playground',
  description: 'Paste TypeScript code or an error message, and have each error explained.',
};
