import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { createInterface } from 'node:readline';
import type { Limits } from '../../limits.ts';
import type { RunnableModule, RunResult, SampleFile } from '../facts.ts';
import { childMain, type ChildMessage } from './child.ts';
import { loadModules } from './load-modules.ts';
import { createStackReader } from './stack.ts';

/** What Node itself takes, on top of a sample's allowance. */
const RUNTIME_MEGABYTES = 128;
const MEMORY_POLL_MS = 25;

export interface RunTask {
  modules: RunnableModule[];
  files: SampleFile[];
  limits: Limits;
}

/** Runs a sample in a new process. docs/limits.md says what that does and does not guarantee. */
export function runSample({ modules, files, limits }: RunTask): Promise<RunResult> {
  const flags = [
    process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission',
    '--disallow-code-generation-from-strings',
    `--max-old-space-size=${limits.runMegabytes}`,
    '--no-warnings',
    '--input-type=commonjs',
  ];
  const child = spawn(
    process.execPath,
    [...flags, '--eval', `(${String(childMain)})(require, ${String(loadModules)})`],
    {
      cwd: tmpdir(),
      // Dates and numbers must print alike on every machine.
      env: { TZ: 'UTC', LC_ALL: 'en_US.UTF-8' },
    },
  );

  const result: RunResult = { printed: [], origins: [] };
  const framesOf = createStackReader(modules, files);
  const outOfMemory = `The sample used more than ${limits.runMegabytes} MB of memory.`;
  let isFinished = false;
  let printedSize = 0;
  let crashLog = '';
  function stop(message: string, start?: number): void {
    result.failure ??= { message, start };
    child.kill('SIGKILL');
  }

  const timer = setTimeout(
    () => stop(`The sample was still running after ${limits.runSeconds} s.`),
    limits.runSeconds * 1000,
  );
  // Buffers live outside the heap, where Node's own limit does not see them.
  const memoryWatch = setInterval(() => {
    if (residentMegabytes(child.pid) > limits.runMegabytes + RUNTIME_MEGABYTES) stop(outOfMemory);
  }, MEMORY_POLL_MS);

  createInterface({ input: child.stdout }).on('line', (line) => {
    const message = result.failure ? undefined : parseMessage(line);
    if (!message) return;
    if ('finished' in message) isFinished = true;
    else if ('thrown' in message) stop(`The sample threw ${message.thrown}`, framesOf(message.stack)[0]);
    else if ((printedSize += message.printed.length) > limits.outputCharacters)
      stop(`The sample printed more than ${limits.outputCharacters} characters.`);
    else {
      result.printed.push(message.printed.replace(/\n$/, ''));
      result.origins?.push(framesOf(message.stack).at(-1) ?? 0);
    }
  });
  child.stderr.on('data', (chunk: Buffer) => (crashLog += chunk.toString()));
  child.on('error', (error) => stop(`The sample could not be started: ${error.message}`));
  // A child that dies early closes its input, and `close` reports why.
  child.stdin.on('error', () => undefined).end(JSON.stringify(modules));

  return new Promise((resolve) => {
    child.on('close', (code, signal) => {
      clearTimeout(timer);
      clearInterval(memoryWatch);
      if (code !== 0)
        stop(
          /out of memory|invalid (table )?size/i.test(crashLog)
            ? outOfMemory
            : `The sample's process died (${signal ?? code}).`,
        );
      else if (!isFinished) stop('The sample awaits a promise that never settles.');
      resolve(result);
    });
  });
}

function parseMessage(line: string): ChildMessage | undefined {
  try {
    return JSON.parse(line) as ChildMessage;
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
