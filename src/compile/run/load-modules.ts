import type { RunnableModule } from '../facts.ts';

export type ModuleBody = (
  exports: object,
  require: (specifier: string) => object,
  module: { exports: object },
) => Promise<void>;

/**
 * Runs a sample's files: those that no other file imports, in order, each after its own imports.
 * The build sends this function's source to another process, so it may use nothing outside itself.
 */
export async function loadModules(
  modules: RunnableModule[],
  compile: (source: string, name: string) => ModuleBody,
): Promise<void> {
  const loaded = new Map<string, { exports: object }>();

  async function load({ name, code, imports }: RunnableModule): Promise<void> {
    if (loaded.has(name)) return;
    const record = { exports: {} };
    loaded.set(name, record);
    for (const imported of Object.values(imports)) {
      const dependency = modules.find((it) => it.name === imported);
      if (dependency) await load(dependency);
    }
    const require = (specifier: string): object => {
      const found = loaded.get(imports[specifier] ?? '');
      if (!found) throw new Error(`A sample that runs can import only its own files, not "${specifier}".`);
      return found.exports;
    };
    // The inner function lets a sample declare a `module` or `require` of its own.
    await compile(
      `(async (exports, require, module) => { await (async function () { 'use strict';\n${code}\n})(); })`,
      name,
    )(record.exports, require, record);
  }

  const isImported = ({ name }: RunnableModule): boolean =>
    modules.some((it) => Object.values(it.imports).includes(name));
  const entries = modules.filter((it) => !isImported(it));
  // Files that only import each other are left over.
  for (const entry of [...entries, ...modules]) await load(entry);
}
