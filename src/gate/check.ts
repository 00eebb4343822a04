import type { Report } from '../report/report.ts';
import { defaultContent, findMarkdown, realPath } from './files.ts';
import { Gate, type CheckedPage, type GateOptions } from './gate.ts';

export interface CheckOptions extends GateOptions {
  /** Files and folders. Default: `content`, or else `src/content/docs`. */
  paths?: string[];
  /** Writes the compiler's current text into the expectations that the author declared. Default: false. */
  update?: boolean;
  /** Called as samples finish. */
  onProgress?: (done: number, total: number) => void;
}

/** Checks Markdown and reports every problem in it. Throws a `SetupError` when it cannot run. */
export async function check(options: CheckOptions = {}): Promise<Report> {
  const gate = new Gate(options);
  gate.onProgress = options.onProgress;
  try {
    return toReport(gate, await checkPaths(gate, options));
  } finally {
    await gate.close();
  }
}

type Result = CheckedPage & { wasUpdated?: boolean };

export async function checkPaths(
  gate: Gate,
  { paths, update }: Pick<CheckOptions, 'paths' | 'update'>,
): Promise<Result[]> {
  const files = findMarkdown(paths?.length ? paths : [defaultContent(gate.root)], gate.root);
  const updateFile = update ? (await import('./update.ts')).updateFile : undefined;
  const pages: Result[] = [];
  const seen = new Set<string>();
  const unseen = (all: string[]): string[] => all.filter((path) => seen.size < seen.add(realPath(path)).size);
  for (let next = unseen(files); next.length > 0; next = unseen(pages.flatMap(({ partials }) => partials))) {
    // Every file finishes before a failure is thrown, so that no worker outlives the check.
    for (const result of await Promise.allSettled(
      next.map((path) => (updateFile ? updateFile(gate, path) : gate.checkFile(path))),
    )) {
      if (result.status === 'rejected') throw result.reason;
      pages.push(result.value);
    }
  }
  return pages;
}

export function toReport(gate: Gate, pages: Result[]): Report {
  const samples = pages.flatMap(({ page, compilations }) =>
    page.samples.map((sample) => compilations.get(sample)),
  );
  return {
    files: pages.length,
    samples: samples.length,
    skipped: pages.flatMap(({ page }) => page.skipped).length,
    problems: pages.flatMap(({ problems }) => problems),
    compiled: samples.filter((it) => it?.wasCompiled).length,
    updated: pages.filter(({ wasUpdated }) => wasUpdated).map(({ file }) => file),
    compilers: gate.compilers,
    sources: new Map(
      pages.flatMap(({ file, text, problems }) =>
        text !== undefined && problems.length > 0 ? [[file, text]] : [],
      ),
    ),
  };
}
