import type ts from 'typescript';
import type { CompilerError } from '../facts.ts';
import { withPortablePaths } from './messages.ts';
import type { Toolchain } from './workspace.ts';

/** An error as a compiler gives it: by offset in one file, or in none. */
export interface FileError extends Omit<CompilerError, 'start'> {
  /** The file's name in the sample. */
  file?: string;
  start?: number;
  /** It is about the options or the program's layout, and not about the code. */
  isOptions?: boolean;
}

/** What `tsc` reports for these files of a program, and for the program as a whole. */
export function findErrors({ ts, root }: Toolchain, program: ts.Program, names: string[]): FileError[] {
  const filePaths = (): string[] => program.getSourceFiles().map(({ fileName }) => fileName);
  const toError = ({ code, start, length = 0, messageText }: ts.Diagnostic): FileError => ({
    code,
    start,
    length,
    text: withPortablePaths(ts.flattenDiagnosticMessageText(messageText, '\n'), root, filePaths),
  });
  const { declaration, composite, noLib } = program.getCompilerOptions();

  const inFiles = names.flatMap((name) => {
    const source = program.getSourceFile(`${root}/${name}`);
    if (!source) return [];
    const semantic = [
      ...program.getSemanticDiagnostics(source),
      ...(declaration || composite ? program.getDeclarationDiagnostics(source) : []),
    ];
    return [
      ...semantic.filter(({ file }) => file === source).map((it) => ({ ...toError(it), file: name })),
      ...program
        .getSyntacticDiagnostics(source)
        .map((it) => ({ ...toError(it), file: name, isSyntax: true })),
    ];
  });
  return [
    ...program.getOptionsDiagnostics().map((it) => ({ ...toError(it), start: undefined, isOptions: true })),
    // After the files, since a global type is missed only when some code needs it. `noLib` asks to do without them.
    ...(noLib ? [] : program.getGlobalDiagnostics().map(toError)),
    ...inFiles,
  ];
}

/** The codes for a name that is never used, which is no fault in what the prelude offers. */
const UNUSED = [6133, 6192, 6196, 6198, 6199];

/** Places errors in the sample. One in no file, or in the prelude, goes to `optionsStart`. */
export function placeErrors<Error extends Pick<FileError, 'file' | 'start' | 'code' | 'text'>>(
  errors: Error[],
  {
    files,
    optionsStart,
  }: { files: { name: string; start?: number; length: number }[]; optionsStart: number },
): (Omit<Error, 'file'> & { start: number })[] {
  return errors.flatMap(({ file: name, ...error }) => {
    const file = files.find((it) => it.name === name);
    const offset = error.start ?? 0;
    if (!file) return { ...error, start: optionsStart };
    if (file.start !== undefined && offset <= file.length) return { ...error, start: file.start + offset };
    return UNUSED.includes(error.code)
      ? []
      : { ...error, start: optionsStart, length: 0, text: `In the prelude: ${error.text}` };
  });
}
