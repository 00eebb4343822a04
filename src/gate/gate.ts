import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, resolve } from 'node:path';
import { Cache } from '../compile/cache.ts';
import { findCompiler, findMainCompiler } from '../compile/compilers.ts';
import { toSlashes } from '../compile/disk.ts';
import { FactFinder, type Found } from '../compile/fact-finder.ts';
import type { Facts } from '../compile/facts.ts';
import { defaultLimits, type Limits } from '../limits.ts';
import { fingerprint } from '../package-info.ts';
import {
  problemAt,
  messageOf,
  SetupError,
  START,
  toProblems,
  type PageProblem,
  type Problem,
} from '../problem.ts';
import { readPage } from '../samples/page.ts';
import { codeOf } from '../samples/positions.ts';
import { decode } from '../samples/text.ts';
import type { Outline, Page, Sample } from '../samples/types.ts';
import { verifyExercise } from '../verify/exercise.ts';
import { verifySample } from '../verify/sample.ts';
import { merge, type Edit } from '../verify/verdict.ts';

export interface GateOptions {
  /** The folder that samples import from, and that paths are relative to. Default: the working directory. */
  root?: string;
  /** A tsconfig whose compiler options every sample starts from. Default: none, so twoslash's apply. */
  tsconfig?: string;
  /** More compilers to check errors on, by version or package name, such as `['5.9', '7']`. Default: none. */
  compilers?: string[];
  /** Checks only the fences marked `twoslash`. Default: false. */
  markedOnly?: boolean;
  /** The cache's folder, or false for no cache. Default: `node_modules/.cache/shapebook`. */
  cache?: string | false;
  /** Overrides for the limits on size, time and memory. */
  limits?: Partial<Limits>;
}

export interface CheckedPage {
  /** Relative to the root when it is inside it. */
  file: string;
  /** Absent when the file could not be read. */
  text?: string;
  page: Page;
  found: Map<Sample, Found>;
  problems: Problem[];
  edits: Edit[];
}

export function foundFor({ found }: Pick<CheckedPage, 'found'>, sample: Sample): Found {
  const result = found.get(sample);
  if (!result) throw new Error(`The sample at line ${sample.line} is not from this page.`);
  return result;
}

export function factsOf(page: Pick<CheckedPage, 'found'>): (sample: Sample) => Facts {
  return (sample) => foundFor(page, sample).facts;
}

/** The pipeline from a Markdown file to its problems. The command, the build and the dev server all go through it. */
export class Gate {
  readonly root: string;
  /** Versions of the compilers in use, the main one first. */
  readonly compilers: string[];
  readonly limits: Limits;
  onProgress?: (done: number, total: number) => void;
  readonly #markedOnly: boolean;
  readonly #cache: Cache;
  readonly #finder: FactFinder;
  #done = 0;
  #total = 0;

  constructor(options: GateOptions = {}) {
    this.root = toSlashes(realpathSync(options.root ?? '.'));
    this.limits = { ...defaultLimits, ...options.limits };
    this.#markedOnly = options.markedOnly ?? false;

    const tsconfig = options.tsconfig && toSlashes(resolve(this.root, options.tsconfig));
    if (tsconfig && !existsSync(tsconfig))
      throw new SetupError(`There is no tsconfig at "${options.tsconfig}".`);
    const main = findMainCompiler();
    const named = (options.compilers ?? []).map((label) => findCompiler(label, this.root));
    const others = named.filter(
      ({ version }, index) =>
        version !== main.version && named.findIndex((it) => it.version === version) === index,
    );
    this.compilers = [main, ...others].map(({ version }) => version);

    const directory =
      options.cache === false
        ? undefined
        : resolve(this.root, options.cache ?? join('node_modules', '.cache', 'shapebook'));
    this.#cache = new Cache(directory, fingerprint(['samples', 'compile']));
    this.#finder = new FactFinder({
      root: this.root,
      tsconfig,
      main,
      others,
      limits: this.limits,
      cache: this.#cache,
    });
  }

  async checkFile(path: string): Promise<CheckedPage> {
    const text = this.#read(path);
    if (typeof text === 'string') return this.checkText(path, text);
    const file = this.#nameOf(path);
    const page = { fences: [], samples: [], exercises: [], problems: [text] };
    return { file, page, found: new Map(), problems: toProblems(file, page.problems), edits: [] };
  }

  /** `isRecheck` leaves the samples out of the progress count, as they have been counted once. */
  async checkText(path: string, text: string, isRecheck = false): Promise<CheckedPage> {
    const page = readPage(await this.#outline(text, /\.mdx$/i.test(path)), {
      markedOnly: this.#markedOnly,
      limits: this.limits,
    });
    const samples = [
      ...page.samples,
      ...page.exercises.flatMap(({ wrongAnswers }) => wrongAnswers.map((it) => it.sample)),
    ];
    const counted = isRecheck ? 0 : page.samples.length;
    this.#total += counted;
    const found = new Map(
      await Promise.all(
        samples.map(async (sample, index) => {
          const result = await this.#finder.find({
            code: codeOf(sample),
            language: sample.language,
            run: sample.run,
          });
          if (index < counted) this.onProgress?.(++this.#done, this.#total);
          return [sample, result] as const;
        }),
      ),
    );

    const facts = factsOf({ found });
    const { problems: unplaced, edits } = merge([
      page,
      ...page.samples.map((sample) => verifySample(sample, facts(sample))),
      ...page.exercises.map((exercise) => ({ problems: verifyExercise(exercise, facts) })),
    ]);
    const file = this.#nameOf(path);
    return { file, text, page, found, problems: toProblems(file, unplaced), edits };
  }

  /** Starts the compilers on a sample that no cache holds, so that the first edit does not wait for them. */
  async warmUp(): Promise<void> {
    // One for the slim library and one for the whole.
    const samples = ['console', 'globalThis.console'].map((name) => `${name}.log(${Date.now()});`);
    await Promise.all(samples.map((code) => this.#finder.find({ code, language: 'ts', run: false })));
  }

  /** Makes later checks see changes to the files that samples import. */
  refresh(): void {
    this.#finder.refresh();
    this.#done = this.#total = 0;
  }

  /** Stops the workers. A later check starts them again. */
  async close(): Promise<void> {
    await this.#finder.close();
    this.#cache.prune();
  }

  #read(path: string): string | PageProblem {
    try {
      if (statSync(path).size <= this.limits.fileBytes) return decode(readFileSync(path));
      return problemAt(
        'too-large',
        START,
        `The file is larger than the limit of ${this.limits.fileBytes} bytes.`,
      );
    } catch (error) {
      return problemAt('unreadable-file', START, `The file cannot be read: ${messageOf(error)}`);
    }
  }

  async #outline(text: string, isMdx: boolean): Promise<Outline> {
    const key = this.#cache.keyOf('outline', isMdx, text);
    const cached = this.#cache.read<Outline>(key);
    if (cached) return cached;
    // Loaded late, so that a run in which nothing changed does not load the parsers.
    const { readOutline } = await import('../samples/outline.ts');
    const outline = readOutline(text, isMdx);
    this.#cache.write(key, outline);
    return outline;
  }

  #nameOf(path: string): string {
    const name = relative(this.root, path);
    return toSlashes(name.startsWith('..') || isAbsolute(name) ? path : name);
  }
}
