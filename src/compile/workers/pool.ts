import { pathToFileURL } from 'node:url';
import pLimit, { type LimitFunction } from 'p-limit';
import { Tinypool } from 'tinypool';
import { OverLimit, type Limits } from '../../limits.ts';
import { modulePath } from '../../package-info.ts';
import { messageOf, SetupError } from '../../problem.ts';
import { limitTime } from './time-limit.ts';
import type * as worker from './worker.ts';

type Tasks = Omit<typeof worker, 'start'>;
export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskResult<Name extends TaskName> = ReturnType<Tasks[Name]>;

/** Starting a worker costs as much as a hundred samples, so another starts only for this many waiting tasks. */
const TASKS_PER_WORKER = 24;

interface Thread {
  pool: Tinypool;
  hasWorked: boolean;
}

/** Workers for one compiler, with one task each at a time, so that a time-out or a crash has one culprit. */
export class CompilePool {
  readonly #setUp: worker.WorkerSetUp;
  readonly #limits: Limits;
  readonly #maxWorkers: number;
  readonly #inTurn: LimitFunction = pLimit(1);
  readonly #beginning: (() => Promise<void>)[] = [];
  readonly #finishing: (() => Promise<void>)[] = [];
  readonly #threads = new Set<Thread>();
  readonly #idle: Thread[] = [];
  #cannotStart: SetupError | undefined;

  constructor(setUp: worker.WorkerSetUp, limits: Limits, maxWorkers: number) {
    this.#setUp = setUp;
    this.#limits = limits;
    this.#maxWorkers = maxWorkers;
  }

  run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskResult<Name>> {
    const wanted = Math.min(this.#maxWorkers, Math.ceil(this.#inTurn.pendingCount / TASKS_PER_WORKER));
    if (wanted > this.#inTurn.concurrency) this.#inTurn.concurrency = wanted;
    return new Promise((resolve, reject) => {
      const task = async (): Promise<unknown> =>
        this.#runOn(this.#idle.pop() ?? (await this.#start()), name, input);
      // Samples that are begun finish before more begin, so that progress is even.
      (name === 'diagnose' ? this.#beginning : this.#finishing).push(() =>
        (task() as Promise<TaskResult<Name>>).then(resolve, reject),
      );
      void this.#inTurn(() => (this.#finishing.shift() ?? this.#beginning.shift())?.());
    });
  }

  async #runOn(thread: Thread, name: TaskName, input: unknown): Promise<unknown> {
    const timeout = new AbortController();
    const stopClock = limitTime(
      this.#limits.compileSeconds,
      () => process.pid,
      () => timeout.abort(),
    );
    try {
      const result: unknown = await thread.pool
        .run(input, { name, signal: timeout.signal })
        .finally(stopClock);
      thread.hasWorked = true;
      this.#idle.push(thread);
      return result;
    } catch (error) {
      // What a failed worker has half parsed or half bound must not reach the next sample.
      await this.#stop(thread);
      if (timeout.signal.aborted)
        throw new OverLimit('compileSeconds', `it did not finish within ${this.#limits.compileSeconds} s`);
      const { code, message, stack } = error as NodeJS.ErrnoException;
      // An error loses its class between threads.
      if (code !== 'ERR_WORKER_OUT_OF_MEMORY')
        throw stack?.startsWith('SetupError') ? new SetupError(message) : error;
      // The packages of earlier samples may be what filled the heap.
      if (thread.hasWorked) return this.#runOn(await this.#start(), name, input);
      throw new OverLimit('compileMegabytes', `it used more than ${this.#limits.compileMegabytes} MB`);
    }
  }

  /** Loading the compiler and its library is no sample's doing, so it has no time limit. */
  async #start(): Promise<Thread> {
    if (this.#cannotStart) throw this.#cannotStart;
    const pool = new Tinypool({
      filename: pathToFileURL(modulePath('compile/workers/worker')).href,
      minThreads: 1,
      maxThreads: 1,
      resourceLimits: { maxOldGenerationSizeMb: this.#limits.compileMegabytes },
    });
    const thread = { pool, hasWorked: false };
    this.#threads.add(thread);
    try {
      await pool.run(this.#setUp, { name: 'start' });
      return thread;
    } catch (error) {
      await this.#stop(thread);
      const isMemory = (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY';
      const cause = isMemory
        ? ` in ${this.#limits.compileMegabytes} MB. Raise \`compileMegabytes\`.`
        : `: ${messageOf(error)}`;
      throw (this.#cannotStart = new SetupError(`The compiler cannot start${cause}`));
    }
  }

  async #stop(thread: Thread): Promise<void> {
    this.#threads.delete(thread);
    await thread.pool.destroy();
  }

  async close(): Promise<void> {
    await Promise.all([...this.#threads].map((thread) => this.#stop(thread)));
  }
}
