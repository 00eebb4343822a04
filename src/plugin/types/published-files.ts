import { posix } from 'node:path';
import { DECLARATION_NAME, SOURCE_NAME } from '../../compile/engine/setup/files.ts';
import { readTsconfig } from '../../compile/engine/setup/tsconfig.ts';
import { withFiles } from '../../compile/engine/workspace.ts';
import type { SampleFile } from '../../compile/facts.ts';
import { filesRead, readSource, toSlashes } from '../../compile/project/disk.ts';
import { realPath } from '../../gate/files.ts';
import { SetupError } from '../../problem.ts';
import { emitDeclarations } from './declarations.ts';
import { blankJson, publishedManifest } from './json.ts';
import type { ProjectReader } from './project-reader.ts';

const CONFIG_NAME = /(^|\/)[tj]sconfig[^/]*\.json$/;

/** A workspace sibling is linked into node_modules too, so it is the real path that tells. */
function isInstalledDeclaration(path: string): boolean {
  return DECLARATION_NAME.test(path) && toSlashes(realPath(path)).includes('/node_modules/');
}

/** TypeScript keeps its name, so that imports resolve as they did. JavaScript cannot hold declarations. */
export function publishedName(path: string): string {
  return path.replace(/\.([cm]?)jsx?$/, '.d.$1ts');
}

/** What readers get of each file that the compiler read, by its path. This is the only way that a file's text goes out. */
export function publishedTexts(
  reader: ProjectReader,
  paths: string[],
  configs: Set<string>,
): Map<string, string> {
  const sources = paths.filter((path) => SOURCE_NAME.test(path) && !isInstalledDeclaration(path)).sort();
  const declarations =
    sources.length > 0
      ? reader.ask(['declarations', sources], (it) => emitDeclarations(it, sources)).value
      : {};
  function textOf(path: string): string {
    // A sample's own tsconfig may extend it, and the options that it gave come with the sample.
    if (configs.has(path) || CONFIG_NAME.test(path)) return '{}';
    if (posix.basename(path) === 'package.json') return publishedManifest(readSource(path) ?? '');
    if (path.endsWith('.json'))
      return reader.ask(['json', path], (it) => blankJson(it.toolchain.ts, it.project.readFile(path) ?? ''))
        .value;
    return declarations[path] ?? (isInstalledDeclaration(path) ? (readSource(path) ?? '') : '');
  }
  return new Map(paths.map((path) => [path, textOf(path)]));
}

/** A tsconfig and its bases, whatever they are named. `files` are a sample's, if the tsconfig is one of them. */
export function findConfigs(reader: ProjectReader, path: string, files: SampleFile[] = []): string[] {
  const { observations } = reader.ask(['configs', path, files], ({ toolchain: { ts, root }, project }) => {
    const own = new Map(files.map(({ name, text }) => [`${root}/${name}`, text]));
    try {
      readTsconfig(ts, { ...withFiles(project, own), getFiles: undefined }, path);
    } catch (error) {
      // The gate reports it.
      if (!(error instanceof SetupError)) throw error;
    }
  });
  return filesRead(observations).filter(
    (it) => !SOURCE_NAME.test(it) && posix.basename(it) !== 'package.json',
  );
}
