import type { PageProblem } from '../problem.ts';
import type { SourceLine } from '../samples/types.ts';

/** A change that `--update` may make. Indexes are into `source.text`. */
export type Edit =
  | { type: 'replace'; source: SourceLine; from: number; text: string }
  /** A new line under line `after`, indented as `source` is. */
  | { type: 'insert'; source: SourceLine; after: number; text: string }
  | { type: 'remove'; source: SourceLine };

export interface Verdict {
  problems: PageProblem[];
  edits: Edit[];
}

export function merge(verdicts: Partial<Verdict>[]): Verdict {
  return {
    problems: verdicts.flatMap((it) => it.problems ?? []),
    edits: verdicts.flatMap((it) => it.edits ?? []),
  };
}

/** Rewrites what follows a marker's sign. */
export function rewrite({ source, signEnd }: { source: SourceLine; signEnd: number }, text: string): Edit {
  return { type: 'replace', source, from: signEnd, text: text && ` ${text}` };
}

export function indentOf({ text }: SourceLine): number {
  return text.length - text.trimStart().length;
}
