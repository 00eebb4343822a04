import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { Tinypool } from 'tinypool';
import type { Limits } from '../limits.ts';
import { modulePath } from '../package-info.ts';
import { SetupError } from '../problem.ts';
import { Scheduler, type Lane } from './scheduler.ts';
import type * as worker from './worker.ts';

type Tasks = typeof worker;

/** Each worker holds its own copy of the standard library, so many cores would cost much memory. */
const MAX_WORKERS = 8;

/** Compile workers with one task each at a time, so that a time-out or a crash has one culprit. */
export class CompilePool {
  readonly #limits: Limits;
  readonly #scheduler = new Scheduler(Math.min(availableParallelism(), MAX_WORKERS));
  readonly #threads = new Map<Lane, Tinypool>();

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  async run<Name extends keyof Tasks>(
    name: Name,
    task: Parameters<Tasks[Name]>[0],
  ): Promise<ReturnType<Tasks[Name]>> {
    const lane = await this.#scheduler.acquire(`${name} ${task.compiler.version}`);
    const thread = this.#threads.get(lane) ?? this.#start();
    this.#threads.set(lane, thread);
    const timeout = new AbortController();
    const timer = setTimeout(() => timeout.abort(), this.#limits.compileSeconds * 1000);
    try {
      return (await thread.run(task, { name, signal: timeout.signal })) as ReturnType<Tasks[Name]>;
    } catch (error) {
      // What a failed worker has half parsed or half bound must not reach the next sample.
      this.#threads.delete(lane);
      await thread.destroy();
      throw this.#explain(error, timeout.signal.aborted);
    } finally {
      clearTimeout(timer);
      this.#scheduler.release(lane);
    }
  }

  #start(): Tinypool {
    return new Tinypool({
      filename: pathToFileURL(modulePath('compile/worker')).href,
      minThreads: 1,
      maxThreads: 1,
      resourceLimits: { maxOldGenerationSizeMb: this.#limits.compileMegabytes },
    });
  }

  #explain(error: unknown, timedOut: boolean): unknown {
    if (timedOut) return new Error(`it did not finish within ${this.#limits.compileSeconds} s`);
    const { code, message, stack } = error as NodeJS.ErrnoException;
    if (code === 'ERR_WORKER_OUT_OF_MEMORY')
      return new Error(`it used more than ${this.#limits.compileMegabytes} MB`);
    // An error loses its class between threads.
    return stack?.startsWith('SetupError') ? new SetupError(message) : error;
  }

  async close(): Promise<void> {
    await Promise.all([...this.#threads.values()].map((thread) => thread.destroy()));
  }
}
