import type { FileError } from '../engine/errors.ts';
import type { ProgramFile } from '../engine/service.ts';
import type { Observed } from '../project/disk.ts';

/** A program as the main compiler laid it out, in terms that every compiler reads alike. */
export interface ProgramRequest {
  files: ProgramFile[];
  options: Record<string, unknown>;
  ambientFiles?: string[];
}

export type AskCompiler = (request: ProgramRequest) => Promise<Observed<FileError[]>>;

const BATCH_SIZE = 50;

interface Waiting {
  request: ProgramRequest;
  answer(result: Observed<FileError[]> | undefined): void;
}

/**
 * Puts self-contained samples with the same options and imports into one program. A shared checker changes
 * the text of messages, so only codes and places come from here.
 */
export class Batches {
  readonly #ask: AskCompiler;
  readonly #groups = new Map<string, Waiting[]>();

  constructor(ask: AskCompiler) {
    this.#ask = ask;
  }

  /** Resolves to nothing when the shared program gave no answer that is this sample's alone. */
  add(request: ProgramRequest, imports: string[]): Promise<Observed<FileError[]> | undefined> {
    // A .tsx file can import a JSX runtime, and with it globals.
    const key = JSON.stringify([request.options, request.ambientFiles, request.files[0]?.name, imports]);
    const group = this.#groups.get(key) ?? [];
    this.#groups.set(key, group);
    return new Promise((answer) => {
      if (group.push({ request, answer }) >= BATCH_SIZE) void this.#send(key, group);
    });
  }

  /** Sends the batches that are not full. */
  flush(): void {
    for (const [key, group] of this.#groups) void this.#send(key, group);
  }

  async #send(key: string, group: Waiting[]): Promise<void> {
    this.#groups.delete(key);
    const [first] = group;
    const files = group.flatMap(({ request }, index) =>
      request.files.map((file) => ({ ...file, name: `__sample_${index}__${file.name}` })),
    );
    const result =
      first && group.length > 1
        ? await this.#ask({ ...first.request, files }).catch(() => undefined)
        : undefined;
    // An error that is in no file could be any sample's.
    const isUsable = result?.value.every(({ file }) => file);
    group.forEach(({ request, answer }, index) => {
      const own = result?.value.filter(({ file }) => file === files[index]?.name) ?? [];
      answer(
        result && isUsable
          ? { ...result, value: own.map((error) => ({ ...error, file: request.files[0]?.name })) }
          : undefined,
      );
    });
  }
}
