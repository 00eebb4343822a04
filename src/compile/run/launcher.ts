import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { Tinypool } from 'tinypool';
import { modulePath } from '../../package-info.ts';
import type { RunResult } from '../facts.ts';
import type { RunTask } from './sandbox.ts';

/** Starts samples' processes from a small one. Starting each from the build, with its compilers in memory, stalls them all. */
export class Launcher {
  readonly #pool = new Tinypool({
    filename: pathToFileURL(modulePath('compile/run/sandbox')).href,
    runtime: 'child_process',
    execArgv: [],
    minThreads: 1,
    maxThreads: 1,
    concurrentTasksPerWorker: availableParallelism(),
  });

  run(task: RunTask): Promise<RunResult> {
    return this.#pool.run(task, { name: 'runSample' }) as Promise<RunResult>;
  }

  close(): Promise<void> {
    return this.#pool.destroy();
  }
}
