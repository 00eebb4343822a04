import { createTwoslasher, TwoslashError, type TwoslashReturn } from 'twoslash/core';
import type ts from 'typescript';
import { failedFacts, type CompileRequest, type Facts, type CodeProblem, type SampleFile } from '../facts.ts';
import { findSkippedErrors } from './declaration-files.ts';
import { createEnvironment, type Environment, type ProjectFiles, type Toolchain } from './environment.ts';
import { CUSTOM_TAGS, readFlags, type Flags } from './flags.ts';
import { diagnosticText, withoutRoot } from './messages.ts';
import { optionsToJson, withDefaults } from './options.ts';
import { findShortcuts } from './shortcuts.ts';
import { transpile } from './transpile.ts';

export interface Workspace {
  toolchain: Toolchain;
  project: ProjectFiles;
  /** Options from the project's tsconfig, between twoslash's defaults and a sample's flags. */
  projectOptions: ts.CompilerOptions;
}

export interface Compilation {
  facts: Facts;
  environment: Environment;
}

/** The options that a sample is compiled with, and the flags that they came from. */
export function configure(
  { toolchain, projectOptions }: Workspace,
  code: string,
): { flags: Flags; options: ts.CompilerOptions } {
  const flags = readFlags(toolchain.ts, code);
  return { flags, options: withDefaults(toolchain, { ...projectOptions, ...flags.options }) };
}

/** Asks twoslash about one sample. It runs in the build's workers and in the reader's browser alike. */
export function compileSample(workspace: Workspace, request: CompileRequest): Compilation {
  const { toolchain, project } = workspace;
  const { flags, options } = configure(workspace, request.code);
  const environment = createEnvironment(toolchain, project, options);
  try {
    // With notations kept, offsets stay those of the input and errors in hidden lines are not dropped.
    const result = twoslash(toolchain, environment, options, flags.code, request, { keepNotations: true });
    const facts = collectFacts(toolchain, environment, result, flags, options);
    facts.problems.push(...findSkippedErrors(toolchain, project, facts.files, options));
    if (request.run) facts.modules = transpile(toolchain.ts, facts.files, options);
    if (flags.display.has('showEmit'))
      facts.emit = emit(workspace, { ...options, noEmit: false }, flags, request, facts.files);
    if (flags.display.has('keepNotations')) facts.hidden = [];
    return { facts, environment };
  } catch (error) {
    if (!(error instanceof TwoslashError)) throw error;
    return { facts: failedFacts(...flags.problems, notationFault(error, request.code)), environment };
  }
}

function twoslash(
  { ts, root }: Toolchain,
  environment: Environment,
  compilerOptions: ts.CompilerOptions,
  code: string,
  { language }: CompileRequest,
  handbookOptions: { keepNotations?: boolean; showEmit?: boolean; showEmittedFile?: string },
): TwoslashReturn {
  // Twoslash looks its environment up in this cache, which is the way to hand it ours.
  const cache = Object.assign(new Map<string, never>(), { has: () => true, get: () => environment as never });
  // It still sets up a file system that goes unused, and a browser has no `ts.sys` to build that on.
  const tsModule = Object.create(ts, { sys: { value: {} } }) as typeof ts;
  const run = createTwoslasher({
    tsModule,
    vfsRoot: root,
    cache,
    fsCache: false,
    tsLibDirectory: '/',
    customTags: CUSTOM_TAGS,
  });
  return run(code, language, {
    compilerOptions,
    handbookOptions: { noErrorValidation: true, ...handbookOptions },
  });
}

