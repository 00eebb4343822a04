import type { CompileRequest } from '../facts.ts';
import type { Toolchain } from './environment.ts';

/**
 * Every checker copies all globals, and every hover searches them. Most are the DOM's, and
 * a sample seldom uses any but `console`. This is the default library without the rest, as one file. Globals are
 * the last place where a name is looked up, so a sample that misses none of them gets the same answers.
 */
export interface SlimLibrary {
  toolchain: Toolchain;
  omitted: Set<string>;
}

const ENTRY = 'lib.esnext.full.d.ts';
const DOM = 'lib.dom.d.ts';
/** `ImportMeta` is the one interface that the DOM shares with the language's own library. */
const KEPT = ['Console', 'console', 'ImportMeta'];
const REFERENCE = /^\/\/\/ <reference lib="(.+)" \/>/gm;
const DECLARATION = /^(?:interface|type|declare \w+) (\w+)/gm;

export function createSlimLibrary(full: Toolchain): SlimLibrary {
  const read = (name: string): string => full.readLibrary(name) ?? '';
  const names = new Set([ENTRY]);
  for (const name of names)
    for (const [, lib] of read(name).matchAll(REFERENCE)) names.add(`lib.${lib}.d.ts`);
  // The compiler sorts library files by this table, and their order decides that of overloads.
  const order = (full.ts as unknown as { libs: string[] }).libs.map((lib) => `lib.${lib}.d.ts`);
  const sorted = order.filter((name) => names.has(name));

  const dom = read(DOM);
  const declarations = [...dom.matchAll(DECLARATION)];
  const excerpt = declarations
    .filter(([, name = '']) => KEPT.includes(name))
    .map(({ index }) => statementAt(dom, index));
  const textOf = (name: string): string =>
    name === DOM ? excerpt.join('\n') : read(name).replace(REFERENCE, '');
  // A library file that is a module cannot be joined to the others.
  const modules = sorted.filter((name) => /^export \{\};/m.test(textOf(name)));
  const entry = [
    ...modules.map((name) => `/// <reference lib="${name.slice('lib.'.length, -'.d.ts'.length)}" />`),
    ...sorted.filter((name) => !modules.includes(name)).map(textOf),
  ].join('\n');

  const files = new Map([[ENTRY, entry], ...modules.map((name) => [name, textOf(name)] as const)]);
  return {
    toolchain: { ...full, parsed: new Map(), services: new Map(), readLibrary: (name) => files.get(name) },
    omitted: new Set(declarations.flatMap(([, name = '']) => (KEPT.includes(name) ? [] : name))),
  };
}

/** The top-level statement that starts at `index`, with its JSDoc. */
function statementAt(text: string, index: number): string {
  const start = text.slice(0, index).trimEnd().endsWith('*/') ? text.lastIndexOf('/**', index) : index;
  const end = text.startsWith('interface', index)
    ? text.indexOf('\n}', index) + 2
    : text.indexOf('\n', index);
  return text.slice(start, end);
}

/** Whether a sample is free of every way to reach a global without naming it, and to hide the error for a missing one. */
export function staysInItsFile({ code, language }: CompileRequest): boolean {
  return (
    language === 'ts' &&
    !/global|import|require\b|<reference|@(filename|ts-|no(Errors|Check)|showEmit|link|see)|\^\||\\u/i.test(
      code,
    )
  );
}
