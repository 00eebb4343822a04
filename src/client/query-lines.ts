import type { SampleData } from '../protocol/page-data.ts';

/** A comment that asks for the type of the name above its caret. The first group is all that precedes the caret. */
export const QUERY_LINE = /^(\s*\/\/\s*)\^\?/;

/** The comment that points at this column. The two slashes keep it from reaching further left than 2. */
export function queryLine(column: number): string {
  return `${'//'.padEnd(column)}^?`;
}

/** The text that an editor starts with: the sample's visible lines, with its `^?` comments back in place. */
export function startingText({ program, queries = [] }: SampleData): string {
  return program.editable
    .flatMap((text, index) => [
      text,
      ...queries.filter(([line]) => line === index).map(([, column]) => queryLine(column)),
    ])
    .join('\n');
}

export function withoutQueries(text: string): string {
  return text
    .split('\n')
    .filter((line) => !QUERY_LINE.test(line))
    .join('\n');
}
