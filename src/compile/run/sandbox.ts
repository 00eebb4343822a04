import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { limitAdvice, MACHINE_ADVICE, type Limits } from '../../limits.ts';
import type { RunResult } from '../facts.ts';
import { limitTime } from '../workers/time-limit.ts';
import { childMain, type RunRequest } from './child.ts';
import { spawnConfined } from './confined.ts';
import { RunRecorder, type RunMessage } from './recorder.ts';

/** What Node itself takes, on top of a sample's allowance. */
const RUNTIME_MEGABYTES = 128;
const MEMORY_POLL_MS = 25;

export interface RunTask extends RunRequest {
  limits: Limits;
}

/** Runs a sample in a new process. */
export function runSample({ limits, ...request }: RunTask): Promise<RunResult> {
  const child = spawnConfined(childMain, limits);
  const recorder = new RunRecorder(request.modules, limits);
  const outOfMemory = {
    message: `The sample used more than ${limits.runMegabytes} MB of memory.`,
    advice: `Keep less in memory. ${limitAdvice('runMegabytes')}`,
  };
  let crashLog = '';
  let stopClock: (() => void) | undefined;
  const endIfFailed = (): void => void (recorder.result.failure && child.kill('SIGKILL'));

  // Buffers live outside the heap, where Node's own limit does not see them.
  const memoryWatch = setInterval(() => {
    if (residentMegabytes(child.pid) > limits.runMegabytes + RUNTIME_MEGABYTES) recorder.fail(outOfMemory);
    endIfFailed();
  }, MEMORY_POLL_MS);

  createInterface({ input: child.stdout }).on('line', (line) => {
    const message = parseMessage(line);
    if (!message) return;
    if ('started' in message)
      stopClock = limitTime(
        limits.runSeconds,
        () => child.pid,
        () => recorder.timeOut(),
      );
    recorder.record(message);
    endIfFailed();
  });
  child.stderr.on('data', (chunk: Buffer) => (crashLog += chunk.toString()));
  child.on('error', (error) =>
    recorder.fail({ message: `The sample could not be started: ${error.message}`, advice: MACHINE_ADVICE }),
  );
  // A child that dies early closes its input, and `close` reports why.
  child.stdin.on('error', () => undefined).end(JSON.stringify(request));

  return new Promise((resolve) => {
    child.on('close', (code, signal) => {
      stopClock?.();
      clearInterval(memoryWatch);
      if (/out of memory|invalid (table )?size/i.test(crashLog)) recorder.fail(outOfMemory);
      else if (code !== 0)
        recorder.fail({ message: `The sample's process died (${signal ?? code}).`, advice: MACHINE_ADVICE });
      else if (!recorder.isFinished)
        recorder.fail({ message: 'The sample awaits a promise that never settles.' });
      resolve(recorder.result);
    });
  });
}

function parseMessage(line: string): RunMessage | undefined {
  try {
    return JSON.parse(line) as RunMessage;
  } catch {
    // The process was killed in the middle of a line.
    return undefined;
  }
}

function residentMegabytes(pid: number | undefined): number {
  try {
    return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
  } catch {
    return 0;
  }
}
