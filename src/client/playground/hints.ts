import type { PlaygroundSite } from '../../protocol/playground-site.ts';
import type { ListedProblem } from '../editor/analysis.ts';
import type { Settings } from './link.ts';

const CANNOT_FIND_MODULE = 2307;

/** Errors that come from the playground, and that the reader's project would not give. */
export function hintsFor(
  code: string,
  problems: ListedProblem[],
  { language }: Settings,
  { packs }: PlaygroundSite,
): string[] {
  const hints = [];
  if (
    problems.length > 0 &&
    language === 'ts' &&
    /<\/[\w.]*>|<[A-Za-z][^<>\n]*\/>/.test(code.replace(/^\s*\/\/.*/gm, ''))
  )
    hints.push('If this code has JSX in it, choose TSX as its language.');
  if (problems.some((it) => it.code === CANNOT_FIND_MODULE)) {
    const names = [...new Set(packs.flatMap(({ packages }) => packages))].filter((it) =>
      /^(@[^/]+\/)?[^/]+$/.test(it),
    );
    hints.push(
      names.length > 0
        ? `The playground has only the types that the book's samples import, such as ${names.sort().slice(0, 8).join(', ')}.`
        : 'The playground has no packages.',
      'In place of any other import, paste the types that you need.',
    );
  }
  return hints;
}
