import type ts from 'typescript';
import { SetupError } from '../../../problem.ts';
import type { Surroundings } from '../../facts.ts';
import { optionsToJson } from './options.ts';
import { configHost, type TypeScript } from '../private-api.ts';
import { affectsOtherFiles } from '../syntax/reach.ts';
import type { ProjectFiles } from '../workspace.ts';

/** These lay out a build of the project, or turn checking off. Neither applies to a sample. */
const PROJECT_ONLY = [
  'composite',
  'declarationDir',
  'emitDeclarationOnly',
  'incremental',
  'noCheck',
  'outDir',
  'outFile',
  'rootDir',
  'tsBuildInfoFile',
];

export function withoutProjectOnly(options: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !PROJECT_ONLY.includes(name)));
}

/** The errors for a tsconfig that matches no files, which a sample does not need. */
export const NO_INPUTS = [18002, 18003];

/** What a tsconfig gives the files that it covers: its options, and the files that add to their scope. */
export function readTsconfig(ts: TypeScript, host: ProjectFiles, path: string): Surroundings {
  const folder = path.slice(0, path.lastIndexOf('/'));
  const source = ts.readJsonConfigFile(path, host.readFile);
  const parsed = ts.parseJsonSourceFileConfigFileContent(
    source,
    configHost(ts, host),
    folder,
    undefined,
    path,
  );
  const error = ts.getConfigFileParsingDiagnostics(parsed).find(({ code }) => !NO_INPUTS.includes(code));
  if (error) {
    const line =
      error.file && error.start !== undefined
        ? `:${error.file.getLineAndCharacterOfPosition(error.start).line + 1}`
        : '';
    throw new SetupError(
      `${error.file?.fileName ?? path}${line}: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`,
    );
  }

  const options = { ...parsed.options, ...withAbsolutePaths(ts, host, parsed.options, folder) };
  // `composite` is left out, but other options may need the `declaration` that it implies.
  if (options.composite) options.declaration ??= true;
  return {
    options: withoutProjectOnly(optionsToJson(ts, options)),
    ambientFiles: parsed.fileNames.filter((name) => isAmbient(ts, host, name, options)),
  };
}

/** Samples are compiled in the project's folder and without the tsconfig, so nothing may depend on where that is. */
function withAbsolutePaths(
  ts: TypeScript,
  host: ProjectFiles,
  options: ts.CompilerOptions,
  folder: string,
): ts.CompilerOptions {
  const base = (options['baseUrl' as string] ?? options.pathsBasePath ?? folder) as string;
  const absolute = (target: string): string =>
    /^(\/|\w:)/.test(target) ? target : `${base}/${target.replace(/^\.\//, '')}`;
  const typesFile = (name: string): string =>
    ts.resolveTypeReferenceDirective(name, `${folder}/types.ts`, options, host).resolvedTypeReferenceDirective
      ?.resolvedFileName ?? name;
  return {
    paths:
      options.paths &&
      Object.fromEntries(
        Object.entries(options.paths).map(([name, targets]) => [name, targets.map(absolute)]),
      ),
    types: options.types?.map(typesFile),
    typeRoots: options.types?.includes('*') ? ts.getEffectiveTypeRoots(options, {}) : options.typeRoots,
  };
}

function isAmbient(ts: TypeScript, host: ProjectFiles, path: string, options: ts.CompilerOptions): boolean {
  if (path.endsWith('.json')) return false;
  const file = ts.createSourceFile(path, host.readFile(path) ?? '', ts.ScriptTarget.Latest);
  const isAlwaysModule =
    options.moduleDetection === ts.ModuleDetectionKind.Force ||
    (options.moduleDetection === undefined &&
      (options.module ?? 0) >= ts.ModuleKind.Node16 &&
      options.module !== ts.ModuleKind.Preserve) ||
    /\.[cm][jt]s$/.test(path);
  const isScript = !ts.isExternalModule(file) && (file.isDeclarationFile || !isAlwaysModule);
  return isScript || affectsOtherFiles(ts, file);
}
