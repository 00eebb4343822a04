import { SetupError } from '../../problem.ts';
import type { Surroundings } from '../facts.ts';
import { diagnose } from './diagnose.ts';
import { readTsconfig } from './tsconfig.ts';
import type { ProjectFiles, Toolchain } from './workspace.ts';

export interface ProjectSettings {
  /** An absolute path. */
  tsconfig?: string;
  compilerOptions?: Record<string, unknown>;
  prelude?: string;
}

/** Reads what a project gives every sample. A mistake in it is reported here, once, and not at each sample. */
export function readSurroundings(
  toolchain: Toolchain,
  project: ProjectFiles,
  { tsconfig, compilerOptions = {}, prelude }: ProjectSettings,
): Surroundings {
  const { ts, root } = toolchain;
  const [refused] = ts.convertCompilerOptionsFromJson(compilerOptions, root).errors;
  if (refused)
    throw new SetupError(
      `In \`compilerOptions\`: ${ts.flattenDiagnosticMessageText(refused.messageText, ' ')}`,
    );

  const base = tsconfig ? readTsconfig(ts, project, tsconfig) : { options: {} };
  const surroundings = { ...base, options: { ...base.options, ...compilerOptions } };
  if (!prelude) return surroundings;

  const lenient = { ...surroundings, options: { ...surroundings.options, noUnusedLocals: false } };
  const { errors, problems } = diagnose(
    { toolchain, project, surroundings: lenient },
    { code: prelude, language: 'ts', run: false },
  );
  const [first] = [
    ...problems,
    ...errors.map(({ start, code, text }) => ({ start, message: `TS${code}: ${text}` })),
  ];
  if (first)
    throw new SetupError(
      `Line ${prelude.slice(0, first.start ?? 0).split('\n').length} of the prelude does not compile: ${first.message}`,
    );
  return { ...surroundings, prelude };
}
