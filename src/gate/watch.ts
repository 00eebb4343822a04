import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ChangeDetector } from '../compile/project/changes.ts';
import { Disk, type Observation } from '../compile/project/disk.ts';
import { hash } from '../hash.ts';
import { findMarkdown } from './files.ts';
import type { CheckedPage, Gate } from './gate.ts';

const POLL_MS = 150;
/** Looking at a large project takes at most this part of the time. */
const POLL_SHARE = 0.1;

/**
 * Resolves once `hasChanged` says so, or the signal aborts. It polls, since the system's watchers cannot see a
 * file in a folder that does not exist yet, and drop changes that come close together.
 */
export async function waitForChange(hasChanged: () => boolean, signal?: AbortSignal): Promise<void> {
  for (let cost = 0; !signal?.aborted;) {
    await sleep(Math.max(POLL_MS, cost / POLL_SHARE));
    const start = performance.now();
    if (!signal?.aborted && hasChanged()) return;
    cost = performance.now() - start;
  }
}

/** Runs `check` now, and again whenever a page, or anything else that its verdict rests on, changes. Resolves after the first run. */
export async function watchPaths(
  gate: Gate,
  paths: string[],
  check: () => Promise<CheckedPage[]>,
): Promise<void> {
  function listPages(): string[] {
    try {
      return findMarkdown(paths, gate.root);
    } catch {
      // The check says what is wrong.
      return [];
    }
  }

  async function run(): Promise<() => boolean> {
    gate.refresh();
    const listed = listPages();
    const before = new Set<Observation>();
    const disk = new Disk().recordingInto(before);
    for (const path of [...listed, ...(gate.tsconfig ? [gate.tsconfig] : [])]) disk.readFile(path);
    // A page is compared with the text that was checked, which is not what was there before if `--update` rewrote it.
    const checked = (await check()).flatMap(({ file, text }): Observation[] =>
      text === undefined ? [] : [['readFile', resolve(gate.root, file), hash(text.replace(/^\uFEFF/, ''))]],
    );
    const observations = [
      ...[...before].filter(([, path]) => !checked.some((it) => it[1] === path)),
      ...checked,
      ...gate.observations,
    ];
    const detector = new ChangeDetector();
    return () => detector.hasChanged(observations) || listPages().join('\n') !== listed.join('\n');
  }

  async function repeat(first: () => boolean): Promise<void> {
    for (let hasChanged = first; ; hasChanged = await run()) await waitForChange(hasChanged);
  }
  void repeat(await run());
}
