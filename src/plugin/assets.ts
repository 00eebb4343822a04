import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { findMainCompiler } from '../compile/project/compilers.ts';
import { readSource } from '../compile/project/disk.ts';
import type { CheckedPage } from '../gate/gate.ts';
import { modulePath } from '../package-info.ts';
import { buildTypesPack, typesPackName } from './browser-project.ts';

/** Each is a bundle of its own, so that a page loads only the first until a reader edits or runs. */
const SCRIPTS = {
  'page.js': 'client/page/main',
  'editor.js': 'client/editor/main',
  'playground.js': 'client/playground/main',
  'compiler.js': 'client/workers/compiler',
  'runner.js': 'client/workers/runner',
};

/** Twoslash sets up this package's Node file system, though the environment that we hand it never uses one. */
const withoutVirtualFileSystem: Plugin = {
  name: 'without-vfs',
  setup(builder) {
    builder.onResolve({ filter: /^@typescript\/vfs$/ }, ({ path }) => ({ path, namespace: 'unused' }));
    builder.onLoad({ filter: /./, namespace: 'unused' }, () => ({
      contents:
        'export const createFSBackedSystem = () => ({}), createSystem = null, createVirtualTypeScriptEnvironment = null;',
    }));
  },
};

async function bundle(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [modulePath(entry)],
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
    logLevel: 'silent',
    plugins: [withoutVirtualFileSystem],
  });
  return outputFiles[0]?.text ?? '';
}

function standardLibrary(): string {
  const directory = join(findMainCompiler().directory, 'lib');
  const names = readdirSync(directory).filter((name) => /^lib\..*d\.ts$/.test(name));
  return JSON.stringify(Object.fromEntries(names.map((name) => [name, readSource(join(directory, name))])));
}

/** Every file that these pages may ask the site for, by name, each made when it is called. */
export function listAssets(pages: CheckedPage[], root: string): Map<string, () => string | Promise<string>> {
  const assets = new Map<string, () => string | Promise<string>>([['library.json', standardLibrary]]);
  for (const [name, entry] of Object.entries(SCRIPTS)) assets.set(name, () => bundle(entry));
  for (const { observations } of pages.flatMap(({ compilations }) => [...compilations.values()])) {
    const name = typesPackName(observations);
    if (name) assets.set(name, () => JSON.stringify(buildTypesPack(observations, root)));
  }
  return assets;
}
