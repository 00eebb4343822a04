/** Waiting tasks for which a worker's warming up to a new kind of work pays off. */
const BACKLOG = 40;

export interface Lane {
  /** The kinds of work that it has warmed up to. */
  kinds: Set<string>;
  isBusy: boolean;
}

/**
 * Hands tasks to workers. Loading a compiler and parsing its library cost as much as hundreds of samples,
 * so each kind of work stays with the worker that has paid for it, until enough is waiting to share.
 */
export class Scheduler {
  readonly #lanes: Lane[] = [];
  readonly #waiting = new Map<string, ((lane: Lane) => void)[]>();
  readonly #maxLanes: number;
  #isDispatchDue = false;

  constructor(maxLanes: number) {
    this.#maxLanes = maxLanes;
  }

  acquire(kind: string): Promise<Lane> {
    return new Promise((resolve) => {
      const queue = this.#waiting.get(kind) ?? [];
      this.#waiting.set(kind, queue);
      queue.push(resolve);
      // Tasks arrive in bursts, and a whole burst tells more than its first task.
      if (!this.#isDispatchDue) setImmediate(() => this.#dispatch());
      this.#isDispatchDue = true;
    });
  }

  release(lane: Lane): void {
    lane.isBusy = false;
    this.#dispatch();
  }

  #dispatch(): void {
    this.#isDispatchDue = false;
    for (const lane of this.#lanes.filter(({ isBusy }) => !isBusy)) this.#feed(lane);
    while (this.#lanes.length < this.#maxLanes) {
      const lane = { kinds: new Set<string>(), isBusy: false };
      if (!this.#feed(lane)) break;
      this.#lanes.push(lane);
    }
  }

  #feed(lane: Lane): boolean {
    const queues = [...this.#waiting].filter(([, queue]) => queue.length > 0);
    const lanesFor = (kind: string): number => this.#lanes.filter(({ kinds }) => kinds.has(kind)).length;
    const own = queues.filter(([kind]) => lane.kinds.has(kind)).sort(([a], [b]) => lanesFor(a) - lanesFor(b));
    const [kind, queue] =
      own[0] ??
      queues.find(([kind]) => lanesFor(kind) === 0) ??
      queues.find(([kind, queue]) => queue.length >= BACKLOG * lanesFor(kind)) ??
      [];
    if (kind === undefined) return false;
    lane.kinds.add(kind);
    lane.isBusy = true;
    queue?.shift()?.(lane);
    return true;
  }
}
