import type { ChildProcess } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import pLimit from 'p-limit';
import type * as native from 'typescript-7/async';
import type * as nativeFs from 'typescript-7/fs';
import type { Limits } from '../limits.ts';
import type { InstalledCompiler } from './compilers.ts';
import { withoutRoot } from './engine/messages.ts';
import type { OpinionRequest } from './engine/second-opinion.ts';
import type { SecondOpinion } from './facts.ts';
import { NO_INPUTS } from './tsconfig.ts';

export interface NativeOpinion {
  errors: SecondOpinion['errors'];
  /** The files in the program, apart from the sample's own and the standard library. */
  imported: string[];
}

/** TypeScript 7, which runs as a process of its own. Each sample gets a program over its own file layer. */
export class NativeCompiler {
  readonly #compiler: InstalledCompiler;
  readonly #root: string;
  readonly #limits: Limits;
  readonly #inTurn = pLimit(1);
  #api: native.API | undefined;
  #snapshot: native.Snapshot | undefined;

  constructor(compiler: InstalledCompiler, root: string, limits: Limits) {
    this.#compiler = compiler;
    this.#root = root;
    this.#limits = limits;
  }

  consult(request: OpinionRequest): Promise<NativeOpinion> {
    return this.#inTurn(async () => {
      const seconds = this.#limits.compileSeconds;
      let timer: NodeJS.Timeout | undefined;
      const timeout = new Promise<never>((_, reject) => {
        timer = setTimeout(() => reject(new Error(`it did not finish within ${seconds} s`)), seconds * 1000);
      });
      try {
        return await Promise.race([this.#check(request), timeout]);
      } catch (error) {
        this.close();
        throw error;
      } finally {
        clearTimeout(timer);
      }
    });
  }

  async #load<Module>(entry: string): Promise<Module> {
    const path = createRequire(join(this.#compiler.directory, 'package.json')).resolve(`typescript/${entry}`);
    return (await import(pathToFileURL(path).href)) as Module;
  }

  async #check({ files, options }: OpinionRequest): Promise<NativeOpinion> {
    const { createFileSystemLayer } = await this.#load<typeof nativeFs>('fs');
    const { API } = await this.#load<typeof native>('async');
    const api = (this.#api ??= new API({ cwd: this.#root }));
    const pathOf = (name: string): string => `${this.#root}/${name}`;
    const paths = files.map(({ name }) => pathOf(name));

    const config = await api.parseJsonConfigFileContent(
      { compilerOptions: options, files: [] },
      { configDirectory: this.#root },
    );
    const snapshot = await api.createSnapshot({
      fileSystem: createFileSystemLayer(files.map(({ name, text }) => [pathOf(name), text])),
      createPrograms: [
        { rootFiles: paths, compilerOptions: { ...config.options, suppressOutputPathCheck: true } },
      ],
    });
    // Parsed library files live as long as some snapshot holds them, so the last one goes only now.
    await this.#snapshot?.dispose();
    this.#snapshot = snapshot;

    const [program] = snapshot.operation.createdPrograms;
    const toError = ({ code, text }: native.Diagnostic, start?: number): SecondOpinion['errors'][number] => ({
      code,
      start,
      text: withoutRoot(text, this.#root),
    });
    const optionErrors = [
      ...config.errors.filter(({ code }) => !NO_INPUTS.includes(code)),
      ...(await program.getProgramDiagnostics()),
    ];
    const errors = optionErrors.map((it) => toError(it));
    for (const { name, start } of files) {
      const path = pathOf(name);
      const found = await Promise.all([
        program.getSemanticDiagnostics(path),
        program.getSyntacticDiagnostics(path),
        options.declaration || options.composite ? program.getDeclarationDiagnostics(path) : [],
      ]);
      errors.push(
        ...found
          .flat()
          .filter((it) => it.fileName === path)
          .map((it) => toError(it, start + it.pos)),
      );
    }
    const names: readonly string[] = await program.getSourceFileNames();
    return {
      errors,
      imported: names.filter((name) => !paths.includes(name) && !/\/lib(\.[\w.]+)?\.d\.ts$/.test(name)),
    };
  }

  /** Stops the process. The next sample starts a new one, which sees the disk afresh. */
  close(): void {
    // The API's own `close` waits for the process, which may be the one that never finishes.
    (this.#api as unknown as { client?: { process?: ChildProcess } } | undefined)?.client?.process?.kill(
      'SIGKILL',
    );
    this.#api = undefined;
    this.#snapshot = undefined;
  }

  /** As `close`, after the samples that are already waiting. */
  restart(): void {
    void this.#inTurn(() => this.close());
  }
}
