import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hash } from '../../hash.ts';

const ENTRY_NAME = /^[0-9a-f]{32}(\.[\w-]+\.tmp)?$/;
const MAX_AGE_MS = 30 * 24 * 60 * 60 * 1000;

/**
 * One file for each entry, written whole and renamed into place, behind a checksum of key and value.
 * Any fault reads as a miss and any failed write is dropped: the cache may cost time, never a verdict.
 */
export class Cache {
  readonly #directory: string | undefined;
  readonly #salt: string;
  #hasWritten = false;

  /** Without a directory, nothing is read or written. `salt` is part of every key. */
  constructor(directory: string | undefined, salt: string) {
    this.#directory = directory;
    this.#salt = salt;
  }

  keyOf(...parts: unknown[]): string {
    return hash(JSON.stringify([this.#salt, ...parts]));
  }

  read<Value>(key: string): Value | undefined {
    if (!this.#directory) return undefined;
    try {
      const entry = readFileSync(join(this.#directory, key), 'utf8');
      const json = entry.slice(entry.indexOf('\n') + 1);
      return entry.startsWith(`${hash(key + json)}\n`) ? (JSON.parse(json) as Value) : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, value: unknown): void {
    if (!this.#directory) return;
    const json = JSON.stringify(value);
    const temporary = join(this.#directory, `${key}.${randomUUID()}.tmp`);
    try {
      mkdirSync(this.#directory, { recursive: true });
      writeFileSync(temporary, `${hash(key + json)}\n${json}`);
      renameSync(temporary, join(this.#directory, key));
      this.#hasWritten = true;
    } catch {
      // A read-only or full disk: the result is computed again next time.
    }
  }

  /** Drops old entries, so that the folder does not grow for ever. Touches only files that it named. */
  prune(): void {
    if (!this.#directory || !this.#hasWritten) return;
    try {
      for (const name of readdirSync(this.#directory).filter((it) => ENTRY_NAME.test(it))) {
        const path = join(this.#directory, name);
        if (Date.now() - statSync(path).mtimeMs > MAX_AGE_MS) rmSync(path);
      }
    } catch {
      // Another run is pruning too.
    }
  }
}
