import { hash } from '../../hash.ts';
import type { Problem, ProblemKind } from '../../problem.ts';
import { splitLines } from '../../samples/text.ts';
import type { Fence } from '../../samples/types.ts';
import { FRAGMENT } from '../../verify/undeclared.ts';
import type { Entry } from './file.ts';

/** These keep the rest of their sample or page from being checked, so any edit to it may bring a problem that is not seen. */
const MASKING: ProblemKind[] = [
  'bad-include',
  'bad-markdown',
  'bad-notation',
  'compile-failed',
  'run-failed',
  'too-large',
  'unclosed-fence',
  'unreadable-file',
];

export interface PageSource {
  text?: string;
  fences: Fence[];
}

export function fenceAround(fences: Fence[], { line }: Problem): Fence | undefined {
  return fences.find((fence) => fence.line <= line && line <= fence.line + fence.lines.length);
}

function isMasking({ kind, message }: Problem): boolean {
  return MASKING.includes(kind) || message.startsWith(FRAGMENT);
}

export function toEntries(problems: Problem[], { text = '', fences }: PageSource): Entry[] {
  const lines = splitLines(text);
  const squeeze = (source: string): string => source.replace(/\s+/g, ' ').trim();
  return problems.map((problem) => {
    const fence = fenceAround(fences, problem);
    const scope = fence?.lines.map((it) => it.text) ?? (isMasking(problem) ? lines : []);
    // Line numbers and the compiler's release change while the problem stays the same.
    const summary = (problem.message.split('\n')[0] ?? '')
      .replace(/\bline \d+/g, 'line …')
      .replace(/^(TypeScript \d+)[\d.]+/, '$1');
    return {
      kind: problem.kind,
      message: problem.actual === undefined ? summary : `${summary} It is: ${problem.actual}`,
      source: squeeze(
        fence?.lines.find(({ line }) => line === problem.line)?.text ?? lines[problem.line - 1] ?? '',
      ),
      sample: hash(squeeze(scope.join(' '))).slice(0, 8),
    };
  });
}

/** Each entry accepts one problem: in a sample that is unchanged if there is one, or else in one that was edited. */
export function matchEntries(
  problems: Problem[],
  page: PageSource,
  entries: Entry[],
): { accepted: Set<Problem>; unused: Entry[] } {
  const current = toEntries(problems, page);
  const unused = new Set(entries);
  const accepted = new Set<Problem>();
  for (const needsSameSample of [true, false]) {
    problems.forEach((problem, index) => {
      const own = current[index];
      if (!own || accepted.has(problem) || (!needsSameSample && isMasking(problem))) return;
      const entry = entries.find(
        (it) =>
          unused.has(it) &&
          it.kind === own.kind &&
          it.message === own.message &&
          it.source === own.source &&
          (!needsSameSample || it.sample === own.sample),
      );
      if (entry && unused.delete(entry)) accepted.add(problem);
    });
  }
  return { accepted, unused: [...unused] };
}
