import type { Fence, LineRange, SourceLine } from './types.ts';

/** Shiki's way to mark a line, or with `:3` three lines. */
const CHANGE_COMMENT = /\s*(?:\/\/\s*)?\[!code (--|\+\+)(?::(\d+))?\]\s*$/;
const CARET_CLAIM = /\/\/\s*\^[?!~]/;

/** A fence with its removed and added lines marked, and the removed ones out of the program. */
export function withChanges(fence: Fence): Fence {
  const lines = markChanges(fence);
  // `@errors` does not say which line it is about, so it may be any of them.
  if (lines.some(({ text }) => /^\s*\/\/\s?@errors\b/.test(text))) return { ...fence, lines };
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
  // In a real diff, unchanged lines have a space where the others have their sign.
  const hasColumn = isDiff && lines.every(({ text }) => /^([-+ ]|$)/.test(text));
  return lines.map((line, index) => {
    const number = index + 1;
    const sign = isDiff ? /^[-+]/.exec(line.text)?.[0] : undefined;
    const skipped = sign || hasColumn ? 1 : 0;
    const [comment = '', change = sign && sign + sign, count = 1] = CHANGE_COMMENT.exec(line.text) ?? [];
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
  return (
    [...removed, under].some((text) => CARET_CLAIM.test(text)) ||
    removed.some((text) => /\/\/\s*=>/.test(text) || (/\/\/\s*=>/.test(under) && text.includes('console.')))
  );
}
