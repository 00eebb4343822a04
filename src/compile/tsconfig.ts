import { dirname } from 'node:path';
import type ts from 'typescript';
import { SetupError } from '../problem.ts';
import type { ProjectFiles, TypeScript } from './engine/environment.ts';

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

/** The errors for a tsconfig that matches no files. Only its options are wanted. */
export const NO_INPUTS = [18002, 18003];

export function readProjectOptions(ts: TypeScript, project: ProjectFiles, path: string): ts.CompilerOptions {
  const source = ts.readJsonConfigFile(path, project.readFile);
  const host = { ...project, useCaseSensitiveFileNames: true, readDirectory: (): string[] => [] };
  const parsed = ts.parseJsonSourceFileConfigFileContent(source, host, dirname(path));
  const { options } = parsed;
  const fault = ts.getConfigFileParsingDiagnostics(parsed).find(({ code }) => !NO_INPUTS.includes(code));
  if (fault) {
    const line =
      fault.file && fault.start !== undefined
        ? `:${fault.file.getLineAndCharacterOfPosition(fault.start).line + 1}`
        : '';
    throw new SetupError(
      `${fault.file?.fileName ?? path}${line}: ${ts.flattenDiagnosticMessageText(fault.messageText, ' ')}`,
    );
  }

  // Other compilers get the options without this file, so `paths` must not depend on where it is.
  const base = (options['baseUrl' as string] ?? options.pathsBasePath ?? dirname(path)) as string;
  for (const targets of Object.values(options.paths ?? {})) {
    targets.forEach(
      (target, index) =>
        (targets[index] = /^(\/|\w:)/.test(target) ? target : `${base}/${target.replace(/^\.\//, '')}`),
    );
  }
  // `composite` is left out, but other options may need the `declaration` that it implies.
  if (options.composite) options.declaration ??= true;
  return Object.fromEntries(
    Object.entries(options).filter(([name, value]) => value !== undefined && !PROJECT_ONLY.includes(name)),
  );
}
