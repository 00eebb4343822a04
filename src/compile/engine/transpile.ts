import type ts from 'typescript';
import type { RunnableModule, SampleFile } from '../facts.ts';
import type { TypeScript } from './environment.ts';

/** Makes the files of a `run` sample into modules that the runners can load without a file system. */
export function transpile(
  ts: TypeScript,
  files: SampleFile[],
  options: ts.CompilerOptions,
): RunnableModule[] {
  const runnable = files.filter(({ name }) => !name.endsWith('.d.ts'));
  const compilerOptions: ts.CompilerOptions = {
    ...options,
    module: ts.ModuleKind.CommonJS,
    moduleResolution: undefined,
    // Later syntax, such as decorators and `using`, is not in every supported runtime.
    target: Math.min(options.target ?? ts.ScriptTarget.ES2022, ts.ScriptTarget.ES2022),
    sourceMap: true,
    inlineSourceMap: false,
    alwaysStrict: true,
  };
  return runnable.map(({ name, text }) => {
    const isJson = name.endsWith('.json');
    const output = ts.transpileModule(isJson ? `export = (${text}\n);` : text, {
      fileName: isJson ? `${name}.ts` : name,
      compilerOptions,
    });
    const specifiers = ts
      .preProcessFile(output.outputText, true, true)
      .importedFiles.map((it) => it.fileName);
    return {
      name,
      code: output.outputText,
      imports: Object.fromEntries(
        specifiers.map((specifier) => [specifier, resolve(specifier, name, runnable)]),
      ),
      sourceMap: output.sourceMapText ?? '',
    };
  });
}

function resolve(specifier: string, importer: string, files: SampleFile[]): string | null {
  const pathOf = (name: string, from = ''): string =>
    new URL(name, `file:///${from}`).pathname.replace(/\.[jt]sx?$/, '');
  const wanted = specifier.startsWith('.')
    ? pathOf(specifier, importer)
    : pathOf(`node_modules/${specifier}`);
  return files.find(({ name }) => [wanted, `${wanted}/index`].includes(pathOf(name)))?.name ?? null;
}
