import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism, loadavg } from 'node:os';

const TICK_MS = 100;

/**
 * Calls `onExpiry` once a process has had this long to work, and returns a function that stops the clock.
 * Time that it spends waiting for a core does not count, so a busy machine changes no verdict.
 */
export function limitTime(
  seconds: number,
  pidOf: () => number | undefined,
  onExpiry: () => void,
): () => void {
  let last = performance.now();
  let used = 0;
  let before: Map<string, Turns> | undefined;
  const timer = setInterval(() => {
    const now = performance.now();
    const turns = readTurns(pidOf());
    // A late tick means that this process was held up too, or suspended.
    used += Math.min(now - last, 2 * TICK_MS) * (turns ? shareOfCore(before ?? turns, turns) : shareByLoad());
    [last, before] = [now, turns];
    if (used < seconds * 1000) return;
    clearInterval(timer);
    onExpiry();
  }, TICK_MS);
  return () => clearInterval(timer);
}

/** How long a thread has run, and has waited to. */
interface Turns {
  running: number;
  waiting: number;
  isRunnable: boolean;
}

/** Only Linux says. */
function readTurns(pid: number | undefined): Map<string, Turns> | undefined {
  try {
    return new Map(
      readdirSync(`/proc/${pid}/task`).map((thread) => {
        const read = (name: string): string => readFileSync(`/proc/${pid}/task/${thread}/${name}`, 'utf8');
        const [running = 0, waiting = 0] = read('schedstat').split(' ').map(Number);
        return [thread, { running, waiting, isRunnable: /\) [RTD] [^)]*$/.test(read('stat')) }];
      }),
    );
  } catch {
    return undefined;
  }
}

/** The part of the time that it wanted which a process got. One that sleeps, as on a timer, wanted none. */
function shareOfCore(before: Map<string, Turns>, after: Map<string, Turns>): number {
  const threads = [...after];
  if (!threads.some(([, { isRunnable }]) => isRunnable)) return 1;
  const gained = (key: 'running' | 'waiting'): number =>
    threads.reduce((sum, [id, turns]) => sum + turns[key] - (before.get(id)?.[key] ?? 0), 0);
  const [running, waiting] = [gained('running'), gained('waiting')];
  return running === 0 ? 0 : Math.min(running / (running + waiting), running / (TICK_MS * 1e6));
}

function shareByLoad(): number {
  return Math.min(1, availableParallelism() / (loadavg()[0] || 1));
}
