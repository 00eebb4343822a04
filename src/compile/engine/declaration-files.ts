import type ts from 'typescript';
import type { CodeProblem, SampleFile } from '../facts.ts';
import { createEnvironment, type ProjectFiles, type Toolchain } from './environment.ts';
import { diagnosticText } from './messages.ts';

/** `skipLibCheck`, which twoslash turns on, is meant for packages, but passes over a sample's own `.d.ts` files too. */
export function findSkippedErrors(
  toolchain: Toolchain,
  project: ProjectFiles,
  files: SampleFile[],
  options: ts.CompilerOptions,
): CodeProblem[] {
  const { root } = toolchain;
  const skipped = options.skipLibCheck ? files.filter(({ name }) => name.endsWith('.d.ts')) : [];
  if (skipped.length === 0) return [];

  const environment = createEnvironment(toolchain, project, { ...options, skipLibCheck: false });
  for (const { name, text } of files) environment.createFile(`${root}/${name}`, text);
  return skipped
    .filter(({ name }) => environment.getSourceFile(`${root}/${name}`))
    .flatMap(({ name, start }) =>
      environment.languageService.getSemanticDiagnostics(`${root}/${name}`).map((error): CodeProblem => {
        const text = diagnosticText(toolchain, error);
        return {
          kind: 'unchecked-sample',
          start: start + (error.start ?? 0),
          message: `Without \`// @skipLibCheck: false\` this error stays hidden: TS${error.code}: ${text}`,
        };
      }),
    );
}
