import type ts from 'typescript';
import type { CompileRequest, Facts } from '../facts.ts';
import { compileSample, configure, type Compilation, type Workspace } from './compile-sample.ts';
import type { TypeScript } from './environment.ts';
import type { SlimLibrary } from './slim-library.ts';

/** Compiles against the slim library, or returns nothing when the whole one could give another answer. */
export function compileSlim(
  workspace: Workspace,
  slim: SlimLibrary,
  request: CompileRequest,
): Facts | undefined {
  if (!isModuleWithDefaultLibrary(slim.toolchain.ts, configure(workspace, request.code).options))
    return undefined;
  const compilation = compileSample({ ...workspace, toolchain: slim.toolchain }, request);
  return missedNothing(slim, compilation) ? compilation.facts : undefined;
}

function isModuleWithDefaultLibrary(ts: TypeScript, options: ts.CompilerOptions): boolean {
  const changesLibrary =
    options.lib || options.noLib || options.libReplacement || options.types?.length || options.importHelpers;
  return (
    options.target === ts.ScriptTarget.ESNext &&
    options.moduleDetection === ts.ModuleDetectionKind.Force &&
    !changesLibrary
  );
}

/** No name is unknown, and each that the DOM also has means something nearer. */
function missedNothing(
  { toolchain: { ts, root }, omitted }: SlimLibrary,
  { environment, facts }: Compilation,
): boolean {
  const program = environment.languageService.getProgram();
  const file = program?.getSourceFile(`${root}/index.ts`);
  if (!program || !file || !facts.compiled) return false;
  // These messages may suggest a similar name, which may be one of the DOM's.
  if (facts.errors.some(({ text }) => /^(Cannot find name|No value exists)/.test(text))) return false;

  const checker = program.getTypeChecker();
  const isMissing = (node: ts.Node): boolean | undefined =>
    ts.isIdentifier(node)
      ? omitted.has(node.text) && !checker.getSymbolAtLocation(node)?.declarations?.length
      : ts.forEachChild(node, isMissing);
  return !isMissing(file);
}
