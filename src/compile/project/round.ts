import type { Cache } from './cache.ts';
import { Disk, type Observation, type Observed } from './disk.ts';

/** Results for one look at the disk. Each is computed once, and comes from the cache while what it read still holds. */
export class Round {
  readonly id: number;
  readonly disk = new Disk();
  readonly #cache: Cache;
  readonly #results = new Map<string, Promise<Observed<unknown>>>();
  readonly #observed = new Map<string, Observation>();

  constructor(id: number, cache: Cache) {
    this.id = id;
    this.#cache = cache;
  }

  /** Everything on the disk that the results so far rest on. */
  get observations(): Observation[] {
    return [...this.#observed.values()];
  }

  remember<Value>(
    keyParts: unknown[],
    compute: () => Promise<Observed<Value>>,
    isLasting: (value: Value) => boolean = () => true,
  ): Promise<Observed<Value>> {
    const key = this.#cache.keyOf(...keyParts);
    const find = async (): Promise<Observed<Value>> => {
      let result = this.#cache.read<Observed<Value>>(key);
      if (!result || !this.disk.stillHolds(result.observations)) {
        result = await compute();
        if (isLasting(result.value)) this.#cache.write(key, result);
      }
      for (const observation of result.observations)
        this.#observed.set(observation[0] + observation[1], observation);
      return result;
    };
    const result = this.#results.get(key) ?? find();
    this.#results.set(key, result);
    return result as Promise<Observed<Value>>;
  }

  /** As `remember`, for a result that follows from its key alone. */
  async rememberValue<Value>(
    keyParts: unknown[],
    compute: () => Promise<Value>,
    isLasting?: (value: Value) => boolean,
  ): Promise<Value> {
    return (
      await this.remember(keyParts, async () => ({ value: await compute(), observations: [] }), isLasting)
    ).value;
  }
}
