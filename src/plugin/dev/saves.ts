import { resolve } from 'node:path';
import { ChangeDetector } from '../../compile/project/changes.ts';
import { Disk, type Observation } from '../../compile/project/disk.ts';
import { isMarkdown, realPath } from '../../gate/files.ts';
import { waitForChange } from '../../gate/watch.ts';
import { hash } from '../../hash.ts';
import type { Session } from '../session.ts';
import type { DevServer } from './types.ts';

/**
 * Tells the watcher's listeners of each save that it kept from them. It drops a change that comes within 50 ms
 * of another, sees none while the server starts or restarts, and does not look outside the project.
 */
export async function repeatMissedSaves(
  session: Session,
  server: DevServer,
  signal: AbortSignal,
): Promise<void> {
  /** Each page as it was when the listeners last heard of it. */
  const heard = new Map<string, Observation>();
  for (const { file, text } of session.pages) {
    const path = realPath(resolve(session.gate.root, file));
    heard.set(path, ['readFile', path, text === undefined ? '' : hash(text)]);
  }
  function hear(path: string): void {
    if (!isMarkdown(path)) return;
    const seen = new Set<Observation>();
    new Disk().recordingInto(seen).readFile(realPath(path));
    for (const observation of seen) heard.set(observation[1], observation);
  }
  for (const event of ['add', 'change']) server.watcher.on(event, hear);

  const detector = new ChangeDetector();
  function findMissed(): [event: string, path: string][] {
    return session.listFiles().flatMap((path): [string, string][] => {
      const observation = heard.get(path);
      if (!observation) return [['add', path]];
      return detector.hasChanged([observation]) ? [['change', path]] : [];
    });
  }
  for (;;) {
    await waitForChange(() => findMissed().length > 0, signal);
    if (signal.aborted) return;
    for (const [event, path] of findMissed()) {
      server.watcher.emit(event, path);
      server.watcher.emit('all', event, path);
    }
  }
}
