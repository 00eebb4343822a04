import type ts from 'typescript';
import { declaredNames } from '../../compile/engine/syntax/names.ts';
import type { TypeScript } from '../../compile/engine/private-api.ts';
import type { RunnableModule } from '../../compile/facts.ts';

/** A name in another module, or that module's namespace when there is no name. */
export type Link = [specifier: string, name?: string];

/** What a module says about itself before any of its code runs. */
export interface ModuleOutline {
  requests: string[];
  imports: Record<string, Link>;
  reexports: Record<string, Link>;
  /** The specifiers of `export * from`. */
  stars: string[];
  hasAwait: boolean;
}

/**
 * Rewrites an ES module as a generator function, since a worker cannot load modules that import each other
 * from text. The function hands over its exports and pauses, so that hoisting and the temporal dead zone are
 * the language's own. Imports are looked up in an object, which keeps them live. The code moves down one line.
 */
export function toModuleFunction(ts: TypeScript, module: RunnableModule): RunnableModule {
  const source = module.code.replace(/^#!/, '//');
  if (module.format === 'commonjs')
    return {
      ...module,
      code: `(function ($module) { return function (exports, require, module) {\n${rewrite(ts, source).body}\n} })`,
    };
  const { body, outline, exports } = rewrite(ts, source);
  const getters = Object.entries(exports).map(([name, local]) => `[${JSON.stringify(name)}]: () => ${local}`);
  const opening = `${outline.hasAwait ? 'async ' : ''}function* () { 'use strict'; $module.declare(${JSON.stringify(outline)}, {${getters.join()}}); yield;`;
  return { ...module, code: `(function ($module) { with ($module.imports) return ${opening}\n${body}\n} })` };
}

function rewrite(
  ts: TypeScript,
  code: string,
): { body: string; outline: ModuleOutline; exports: Record<string, string> } {
  const file = ts.createSourceFile('module.js', code, ts.ScriptTarget.Latest, true);
  const outline: ModuleOutline = { requests: [], imports: {}, reexports: {}, stars: [], hasAwait: false };
  const exports: Record<string, string> = {};
  const edits: [start: number, end: number, text: string][] = [];
  const replace = (start: number, end: number, text: string): number =>
    edits.push([start, end, text + code.slice(start, end).replace(/[^\n]/g, '')]);

  function readImport({ importClause }: ts.ImportDeclaration, from: string): void {
    const { name, namedBindings: named } = importClause ?? {};
    if (name) outline.imports[name.text] = [from, 'default'];
    if (named && ts.isNamespaceImport(named)) outline.imports[named.name.text] = [from];
    else
      for (const it of named?.elements ?? [])
        outline.imports[it.name.text] = [from, (it.propertyName ?? it.name).text];
  }

  function readExport({ exportClause }: ts.ExportDeclaration, from: string | undefined): void {
    if (!exportClause) outline.stars.push(from ?? '');
    else if (ts.isNamespaceExport(exportClause)) outline.reexports[exportClause.name.text] = [from ?? ''];
    else
      for (const { name, propertyName = name } of exportClause.elements) {
        if (from) outline.reexports[name.text] = [from, propertyName.text];
        else exports[name.text] = propertyName.text;
      }
  }

  function readDeclaration(statement: ts.Statement): void {
    const modifiers = (ts.canHaveModifiers(statement) && ts.getModifiers(statement)) || [];
    const [first, second] = modifiers;
    if (first?.kind !== ts.SyntaxKind.ExportKeyword) return;
    const names = declaredNames(ts, statement);
    if (second?.kind !== ts.SyntaxKind.DefaultKeyword) {
      replace(first.getStart(), first.end, '      ');
      for (const name of names) exports[name] = name;
      return;
    }
    exports.default = names[0] ?? '$default';
    replace(first.getStart(), second.end, '');
    const beforeName = statement
      .getChildren()
      .findLast(
        ({ kind }) =>
          kind === ts.SyntaxKind.FunctionKeyword ||
          kind === ts.SyntaxKind.ClassKeyword ||
          kind === ts.SyntaxKind.AsteriskToken,
      );
    if (!names[0] && beforeName) replace(beforeName.end, beforeName.end, ' $default');
  }

  for (const statement of file.statements) {
    if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) {
      const from = (statement.moduleSpecifier as ts.StringLiteral | undefined)?.text;
      if (from !== undefined) outline.requests.push(from);
      if (ts.isImportDeclaration(statement)) readImport(statement, from ?? '');
      else readExport(statement, from);
      replace(statement.getStart(), statement.end, ';');
    } else if (ts.isExportAssignment(statement)) {
      exports.default = '$default';
      replace(statement.getStart(), statement.expression.pos, 'const $default =');
    } else {
      readDeclaration(statement);
    }
  }

  function visit(node: ts.Node, isTopLevel: boolean): void {
    if (ts.isAwaitExpression(node) || (ts.isForOfStatement(node) && node.awaitModifier))
      outline.hasAwait ||= isTopLevel;
    if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword)
      replace(node.getStart(), node.end, '$module.meta');
    const callee = ts.isCallExpression(node)
      ? node.expression
      : ts.isTaggedTemplateExpression(node)
        ? node.tag
        : undefined;
    if (callee?.kind === ts.SyntaxKind.ImportKeyword)
      replace(callee.getStart(), callee.end, '$module.import');
    // Called by its bare name, an import would get the object that holds it as `this`.
    else if (callee && ts.isIdentifier(callee) && Object.hasOwn(outline.imports, callee.text))
      replace(callee.getStart(), callee.end, `(0, ${callee.text})`);
    ts.forEachChild(node, (child) => visit(child, isTopLevel && !ts.isFunctionLike(node)));
  }
  visit(file, true);

  const body = edits
    .sort((a, b) => b[0] - a[0])
    .reduce((text, [start, end, replacement]) => text.slice(0, start) + replacement + text.slice(end), code);
  return { body, outline, exports };
}
