import type ts from 'typescript';
import type { SampleFile, SecondOpinion } from '../facts.ts';
import { createEnvironment, diagnose, type ProjectFiles, type Toolchain } from './environment.ts';
import { diagnosticText } from './messages.ts';

/** A sample as the main compiler split and configured it. */
export interface OpinionRequest {
  files: SampleFile[];
  options: Record<string, unknown>;
}

/** The errors that another JavaScript release of TypeScript finds in the same program. */
export function secondOpinion(
  toolchain: Toolchain,
  project: ProjectFiles,
  request: OpinionRequest,
): SecondOpinion['errors'] {
  const { ts, root } = toolchain;
  const { options, errors } = ts.convertCompilerOptionsFromJson(request.options, root);
  const environment = createEnvironment(toolchain, project, {
    ...options,
    suppressOutputPathCheck: true,
    pathsBasePath: root,
  });
  for (const { name, text } of request.files) environment.createFile(`${root}/${name}`, text);

  const toError = (error: ts.Diagnostic, start?: number): SecondOpinion['errors'][number] => ({
    code: error.code,
    start,
    text: diagnosticText(toolchain, error),
  });
  return [
    ...[...errors, ...(environment.languageService.getProgram()?.getOptionsDiagnostics() ?? [])].map((it) =>
      toError(it),
    ),
    ...request.files.flatMap(({ name, start }) =>
      diagnose(environment, `${root}/${name}`).map((it) => toError(it, start + (it.start ?? 0))),
    ),
  ];
}
