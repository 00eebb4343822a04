import { statSync } from 'node:fs';
import { Disk, type Observation } from './disk.ts';

/** A file written again within this long may keep its times, so its stamp is not trusted yet. */
const CLOCK_GRAIN_MS = 2000;

/** Tells, over and over, whether the disk still gives the answers that it gave. Only what has been touched is read again. */
export class ChangeDetector {
  readonly #stamps = new WeakMap<Observation, string>();

  hasChanged(observations: Observation[]): boolean {
    const disk = new Disk();
    return observations.some((observation) => {
      const stamp = stampOf(observation[1]);
      if (stamp !== undefined && stamp === this.#stamps.get(observation)) return false;
      if (!disk.stillHolds([observation])) return true;
      if (stamp !== undefined) this.#stamps.set(observation, stamp);
      return false;
    });
  }
}

function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return 'absent';
    return Date.now() - stats.ctimeMs < CLOCK_GRAIN_MS
      ? undefined
      : `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
  } catch {
    return undefined;
  }
}
