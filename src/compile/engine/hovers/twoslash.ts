import { createPositionConverter } from 'twoslash-protocol';
import {
  createTwoslasher,
  findCutNotations,
  findQueryMarkers,
  type TwoslashError,
  type TwoslashExecuteOptions,
  type TwoslashReturn,
} from 'twoslash/core';
import type ts from 'typescript';
import { FLAG_LINE } from '../../../samples/notation.ts';
import { offsetInText } from '../../../samples/positions.ts';
import type { CodeProblem, CompileRequest, Diagnosis } from '../../facts.ts';
import { splitFiles } from '../setup/files.ts';
import type { PreparedSample } from '../setup/prepare.ts';
import { twoslashIn } from '../private-api.ts';
import { openService } from '../service.ts';
import type { Toolchain, Workspace } from '../workspace.ts';

/** What twoslash hides and highlights, by its own rules and without a compiler. */
export function readPointers(code: string): Pick<Diagnosis, 'hidden' | 'annotations'> {
  const meta = { removals: [], positionQueries: [], positionCompletions: [], positionHighlights: [] };
  findCutNotations(code, meta);
  const { removals, positionHighlights } = findQueryMarkers(code, meta, createPositionConverter(code));
  return {
    hidden: removals,
    annotations: positionHighlights.map(([start, end, text]) => ({
      type: 'highlight',
      start,
      length: end - start,
      line: 0,
      character: 0,
      text,
    })),
  };
}

/** The language service throws on a few hovers in code that `tsc` accepts. Such a name has no hover, as in an editor. */
export function unlessItCrashes(ask: () => ts.QuickInfo | undefined): ts.QuickInfo | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}

/** Runs twoslash over a service that already has the sample's files and options. */
export function runTwoslash(
  { ts, root }: Toolchain,
  service: ts.LanguageService,
  code: string,
  language: CompileRequest['language'],
  options: TwoslashExecuteOptions,
): TwoslashReturn {
  // Twoslash calls the first file of a `cts` fence index.ts.
  const actual = (path: string): string =>
    service.getProgram()?.getSourceFile(path) ? path : path.replace(/(?<=\/index\.)[jt]s$/, language);
  const isCompiled = (path: string): boolean => !!service.getProgram()?.getSourceFile(actual(path));
  const environment = twoslashIn(ts, {
    languageService: {
      getQuickInfoAtPosition: (path, position) =>
        unlessItCrashes(() => service.getQuickInfoAtPosition(actual(path), position)),
      getCompletionsAtPosition: (path, ...rest) =>
        isCompiled(path) ? service.getCompletionsAtPosition(actual(path), ...rest) : undefined,
      getEmitOutput: (path) => service.getEmitOutput(path),
    },
    getSourceFile: (path) => service.getProgram()?.getSourceFile(actual(path)),
    createFile: () => undefined,
    updateFile: () => undefined,
  });
  // Flags and `^?` are ours to read, so twoslash gets them as plain comments of the same length.
  const plain = code
    .replace(/^\/\/.*$/gm, (line) =>
      FLAG_LINE.test(line) && !line.includes('@filename:') ? line.replace('@', ' ') : line,
    )
    .replace(/(?<=^\s*\/\/\s*)\^\?/gm, '  ');
  return createTwoslasher({ ...environment, vfsRoot: root })(plain, language, {
    ...options,
    handbookOptions: { noErrors: true, noErrorValidation: true, ...options.handbookOptions },
  });
}

/** The output that `@showEmit` puts in place of the sample. As in twoslash, hidden lines are left out of it. */
export function showEmit(
  workspace: Workspace,
  { code, options, flags }: PreparedSample,
  request: CompileRequest,
  hidden: Diagnosis['hidden'],
): Diagnosis['emit'] {
  const shown = code.replace(/[^]/g, (character, offset: number) =>
    hidden.some(([start, end]) => start <= offset && offset < end) ? '' : character,
  );
  const language = request.language.replace(/^[cm]/, '') as CompileRequest['language'];
  const files = splitFiles(shown, language);
  const emitting = { ...options, noEmit: false };
  // Under `jsx: preserve` twoslash looks for index.jsx, which index.ts does not emit.
  const showEmittedFile =
    (flags.display.get('showEmittedFile') as string | undefined) ??
    (files.some(({ name }) => name === 'index.ts') ? 'index.js' : undefined);
  const result = runTwoslash(workspace.toolchain, openService(workspace, emitting, files), shown, language, {
    compilerOptions: emitting,
    handbookOptions: { showEmit: true, showEmittedFile },
  });
  return { code: result.code, language: result.meta.extension };
}

export function describeTwoslashError(
  { title, description }: TwoslashError,
  code: string,
  root: string,
): CodeProblem {
  const line = /line(?:\(s\))? (\d+)/.exec(description)?.[1];
  // Twoslash counts lines within the sample, which would mislead beside a line of the page.
  const message = `${title}: ${description.replace(/ (?:at|on) line(?:\(s\))? \d+(?:, \d+)*/g, '').replaceAll(`${root}/`, '')}`;
  return { kind: 'bad-notation', start: line ? offsetInText(code, Number(line) - 1) : undefined, message };
}
