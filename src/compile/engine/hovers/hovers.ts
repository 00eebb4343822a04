import type ts from 'typescript';
import { isHidden } from '../../../samples/program-parts.ts';
import type { Annotation, CompileRequest, Hover, SampleFile, Span } from '../../facts.ts';
import { withAllMembers } from './members.ts';
import { withPortablePaths } from '../messages.ts';
import { withoutPreludeImport } from '../setup/prelude.ts';
import { prepare } from '../setup/prepare.ts';
import { quickInfoAtDepth, type TypeScript } from '../private-api.ts';
import { openService, programOf } from '../service.ts';
import { readPointers, runTwoslash, unlessItCrashes } from './twoslash.ts';
import type { Workspace } from '../workspace.ts';

const WHOLE_CHARACTERS = 1_000_000;
const EXPANSION_CHARACTERS = 2000;
/** Where the compiler has cut a type short. Other dots begin a rest parameter or a spread, or end a string. */
const CUT = /\.\.\.(?![\p{L}$_({"`])/u;
/** A type's own name, or a value whose type names one. Functions are left closed. */
const EXPANDABLE =
  /^(\(alias\) |\(local class\) )?((abstract )?class|interface|type) |^(\(alias\) )?(const|let|var|this|\((parameter|property|local var)\))[^:(]*: [^(]*\b[A-Z]/;

export interface AllHovers {
  /** Ranges in which hidden names are passed over. */
  except: [number, number][];
}

export interface HoverAnswers {
  hovers: Hover[];
  completions: Annotation[];
}

/**
 * The hovers for a verdict: those of the visible names up to `end`. The order of a union depends on what the
 * checker was asked before, so the names ahead of a claim are asked too, as twoslash asks them for readers.
 */
export function findClaimedHovers(workspace: Workspace, request: CompileRequest, end: number): HoverAnswers {
  const { hovers, completions, ask } = askForHovers(
    workspace,
    request,
    (start, isHidden) => start <= end && !isHidden,
  );
  return {
    completions,
    hovers: hovers.map(({ start, length, text }) => ({
      start,
      length,
      text,
      whole: wholeText({ start, length, text }, ask),
    })),
  };
}

/** The hovers for readers: every name, in hidden lines too, and what each type opens to. */
export function findAllHovers(
  workspace: Workspace,
  request: CompileRequest,
  { except }: AllHovers = { except: [] },
): HoverAnswers {
  const { hovers, completions, ask } = askForHovers(
    workspace,
    request,
    (start, isCut) => !isCut || !isHidden({ hidden: except }, start),
  );
  const expansions = new Map<string, string | undefined>();
  const expand: Question = (service, path, position) => {
    const info = quickInfoAtDepth(service, path, position, EXPANSION_CHARACTERS, 1);
    return (
      info &&
      withAllMembers(workspace.toolchain.ts, programOf(service), path, position, info, EXPANSION_CHARACTERS)
    );
  };
  function expansionOf({ start, text }: Hover): string | undefined {
    if (!EXPANDABLE.test(text)) return undefined;
    if (!expansions.has(text)) expansions.set(text, ask(start, expand)?.text);
    return expansions.get(text) === text ? undefined : expansions.get(text);
  }
  return {
    completions,
    hovers: hovers.map((hover) => ({
      ...hover,
      whole: wholeText(hover, ask),
      expansion: expansionOf(hover),
    })),
  };
}

type Question = (service: ts.LanguageService, path: string, position: number) => ts.QuickInfo | undefined;
type Ask = (start: number, question: Question) => Omit<Hover, keyof Span> | undefined;

function wholeText({ start, text }: Hover, ask: Ask): string | undefined {
  if (!CUT.test(text)) return undefined;
  const whole = ask(start, (...place) => quickInfoAtDepth(...place, WHOLE_CHARACTERS, 0))?.text;
  return whole === text ? undefined : whole;
}

function askForHovers(
  workspace: Workspace,
  request: CompileRequest,
  isWanted: (start: number, isHidden: boolean) => boolean,
): HoverAnswers & { ask: Ask } {
  const { toolchain } = workspace;
  const { ts, root } = toolchain;
  const { code, files, options, flags } = prepare(workspace, request);
  const service = openService(workspace, options, files);
  const program = programOf(service);
  const fileAt = (offset: number): SampleFile | undefined =>
    files.findLast(({ start = Infinity }) => start <= offset);
  const tidy = (text: string, file: SampleFile | undefined): string =>
    withPortablePaths(file ? withoutPreludeImport(text, file) : text, root, () =>
      program.getSourceFiles().map((it) => it.fileName),
    );

  const ask: Ask = (start, question) => {
    const file = fileAt(start);
    const info =
      file && unlessItCrashes(() => question(service, `${root}/${file.name}`, start - (file.start ?? 0)));
    if (!info?.displayParts) return undefined;
    return {
      text: tidy(ts.displayPartsToString(info.displayParts), file),
      docs: info.documentation?.map(({ text }) => text).join('\n') || undefined,
      tags: info.tags?.map(({ name, text }) => [name, text && ts.displayPartsToString(text)]),
    };
  };

  const cuts = readPointers(code);
  const names = files
    .flatMap((file) => namesIn(ts, program.getSourceFile(`${root}/${file.name}`), file))
    .filter(({ start }) => isWanted(start, !flags.display.get('keepNotations') && isHidden(cuts, start)));
  const wanted = new Set(names.map(({ start }) => start));
  const asked = new Set<number>();
  // With notations kept, offsets stay those of the input.
  const result = runTwoslash(toolchain, service, code, request.language, {
    handbookOptions: { keepNotations: true },
    // The prelude's imports lie past the end of their file, where offsets belong to the next one.
    shouldGetHoverInfo: (_, start, name) =>
      wanted.has(start) &&
      fileAt(start)?.name.replace(/\.\w+$/, '') === name.replace(/\.\w+$/, '') &&
      !!asked.add(start),
  });
  const fromTwoslash = result.hovers.map(({ start, length, text, docs, tags }) => ({
    start,
    length,
    text: tidy(text, fileAt(start)),
    docs,
    tags,
  }));
  // Twoslash passes over `this`, `#private` names, hidden lines, and files that end in .mts or .cts.
  const others = names.flatMap((name) => {
    const hover = asked.has(name.start)
      ? undefined
      : ask(name.start, (it, path, position) => it.getQuickInfoAtPosition(path, position));
    return hover ? { ...name, ...hover } : [];
  });
  return {
    hovers: [...fromTwoslash, ...others].sort((a, b) => a.start - b.start),
    completions: result.completions.map((node) => ({
      ...node,
      completions: node.completions.map(({ name, kind }) => ({ name, kind })),
    })),
    ask,
  };
}

function namesIn(
  ts: TypeScript,
  source: ts.SourceFile | undefined,
  { start: offset, length }: SampleFile,
): Span[] {
  const names: Span[] = [];
  if (!source || offset === undefined) return names;
  const visit = (node: ts.Node): void => {
    const isName =
      ts.isMemberName(node) ||
      node.kind === ts.SyntaxKind.ThisKeyword ||
      node.kind === ts.SyntaxKind.ThisType;
    if (!isName) return void ts.forEachChild(node, visit);
    const start = node.getStart(source);
    if (node.end <= length) names.push({ start: offset + start, length: node.end - start });
  };
  visit(source);
  return names;
}
