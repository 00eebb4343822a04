import type { Fence, LineRange, SourceLine } from './types.ts';

/** Shiki's way to mark a line, or with `:3` three lines. */
const CHANGE = /\[!code (--|\+\+)(?::(\d+))?\]/;
/** The comment that holds such a mark, or after a claim any of Shiki's marks, to the end of the line. */
const CHANGE_COMMENT =
  /\s*(\/\/|\{?\/\*)\s*(\[!code [^\]]*\]\s*)*\[!code (--|\+\+)(:\d+)?\](\s*\*\/\}?\s*$|(?!.*\*\/)(?!.*\/\/\s*(\^|=>)).*)/;
const MARK_AFTER_CLAIM = /(?<=\/\/\s*(\^[?!]|=>).*?)\s*\/\/\s*\[!code .*/;
const DIFF_HEADER = /^(--- |\+\+\+ |@@ .*@@|diff --git |index \w+\.\.)/;
const CLAIM = /\/\/\s*(\^[?!~]|=>)/;

/** A fence with its removed and added lines marked, and the removed ones out of the program. */
export function withChanges(fence: Fence): Fence {
  const lines = markChanges(fence);
  // Without a pin, `@errors` does not say which line it is about, so it may be any of them.
  const has = (pattern: RegExp): boolean => lines.some(({ text }) => pattern.test(text));
  if (has(/^\s*\/\/\s?@errors\b/) && !has(/^\s*\/\/\s*\^!/)) return { ...fence, lines };
  return {
    ...fence,
    lines: lines.map((line, index) =>
      line.removed === undefined || isClaimed(lines, index) ? line : { ...line, text: '' },
    ),
  };
}

function markChanges({ info, lines }: Fence): SourceLine[] {
  const ranges = { '--': [...info.removed], '++': [...info.added] };
  const isDiff = info.language === 'diff';
  // In a real diff, unchanged lines have a space where the others have their sign. Many writers add one more.
  const body = lines.filter(({ text }) => text.trim().length > 1 && !DIFF_HEADER.test(text));
  const gutter = [/^[-+ ] /, /^[-+ ]/].reduce(
    (width, pattern) => width + Number(isDiff && body.every(({ text }) => pattern.test(text))),
    0,
  );
  return lines.map((line, index) => {
    if (isDiff && DIFF_HEADER.test(line.text)) return { ...line, text: '' };
    const number = index + 1;
    const sign = isDiff ? /^[-+]/.exec(line.text)?.[0] : undefined;
    const skipped = gutter || Number(!!sign);
    const comment = (MARK_AFTER_CLAIM.exec(line.text) ?? CHANGE_COMMENT.exec(line.text))?.[0] ?? '';
    const [, change = sign && sign + sign, count = 1] = CHANGE.exec(comment) ?? [];
    const text = line.text.slice(skipped, line.text.length - comment.length);
    // On a line of its own, the comment is about the lines after it.
    const first = comment && text.trim() === '' ? number + 1 : number;
    if (change === '--' || change === '++') ranges[change].push([first, first + Number(count) - 1]);

    const isIn = (list: LineRange[]): boolean => list.some(([from, to]) => from <= number && number <= to);
    return {
      ...line,
      text,
      column: line.column + skipped,
      ...(isIn(ranges['--']) ? { removed: text } : isIn(ranges['++']) && { isAdded: true }),
    };
  });
}

/** Whether a claim is made on any of the removed lines that this one stands among. */
function isClaimed(lines: SourceLine[], index: number): boolean {
  const first = lines.findLastIndex((it, at) => at < index && it.removed === undefined) + 1;
  const next = lines.find((it, at) => at > index && it.removed === undefined);
  const removed = lines.slice(first, next && lines.indexOf(next)).map(({ text }) => text);
  const under = next?.text.trimStart().startsWith('//') ? next.text : '';
  return [...removed, under].some((text) => CLAIM.test(text));
}
