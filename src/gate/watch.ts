import { basename, resolve } from 'node:path';
import { watch } from 'chokidar';
import { filesRead, type Observation } from '../compile/disk.ts';
import { isSkippedFolder } from './files.ts';
import type { CheckedPage } from './gate.ts';

const SETTLE_MS = 50;

export function observationsOf(pages: CheckedPage[]): Observation[] {
  return pages.flatMap(({ found }) => [...found.values()].flatMap((it) => it.observations));
}

/** The project's own files that these pages' samples import, or looked for. Installed packages are too many to watch. */
export function importedFiles(pages: CheckedPage[]): string[] {
  const observations = observationsOf(pages);
  const sought = observations.filter(([question]) => question === 'fileExists').map(([, path]) => path);
  return [...new Set([...filesRead(observations), ...sought])].filter(
    (path) => !path.includes('/node_modules/'),
  );
}

/** Runs `check` now, and again whenever something under `paths`, or a file that a sample imports, changes. */
export async function watchPaths(paths: string[], check: () => Promise<CheckedPage[]>): Promise<void> {
  const roots = paths.map((path) => resolve(path));
  const watcher = watch(roots, {
    ignoreInitial: true,
    ignored: (path) => !roots.includes(path) && isSkippedFolder(basename(path)),
  });
  const watched = new Set<string>();
  const run = async (): Promise<void> => {
    const added = importedFiles(await check()).filter((path) => !watched.has(path));
    for (const path of added) watched.add(path);
    watcher.add(added);
  };

  let running = run();
  let timer: NodeJS.Timeout | undefined;
  watcher.on('all', () => {
    clearTimeout(timer);
    // Editors save in several steps.
    timer = setTimeout(() => (running = running.then(run)), SETTLE_MS);
  });
  await running;
}
