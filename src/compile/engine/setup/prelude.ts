import type ts from 'typescript';
import type { SampleFile } from '../../facts.ts';
import { DECLARATION_NAME, JAVASCRIPT_NAME } from './files.ts';
import { declaredNames } from '../syntax/names.ts';
import { hasSyntaxErrors, type TypeScript } from '../private-api.ts';
import { affectsOtherFiles } from '../syntax/reach.ts';

export const PRELUDE_FILE = '__prelude__.ts';
const PRELUDE_MODULE = './__prelude__.js';

/** A name that a file declares at its top level, and the import by which another file gets it. */
interface Binding {
  name: string;
  clause: string;
  from: string;
  isType: boolean;
}

/**
 * Gives each file the prelude's names that it mentions and does not declare. They come as imports after its
 * last line, so no offset moves, and a sample that needs none of a heavy package does not load it.
 */
export function withPrelude(ts: TypeScript, files: SampleFile[], prelude: string): SampleFile[] {
  const parse = (name: string, text: string): ts.SourceFile =>
    ts.createSourceFile(name, text, ts.ScriptTarget.Latest);
  const source = parse(PRELUDE_FILE, prelude);
  const offered = bindingsOf(ts, source);
  let isNeeded =
    affectsOtherFiles(ts, source) ||
    source.statements.some((it) => ts.isImportDeclaration(it) && !it.importClause);

  const completed = files.map((file) => {
    if (!file.isRoot || DECLARATION_NAME.test(file.name)) return file;
    const own = parse(file.name, file.text);
    if (hasSyntaxErrors(own)) return file;
    const declared = bindingsOf(ts, own).map(({ name }) => name);
    const words = new Set(file.text.match(/[\p{ID_Continue}$]+/gu));
    // JSX uses `React` without naming it.
    if (file.name.endsWith('x')) words.add('React');
    const wanted = offered.filter(
      ({ name, isType }) =>
        words.has(name) && !declared.includes(name) && !(isType && JAVASCRIPT_NAME.test(file.name)),
    );
    isNeeded ||= wanted.some(({ from }) => from === PRELUDE_MODULE);
    const up = '../'.repeat(file.name.split('/').length - 1);
    const imports = wanted.map(
      ({ clause, from, isType }) =>
        `\nimport ${isType ? 'type ' : ''}${clause} from ${JSON.stringify(from.startsWith('.') ? up + from : from)};`,
    );
    return { ...file, text: file.text + imports.join('') };
  });
  if (!isNeeded) return completed;

  const exported = offered
    .filter(({ from }) => from === PRELUDE_MODULE)
    .map(({ name, isType }) => `${isType ? 'type ' : ''}${name} as ${name}$`);
  const text = `${prelude}\nexport { ${exported.join(', ')} };`;
  return [{ name: PRELUDE_FILE, text, length: prelude.length, isRoot: true }, ...completed];
}

/** A hover on a name that the prelude declares, without the import that the author never wrote. */
export function withoutPreludeImport(hover: string, file: SampleFile): string {
  const [, declaration = hover, name] = /^\(alias\) ([^]*)\nimport (\S+)$/.exec(hover) ?? [];
  return file.text.includes(`{ ${name}$ as ${name} }`, file.length)
    ? declaration.replaceAll('\n(alias) ', '\n')
    : hover;
}

function bindingsOf(ts: TypeScript, file: ts.SourceFile): Binding[] {
  const all = file.statements.flatMap((statement) => {
    if (ts.isImportDeclaration(statement)) return importsOf(ts, statement, file);
    const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
    // Exported under another name, which cannot clash with an `export` in the prelude.
    return declaredNames(ts, statement).map((name) => ({
      name,
      clause: `{ ${name}$ as ${name} }`,
      from: PRELUDE_MODULE,
      isType,
    }));
  });
  // A value and a type of one name are one import.
  const valuesLast = all.toSorted((a, b) => Number(b.isType) - Number(a.isType));
  return [...new Map(valuesLast.map((it) => [it.name, it])).values()];
}

function importsOf(
  ts: TypeScript,
  { importClause, moduleSpecifier }: ts.ImportDeclaration,
  file: ts.SourceFile,
): Binding[] {
  if (!importClause || !ts.isStringLiteral(moduleSpecifier)) return [];
  const { name, namedBindings: named } = importClause;
  const common = { from: moduleSpecifier.text, isType: ts.isTypeOnlyImportDeclaration(importClause) };
  const bindings = name ? [{ ...common, name: name.text, clause: name.text }] : [];
  if (!named) return bindings;
  if (ts.isNamespaceImport(named))
    return [...bindings, { ...common, name: named.name.text, clause: `* as ${named.name.text}` }];
  return [
    ...bindings,
    ...named.elements.map((it) => ({
      ...common,
      name: it.name.text,
      clause: `{ ${(it.propertyName ?? it.name).getText(file)} as ${it.name.text} }`,
      isType: common.isType || it.isTypeOnly,
    })),
  ];
}
