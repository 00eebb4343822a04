import { existsSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { Disk, toSlashes, type Observation } from '../../compile/project/disk.ts';
import { problemAt, SetupError, toProblems, type Problem } from '../../problem.ts';
import type { CheckedPage } from '../checked-page.ts';
import { BASELINE_FILE, formatEntry, parseBaseline, type Entries, type Entry } from './file.ts';
import { fenceAround, matchEntries } from './match.ts';

/** A page's name in the file. Even one outside the root is named from there, so that the file holds on every machine. */
export function keyOf(root: string, file: string): string {
  return toSlashes(relative(root, resolve(root, file)));
}

/** The problems that a project has accepted for now. Without a file, it accepts none. */
export class Baseline {
  readonly entries: Entries;
  readonly #root: string;
  readonly #lines: string[];

  /** What is read goes into `seen`, also when the file turns out to be damaged. */
  constructor(root: string, seen = new Set<Observation>()) {
    const path = join(root, BASELINE_FILE);
    const text = new Disk().recordingInto(seen).readFile(path);
    if (text === undefined && existsSync(path)) throw new SetupError(`${BASELINE_FILE} cannot be read.`);
    this.entries = text === undefined ? new Map() : parseBaseline(text);
    this.#root = root;
    this.#lines = text?.split('\n') ?? [];
  }

  /** The page with only its new problems. A sample with an accepted one no longer counts as checked. */
  apply(checked: CheckedPage): CheckedPage {
    const { file, text, page, problems } = checked;
    const entries = this.entries.get(keyOf(this.#root, file));
    if (!entries) return checked;
    const { accepted, unused } = matchEntries(problems, { text, fences: page.fences }, entries);
    const holders = [...accepted].flatMap((problem) => [
      fenceAround(page.fences, problem)?.line ?? problem.line,
      ...page.samples
        .filter(({ lines }) => lines.some(({ line }) => line === problem.line))
        .map(({ line }) => line),
    ]);
    return {
      ...checked,
      problems: problems.filter((it) => !accepted.has(it)),
      unchecked: new Set([...checked.unchecked, ...holders]),
      baseline: { accepted: accepted.size, unused: this.#report(keyOf(this.#root, file), unused) },
    };
  }

  /** The entries of pages that no longer exist. */
  orphans(): Problem[] {
    return [...this.entries].flatMap(([file, entries]) =>
      existsSync(resolve(this.#root, file)) ? [] : this.#report(file, entries),
    );
  }

  #report(file: string, entries: Entry[]): Problem[] {
    const first = this.#lines.findIndex((line) => line.includes(JSON.stringify(file)));
    const taken = new Set<number>();
    return entries.flatMap((entry) => {
      const index = this.#lines.findIndex(
        (line, at) => at > first && !taken.has(at) && line.includes(formatEntry(entry)),
      );
      taken.add(index);
      const message = `This entry is no longer needed, as ${file} does not have the problem now: ${entry.message}`;
      return toProblems(BASELINE_FILE, [
        problemAt('stale-baseline', { line: Math.max(index, first, 0) + 1, column: 1 }, message),
      ]);
    });
  }
}
