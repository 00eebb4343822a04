import type { Cache } from '../compile/project/cache.ts';

/** A value that follows from its key alone, computed only if the cache lacks it. */
export function remember<Value>(cache: Cache, keyParts: unknown[], compute: () => Value): Value {
  const key = cache.keyOf(...keyParts);
  const cached = cache.read<Value>(key);
  if (cached !== undefined) return cached;
  const value = compute();
  cache.write(key, value);
  return value;
}
