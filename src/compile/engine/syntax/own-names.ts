import type ts from 'typescript';
import type { SampleCode } from '../../../samples/types.ts';
import { SOURCE_NAME, splitFiles, type FenceFile } from '../setup/files.ts';
import type { TypeScript } from '../private-api.ts';
import { programOf } from '../service.ts';

export interface Renaming extends SampleCode {
  names: string[];
  suffix: string;
}

/** The names that a sample declares for a whole file, or globally. */
export function findTopLevelNames(ts: TypeScript, sample: SampleCode): string[] {
  const { service, files } = bind(ts, sample);
  return [...new Set(files.flatMap((file) => symbolsOf(ts, service, file).map(({ name }) => name)))];
}

/** The code with a suffix on each of these names that one of its files declares, and on every use of it. No line moves. */
export function renameTopLevel(ts: TypeScript, { names, suffix, ...sample }: Renaming): string {
  const { service, files } = bind(ts, sample);
  const declared = files
    .flatMap((file) => symbolsOf(ts, service, file))
    .filter(({ name }) => names.includes(name))
    .flatMap(({ declarations = [] }) => declarations)
    // What is in `declare global` is there for the checks to see.
    .filter(({ parent }) => !ts.findAncestor(parent, ts.isModuleBlock))
    .flatMap((declaration) => ts.getNameOfDeclaration(declaration) ?? []);
  const places = declared.flatMap(
    (name) =>
      service.findRenameLocations(name.getSourceFile().fileName, name.getStart(), false, false, {
        // `{ login }` must keep its key.
        providePrefixAndSuffixTextForRename: true,
      }) ?? [],
  );
  const startOf = ({ fileName, textSpan }: ts.RenameLocation): number =>
    (files.find((it) => pathOf(it) === fileName)?.start ?? 0) + textSpan.start;

  let { code } = sample;
  for (const [start, place] of [...new Map(places.map((it) => [startOf(it), it]))].sort(
    ([a], [b]) => b - a,
  )) {
    const { prefixText = '', suffixText = '', textSpan } = place;
    const end = start + textSpan.length;
    code = code.slice(0, start) + prefixText + code.slice(start, end) + suffix + suffixText + code.slice(end);
  }
  return code;
}

function pathOf({ name }: FenceFile): string {
  return `/${name}`;
}

function symbolsOf(ts: TypeScript, service: ts.LanguageService, file: FenceFile): ts.Symbol[] {
  const program = programOf(service);
  const source = program.getSourceFile(pathOf(file));
  const { Value, Type, Namespace, Alias, ExportValue } = ts.SymbolFlags;
  const meanings = Value | Type | Namespace | Alias | ExportValue;
  return (source ? program.getTypeChecker().getSymbolsInScope(source, meanings) : []).filter(
    ({ declarations }) => declarations?.length,
  );
}

/** Scopes need neither the library nor any package, so this costs a small part of a compile. */
function bind(
  ts: TypeScript,
  { code, language }: SampleCode,
): { service: ts.LanguageService; files: FenceFile[] } {
  const files = splitFiles(code, language).filter(({ name }) => SOURCE_NAME.test(name));
  const texts = new Map(files.map((file) => [pathOf(file), file.text]));
  const options: ts.CompilerOptions = {
    noLib: true,
    types: [],
    allowJs: true,
    jsx: ts.JsxEmit.Preserve,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    moduleDetection: ts.ModuleDetectionKind.Force,
  };
  const service = ts.createLanguageService({
    getCompilationSettings: () => options,
    getCurrentDirectory: () => '/',
    getDefaultLibFileName: () => 'lib.d.ts',
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => [...texts.keys()],
    getScriptVersion: () => '',
    getScriptSnapshot: (path) =>
      texts.has(path) ? ts.ScriptSnapshot.fromString(texts.get(path) ?? '') : undefined,
    readFile: (path) => texts.get(path),
    fileExists: (path) => texts.has(path),
  });
  return { service, files };
}
