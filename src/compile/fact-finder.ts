import type { Limits } from '../limits.ts';
import { messageOf, SetupError } from '../problem.ts';
import type { Cache } from './cache.ts';
import { staysInItsFile } from './engine/slim-library.ts';
import { isNative, type InstalledCompiler } from './compilers.ts';
import { Disk, type Observation } from './disk.ts';
import { failedFacts, type CompileRequest, type Facts, type RunResult, type SecondOpinion } from './facts.ts';
import { NativeCompiler } from './native.ts';
import type { CompilePool } from './pool.ts';
import { portableOptions } from './portable-options.ts';
import type { Launcher } from './run/launcher.ts';
import type { Observed, TaskContext } from './worker.ts';

export interface FactFinderOptions {
  root: string;
  tsconfig?: string;
  main: InstalledCompiler;
  others: InstalledCompiler[];
  limits: Limits;
  cache: Cache;
}

export interface Found {
  facts: Facts;
  /** What the main compiler read from the project. */
  observations: Observation[];
  /** Whether the main compiler had to run. */
  wasCompiled: boolean;
}

/** Gathers every fact about a sample, from the cache where that still holds. It judges nothing. */
export class FactFinder {
  readonly #options: FactFinderOptions;
  readonly #natives = new Map<InstalledCompiler, NativeCompiler>();
  #launcher: Promise<Launcher> | undefined;
  #pool: Promise<CompilePool> | undefined;
  #round = 0;
  #disk = new Disk();
  #found = new Map<string, Promise<Found>>();

  constructor(options: FactFinderOptions) {
    this.#options = options;
    for (const compiler of options.others.filter(isNative)) {
      this.#natives.set(compiler, new NativeCompiler(compiler, options.root, options.limits));
    }
  }

  /** Forgets what was seen of the disk, so that later samples see changes to the project. */
  refresh(): void {
    this.#round++;
    this.#disk = new Disk();
    this.#found = new Map();
    for (const native of this.#natives.values()) native.restart();
  }

  find(request: CompileRequest): Promise<Found> {
    const { cache, main, root, tsconfig } = this.#options;
    const key = cache.keyOf('compile', main.version, root, tsconfig, request);
    const found = this.#found.get(key) ?? this.#gather(key, request);
    this.#found.set(key, found);
    return found;
  }

  async #gather(key: string, request: CompileRequest): Promise<Found> {
    const { main, others } = this.#options;
    let wasCompiled = false;
    let compiled: Observed<Facts>;
    try {
      compiled = await this.#cached(key, async () => {
        wasCompiled = true;
        const workers = await this.#workers();
        const task = { ...this.#context(main), request };
        return (
          (staysInItsFile(request) && (await workers.run('tryCompile', task))) || workers.run('compile', task)
        );
      });
    } catch (error) {
      return { facts: failedFacts(toFault(main, error)), observations: [], wasCompiled };
    }

    const facts = compiled.value;
    if (facts.compiled) {
      const consulting = others.map((compiler) =>
        this.#consult(compiler, compiled).catch(
          (error: unknown) => void facts.problems.push(toFault(compiler, error)),
        ),
      );
      const [run, opinions] = await Promise.all([this.#run(facts), Promise.all(consulting)]);
      facts.run = run;
      facts.opinions = opinions.filter((it) => it !== undefined);
    }
    return { facts, observations: compiled.observations, wasCompiled };
  }

  async #cached<Value>(key: string, compute: () => Promise<Observed<Value>>): Promise<Observed<Value>> {
    const entry = this.#options.cache.read<Observed<Value>>(key);
    if (entry && this.#disk.stillHolds(entry.observations)) return entry;
    const result = await compute();
    this.#options.cache.write(key, result);
    return result;
  }

  async #consult(
    compiler: InstalledCompiler,
    { value: facts, observations }: Observed<Facts>,
  ): Promise<SecondOpinion> {
    const { cache, root } = this.#options;
    const request = { files: facts.files, options: portableOptions(facts.options) };
    const { value: errors } = await this.#cached(
      cache.keyOf('consult', compiler.version, root, request),
      async () => {
        const native = this.#natives.get(compiler);
        if (!native) return (await this.#workers()).run('consult', { ...this.#context(compiler), request });

        // It reads the disk by itself. Its imports resolve through the places where the main compiler looked.
        const seen = new Set(observations);
        const project = this.#disk.recordingInto(seen);
        const opinion = await native.consult(request);
        for (const path of opinion.imported) project.readFile(path);
        return { value: opinion.errors, observations: [...seen] };
      },
    );
    return { version: compiler.version, errors };
  }

  async #run({ modules, files }: Facts): Promise<RunResult | undefined> {
    if (!modules) return undefined;
    const { cache, limits } = this.#options;
    const key = cache.keyOf('run', process.version, limits, modules, files);
    const cached = cache.read<RunResult>(key);
    if (cached) return cached;
    const launcher = await (this.#launcher ??= import('./run/launcher.ts').then(
      ({ Launcher }) => new Launcher(),
    ));
    const result = await launcher.run({ modules, files, limits }).catch((error: unknown): RunResult => ({
      printed: [],
      failure: { message: `The sample could not be run: ${messageOf(error)}` },
    }));
    // A failure may be the machine's, as when it is too busy.
    if (!result.failure) cache.write(key, result);
    return result;
  }

  #context(compiler: InstalledCompiler): TaskContext {
    return { compiler, root: this.#options.root, tsconfig: this.#options.tsconfig, round: this.#round };
  }

  #workers(): Promise<CompilePool> {
    return (this.#pool ??= import('./pool.ts').then(
      ({ CompilePool }) => new CompilePool(this.#options.limits),
    ));
  }

  async close(): Promise<void> {
    for (const native of this.#natives.values()) native.close();
    const started = [this.#pool, this.#launcher];
    this.#pool = this.#launcher = undefined;
    await Promise.all(started.map(async (it) => (await it)?.close()));
  }
}

function toFault({ version }: InstalledCompiler, error: unknown): Facts['problems'][number] {
  if (error instanceof SetupError) throw error;
  return {
    kind: 'compile-failed',
    message: `TypeScript ${version} gave up on this sample: ${messageOf(error).replace(/\.$/, '')}.`,
  };
}
