import pLimit, { type LimitFunction } from 'p-limit';
import { OverLimit, type Limits } from '../../limits.ts';
import { messageOf, SetupError } from '../../problem.ts';
import type { WorkerSetUp } from './tasks.ts';
import { limitTime } from './time-limit.ts';
import { Worker, type TaskInput, type TaskName, type TaskResult } from './worker.ts';

/** Starting a worker costs as much as a hundred samples, so another starts only for this many waiting tasks. */
const TASKS_PER_WORKER = 24;

/** Workers for one compiler, with one task each at a time, so that a time-out or a crash has one culprit. */
export class CompilePool {
  readonly #setUp: WorkerSetUp;
  readonly #limits: Limits;
  readonly #maxWorkers: number;
  readonly #inTurn: LimitFunction = pLimit(1);
  readonly #beginning: (() => Promise<void>)[] = [];
  readonly #finishing: (() => Promise<void>)[] = [];
  readonly #workers = new Set<Worker>();
  readonly #idle: Worker[] = [];
  #cannotStart: Error | undefined;

  constructor(setUp: WorkerSetUp, limits: Limits, maxWorkers: number) {
    this.#setUp = setUp;
    this.#limits = limits;
    this.#maxWorkers = maxWorkers;
  }

  run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskResult<Name>> {
    const wanted = Math.min(this.#maxWorkers, Math.ceil(this.#inTurn.pendingCount / TASKS_PER_WORKER));
    if (wanted > this.#inTurn.concurrency) this.#inTurn.concurrency = wanted;
    return new Promise((resolve, reject) => {
      // Samples that are begun finish before more begin, so that progress is even.
      (name === 'diagnose' ? this.#beginning : this.#finishing).push(() =>
        this.#runOnAny(name, input).then(resolve, reject),
      );
      void this.#inTurn(() => (this.#finishing.shift() ?? this.#beginning.shift())?.());
    });
  }

  async #runOnAny<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskResult<Name>> {
    const used = this.#idle.pop();
    try {
      if (used) return await this.#runOn(used, name, input);
    } catch (error) {
      // The packages of earlier samples may be what filled the heap, and an idle process may have been killed.
      if (error instanceof SetupError || (error instanceof OverLimit && error.limit === 'compileSeconds'))
        throw error;
    }
    return this.#runOn(await this.#start(), name, input);
  }

  async #runOn<Name extends TaskName>(
    worker: Worker,
    name: Name,
    input: TaskInput<Name>,
  ): Promise<TaskResult<Name>> {
    const seconds = this.#limits.compileSeconds;
    const stopClock = limitTime(
      seconds,
      () => worker.pid,
      () => worker.stop(new OverLimit('compileSeconds', `it did not finish within ${seconds} s`)),
    );
    try {
      const result = await worker.run(name, input).finally(stopClock);
      this.#idle.push(worker);
      return result;
    } catch (error) {
      // What a failed worker has half parsed or half bound must not reach the next sample.
      this.#stop(worker);
      throw error;
    }
  }

  /** Loading the compiler and its library is no sample's doing, so it has no time limit. */
  async #start(): Promise<Worker> {
    if (this.#cannotStart) throw this.#cannotStart;
    const worker = new Worker(this.#limits.compileMegabytes);
    this.#workers.add(worker);
    try {
      await worker.run('start', this.#setUp);
      return worker;
    } catch (error) {
      this.#stop(worker);
      const cause =
        error instanceof OverLimit
          ? ` in ${this.#limits.compileMegabytes} MB. Raise \`compileMegabytes\`.`
          : `: ${messageOf(error)}`;
      throw (this.#cannotStart ??= new SetupError(`The compiler cannot start${cause}`));
    }
  }

  #stop(worker: Worker): void {
    this.#workers.delete(worker);
    worker.stop();
  }

  close(): void {
    this.#cannotStart = new Error('the check was stopped');
    for (const worker of this.#workers) this.#stop(worker);
  }
}
