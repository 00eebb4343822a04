import jsTokens from 'js-tokens';
import type { View } from './view.ts';

/** For each line, whether a `//` comment can follow it. Inside a template or JSX text it would be part of the program. */
export function roomForComments({ language, lines }: View): boolean[] {
  const code = lines.map(({ text, change }) => `${change === 'removed' ? '' : text}\n`).join('');
  return [...jsTokens(code, { jsx: language.endsWith('x') })].flatMap(({ type, value }) =>
    (value.match(/\n/g) ?? []).map(() => type === 'LineTerminatorSequence'),
  );
}
