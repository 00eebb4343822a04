import type ts from 'typescript';
import type { Diagnosis, SampleFile } from '../../facts.ts';
import type { TypeScript } from '../private-api.ts';

/** Whether a module changes what the other files of its program see. */
export function affectsOtherFiles(ts: TypeScript, file: ts.SourceFile): boolean {
  const references = [
    ...file.referencedFiles,
    ...file.typeReferenceDirectives,
    ...file.libReferenceDirectives,
  ];
  return (
    references.length > 0 ||
    file.statements.some(
      (it) =>
        ts.isNamespaceExportDeclaration(it) ||
        (ts.isModuleDeclaration(it) && (ts.isStringLiteral(it.name) || it.name.text === 'global')),
    )
  );
}

/** Describes a sample that is one TypeScript module, and would mean the same under any other name. */
export function describeSelfContained(
  ts: TypeScript,
  files: SampleFile[],
  sources: ts.SourceFile[],
): Diagnosis['selfContained'] {
  const [file] = sources;
  if (files.length !== 1 || !file || !/\/index\.tsx?$/.test(file.fileName)) return undefined;
  // A pragma imports a JSX runtime without a statement.
  if (
    !ts.isExternalModule(file) ||
    affectsOtherFiles(ts, file) ||
    /@jsx(ImportSource|Runtime)\b/i.test(file.text)
  )
    return undefined;
  const imports = /\bimport\b|\bfrom\b/.test(file.text)
    ? ts.preProcessFile(file.text).importedFiles.map(({ fileName }) => fileName)
    : [];
  return imports.some((it) => /^[./]/.test(it)) ? undefined : { imports: [...new Set(imports)].sort() };
}
