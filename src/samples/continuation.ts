import { isNotation } from './notation.ts';
import { isUnfinished, withoutRemarks } from './type-text.ts';
import type { Marker, SourceLine } from './types.ts';

type Continuation = Pick<Marker, 'text' | 'continuation' | 'isDoubtful'>;

const CONTINUES_TYPE = /^([|&?:=}\])>]|\[\]|extends\b|\(\+\d|\(alias\)|(import|export) \S+$|new [<(])/;
/** How the further lines of the compiler's messages start. */
const ELABORATION =
  /^(Types? |Property |Argument of |The (types?|'this'|last overload) |(Call|Construct|Index) signature|Overload \d|(Source|Target) (has|requires|allows|provides|signature) |Object literal |Named property |'[^']+' (index signatures|is assignable|could be) ).*['\d]/;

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
  const claimOf = (count: number): Continuation => {
    const claim = join(text, comments.slice(0, count));
    const type = withoutRemarks(claim.text);
    return { ...claim, text: type, isDoubtful: type !== claim.text };
  };
  let whole: Continuation | undefined;
  for (let count = 0; count <= comments.length; count++) {
    const claim = claimOf(count);
    if (isUnfinished(claim.text)) continue;
    whole = claim;
    const next = comments[count];
    const goesOn = claim.text
      ? next && next.gap > 1 && CONTINUES_TYPE.test(next.words)
      : next && next.character >= signEnd - 2 && startsType(next.words);
    if (!goesOn) return whole;
  }
  const claim = whole ?? claimOf(0);
  return { ...claim, isDoubtful: claim.isDoubtful || comments.length > 0 };
}

function startsType(words: string): boolean {
  return (
    /^(\([a-z ]+\) |(const|let|var|function|type) )?[\w$.#]*(\??:|[<{["|]| =|\(.*(:|=>))/.test(words) &&
    !/^[A-Z]\w*:/.test(words)
  );
}

/** A message goes on in indented lines when it stops in mid-sentence, or with a line as the compiler writes them. */
export function continueMessage({ text, signEnd }: Marker, following: SourceLine[]): Continuation {
  const comments = leadingComments(following);
  const end = comments.findIndex(({ words, character }, index) => {
    const isWrapped = /[^.?…]$/.test(comments[index - 1]?.words ?? text);
    return character < signEnd || !(isWrapped || (ELABORATION.test(words) && !words.includes('`')));
  });
  const taken = text === '' ? [] : comments.slice(0, end === -1 ? undefined : end);
  return { ...join(text, taken), isDoubtful: taken.some(({ words }) => !/'.*'/.test(words)) };
}