function collectFacts(
  toolchain: Toolchain,
  environment: Environment,
  result: TwoslashReturn,
  flags: Flags,
  options: ts.CompilerOptions,
): Facts {
  const { ts, root } = toolchain;
  const files = result.meta.virtualFiles.filter((file) => file.supportLsp);
  const found = files.flatMap(({ filepath, offset }) => {
    const file = environment.getSourceFile(filepath);
    return file ? [findShortcuts(ts, file, offset)] : [];
  });
  const optionFaults = (environment.languageService.getProgram()?.getOptionsDiagnostics() ?? []).map(
    (error): CodeProblem => ({
      kind: 'bad-flag',
      start: flags.firstOption,
      message: `TS${error.code}: ${diagnosticText(toolchain, error)}`,
    }),
  );
  const expand = (start: number, text: string): string | undefined => {
    if (!/^(interface|class|type) /.test(text)) return undefined;
    const file = files.findLast(({ offset }) => offset <= start);
    const info =
      file &&
      environment.languageService.getQuickInfoAtPosition(
        ...([file.filepath, start - file.offset, 2000, 1] as unknown as [string, number]),
      );
    const opened = withoutRoot(ts.displayPartsToString(info?.displayParts), root);
    return opened && opened !== text ? opened : undefined;
  };
  return {
    compiled: true,
    problems: [...flags.problems, ...optionFaults, ...fileFaults(result)],
    hovers: result.hovers.map(({ start, length, text, docs, tags }) => ({
      start,
      length,
      text: withoutRoot(text, root),
      docs,
      tags,
      expansion: expand(start, text),
    })),
    errors: result.errors.map(({ start, length, code, text }) => ({
      start,
      length,
      code: Number(code),
      text: withoutRoot(text, root),
    })),
    annotations: [
      ...result.completions.map((node) => ({
        ...node,
        completions: node.completions.map(({ name, kind }) => ({ name, kind })),
      })),
      ...result.highlights,
      ...result.tags,
    ],
    hidden: [...result.meta.removals, ...flags.hidden],
    silencers: [...flags.silencers, ...found.flatMap((it) => it.silencers)],
    shortcuts: found.flatMap((it) => it.shortcuts),
    files: files.map(({ filename, offset, content }) => ({ name: filename, start: offset, text: content })),
    options: optionsToJson(ts, options),
    hideHovers: flags.display.has('noStaticSemanticInfo'),
    opinions: [],
  };
}

/** Files that twoslash passes over in silence. */
function fileFaults({ meta: { virtualFiles } }: TwoslashReturn): CodeProblem[] {
  return virtualFiles.flatMap(({ filename, extension, supportLsp, offset: start }, index): CodeProblem[] => {
    if (virtualFiles.findIndex((other) => other.filename === filename) < index) {
      return [{ kind: 'bad-notation', start, message: `The sample already has a file named ${filename}.` }];
    }
    return !supportLsp && !['json', 'css'].includes(extension)
      ? [
          {
            kind: 'unchecked-sample',
            start,
            message: `"${filename}" is not compiled. Twoslash takes only names that end in .ts, .tsx, .js or .jsx.`,
          },
        ]
      : [];
  });
}

function emit(
  { toolchain, project }: Workspace,
  options: ts.CompilerOptions,
  flags: Flags,
  request: CompileRequest,
  files: SampleFile[],
): Facts['emit'] {
  const code = flags.hidden.reduceRight(
    (text, [start, end]) => text.slice(0, start) + text.slice(end),
    flags.code,
  );
  const result = twoslash(toolchain, createEnvironment(toolchain, project, options), options, code, request, {
    showEmit: true,
    // Under `jsx: preserve` twoslash looks for index.jsx, which index.ts does not emit.
    showEmittedFile: files.some(({ name }) => name === 'index.ts') ? 'index.js' : undefined,
  });
  return { code: result.code, language: result.meta.extension };
}

function notationFault({ title, description }: TwoslashError, code: string): CodeProblem {
  const line = /line(?:\(s\))? (\d+)/.exec(description)?.[1];
  // Twoslash counts lines within the sample, which would mislead beside a line of the page.
  const message = `${title}: ${description.replace(/ (?:at|on) line(?:\(s\))? \d+(?:, \d+)*/g, '')}`;
  const start = line
    ? code
        .split('\n')
        .slice(0, Number(line) - 1)
        .reduce((sum, text) => sum + text.length + 1, 0)
    : undefined;
  return { kind: 'bad-notation', start, message };
}
