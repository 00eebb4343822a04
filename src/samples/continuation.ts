import { isNotation } from './notation.ts';
import { isUnfinished, readDeclaration } from './type-text.ts';
import type { Marker, SourceLine } from './types.ts';

type Continuation = Pick<Marker, 'text' | 'continuation' | 'isUnclosed'>;

interface CommentLine {
  source: SourceLine;
  words: string;
  /** Where the words start in the line, and how many spaces come between them and the slashes. */
  character: number;
  gap: number;
}

/** The plain comment lines at the start of `lines`. */
function leadingComments(lines: SourceLine[]): CommentLine[] {
  const comments: CommentLine[] = [];
  for (const source of lines) {
    const [, slashes = '', gap = '', words] = /^(\s*\/\/)(\s*)([^\s^@].*)$/.exec(source.text) ?? [];
    if (!words || isNotation(source.text.trimEnd()) || (words.startsWith('=>') && gap.length < 2)) break;
    comments.push({
      source,
      words: words.trimEnd(),
      character: slashes.length + gap.length,
      gap: gap.length,
    });
  }
  return comments;
}

function join(text: string, comments: CommentLine[]): Continuation {
  return {
    text: [text, ...comments.map(({ words }) => words)].join('\n').trim(),
    continuation: comments.map(({ source }) => source),
  };
}

/** A type goes on while it is unfinished, or while an indented line starts as no sentence does. */
export function continueType({ text, signEnd }: Marker, following: SourceLine[]): Continuation {
  const comments = leadingComments(following);
  let whole: Continuation | undefined;
  for (let count = 0; count <= comments.length; count++) {
    const claim = join(text, comments.slice(0, count));
    if (isUnfinished(claim.text)) continue;
    whole = claim;
    const next = comments[count];
    const goesOn = claim.text
      ? next &&
        next.gap > 1 &&
        /^([|&?:=}\])>]|\[\]|extends\b|\(\+\d|\(alias\)|(import|export) \S+$|new [<(])/.test(next.words)
      : next && next.character >= signEnd - 2 && (readDeclaration(next.words) || /^[{[("|]/.test(next.words));
    if (!goesOn) return whole;
  }
  return { ...(whole ?? join(text, [])), isUnclosed: comments.length > 0 };
}

/** A message goes on under its marker when it stops in mid-sentence, or with a line as the compiler writes them. */
export function continueMessage({ text, signEnd }: Marker, following: SourceLine[]): Continuation {
  const comments = leadingComments(following);
  const end = comments.findIndex(({ words, character }, index) => {
    const before = comments[index - 1]?.words ?? text;
    const isCompilers = /^[A-Z].*'.+'/.test(words) && !words.includes('`');
    return character < signEnd - 2 || before.endsWith('…') || !(isCompilers || /[^.?]$/.test(before));
  });
  return join(text, text === '' ? [] : comments.slice(0, end === -1 ? undefined : end));
}
