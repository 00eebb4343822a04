import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';

const POLL_MS = 100;

export interface Measurement {
  seconds: number;
  megabytes: number;
  summary: string;
}

/** The resident memory of a process and all that it has started. Only Linux says. */
function megabytesOf(pid: string): number {
  try {
    const kilobytes = /^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
    return [...children].reduce((sum, child) => sum + megabytesOf(child), Number(kilobytes) / 1024);
  } catch {
    return 0;
  }
}

/** Runs Node with these arguments, and gives its time, its peak memory and the last line that it printed. */
export async function measure(args: string[]): Promise<Measurement> {
  const start = performance.now();
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  let megabytes = 0;
  const poll = setInterval(() => (megabytes = Math.max(megabytes, megabytesOf(String(child.pid)))), POLL_MS);
  const [output, errors] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  const seconds = (performance.now() - start) / 1000;
  clearInterval(poll);
  // Status 1 only says that the folder holds a false page.
  if (child.exitCode !== 0 && child.exitCode !== 1)
    throw new Error(`${args.join(' ')} could not run:\n${errors}`);
  return { seconds, megabytes, summary: output.trim().split('\n').at(-1) ?? '' };
}
