import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { createInterface } from 'node:readline';
import pLimit from 'p-limit';
import type { Limits } from '../../limits.ts';
import type { RunnableModule, RunResult } from '../facts.ts';
import { limitTime } from '../workers/time-limit.ts';
import { spawnConfined } from './confined.ts';
import { RunRecorder, type RunMessage } from './recorder.ts';
import { rehearsalMain } from './rehearsal-host.ts';

/** Nothing is lost when a rehearsal is cut short, so it gets only this part of a sample's time. */
const SHARE_OF_LIMIT = 0.2;

/**
 * Tries samples in new contexts of one process, which takes a twentieth of the time that starting a process does.
 * A context is not quite Node, so its result counts only where it is what the page states.
 */
export class Rehearsal {
  readonly #limits: Limits;
  readonly #inTurn = pLimit(1);
  #host: { child: ChildProcessWithoutNullStreams; lines: AsyncIterator<string, undefined> } | undefined;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** Resolves to null unless the sample finished without any trouble. */
  run(modules: RunnableModule[]): Promise<RunResult | null> {
    return this.#inTurn(async () => {
      // The first answer shows that the process has started.
      if (!this.#host) await this.#ask([]);
      const stopClock = limitTime(
        this.#limits.runSeconds * SHARE_OF_LIMIT,
        () => this.#host?.child.pid,
        () => this.close(),
      );
      const recorder = new RunRecorder(modules, this.#limits);
      for (const message of await this.#ask(modules).finally(stopClock)) recorder.record(message);
      return recorder.isFinished && !recorder.result.failure ? recorder.result : null;
    });
  }

  async #ask(modules: RunnableModule[]): Promise<RunMessage[]> {
    if (!this.#host) {
      const child = spawnConfined(rehearsalMain, this.#limits);
      for (const emitter of [child, child.stdin]) emitter.on('error', () => undefined);
      child.stderr.resume();
      this.#host = { child, lines: createInterface({ input: child.stdout })[Symbol.asyncIterator]() };
    }
    const { child, lines } = this.#host;
    child.stdin.write(`${encodeURIComponent(JSON.stringify(modules))}\n`);
    try {
      return (JSON.parse(decodeURIComponent((await lines.next()).value ?? '')) as RunMessage[] | null) ?? [];
    } catch {
      // The process has ended, perhaps in the middle of a line.
      this.close();
      return [];
    }
  }

  close(): void {
    this.#host?.child.kill('SIGKILL');
    this.#host = undefined;
  }
}
