import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { hash } from '../../hash.ts';
import type { ProjectFiles } from '../engine/workspace.ts';

type Question = keyof ProjectFiles;

/**
 * A question that the compiler put to the disk, and the answer it got. Files that were looked for
 * and not found count too: installing a package changes a result as much as editing one.
 */
export type Observation = [question: Question, path: string, answer: string];

/** A result, with what was read from the disk to reach it. */
export interface Observed<Value> {
  value: Value;
  observations: Observation[];
}

export function toSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function readSource(path: string): string | undefined {
  const bytes = attempt(() => readFileSync(path));
  if (!bytes) return undefined;
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  return new TextDecoder(encoding).decode(bytes);
}

function namesIn(path: string, question: 'fileExists' | 'directoryExists'): string[] {
  return (attempt(() => readdirSync(path)) ?? [])
    .filter((name) => realDisk[question](`${path}/${name}`))
    .sort();
}

const realDisk: Required<ProjectFiles> = {
  readFile: readSource,
  fileExists: (path) => attempt(() => statSync(path, { throwIfNoEntry: false })?.isFile()) ?? false,
  directoryExists: (path) => attempt(() => statSync(path, { throwIfNoEntry: false })?.isDirectory()) ?? false,
  getDirectories: (path) => namesIn(path, 'directoryExists'),
  getFiles: (path) => namesIn(path, 'fileExists'),
  realpath: (path) => toSlashes(attempt(() => realpathSync(path)) ?? path),
};

/** The disk as one check sees it. Each question is asked once, so make a new one to see changes. */
export class Disk {
  readonly #answers = new Map<string, { value: unknown; observation: Observation }>();

  #ask(question: Question, path: string): { value: unknown; observation: Observation } {
    const key = `${question} ${path}`;
    let answer = this.#answers.get(key);
    if (!answer) {
      const value = realDisk[question](path);
      const summary =
        question === 'readFile' && typeof value === 'string' ? hash(value) : String(value ?? '');
      answer = { value, observation: [question, path, summary] };
      this.#answers.set(key, answer);
    }
    return answer;
  }

  /** A view of the disk that notes all it is asked in `seen`. */
  recordingInto(seen: Set<Observation>): ProjectFiles {
    const record =
      <Name extends Question>(question: Name) =>
      (path: string): ReturnType<(typeof realDisk)[Name]> => {
        const { value, observation } = this.#ask(question, path);
        seen.add(observation);
        return value as ReturnType<(typeof realDisk)[Name]>;
      };
    return {
      readFile: record('readFile'),
      fileExists: record('fileExists'),
      directoryExists: record('directoryExists'),
      getDirectories: record('getDirectories'),
      getFiles: record('getFiles'),
      realpath: record('realpath'),
    };
  }

  stillHolds(observations: Observation[]): boolean {
    return observations.every(
      ([question, path, answer]) => this.#ask(question, path).observation[2] === answer,
    );
  }
}

export function filesRead(observations: Observation[]): string[] {
  return observations
    .filter(([question, , answer]) => question === 'readFile' && answer)
    .map(([, path]) => path);
}
