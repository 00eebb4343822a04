import { defaultCompilerOptions } from 'twoslash/core';
import type ts from 'typescript';
import type { Toolchain, TypeScript } from './environment.ts';

export interface OptionDeclaration {
  name: string;
  type: string | Map<string, unknown>;
  element?: OptionDeclaration;
}

/** Not in TypeScript's published types, but twoslash reads flags from the same table. */
export function optionDeclarations(ts: TypeScript): OptionDeclaration[] {
  return (ts as unknown as { optionDeclarations: OptionDeclaration[] }).optionDeclarations;
}

/** Fills in what stock twoslash compiles with: the defaults of `@typescript/vfs`, then its own. */
export function withDefaults({ ts, root }: Toolchain, given: ts.CompilerOptions): ts.CompilerOptions {
  return {
    jsx: ts.JsxEmit.React,
    esModuleInterop: true,
    suppressOutputPathCheck: true,
    ignoreDeprecations: '6.0',
    ...defaultCompilerOptions,
    pathsBasePath: `${root}/`,
    // Where the compiler would refuse a given option because of a default, the default gives way.
    ...(given.isolatedDeclarations && { allowJs: false }),
    ...(given.allowImportingTsExtensions && { noEmit: true }),
    ...(given.jsxImportSource && { jsx: ts.JsxEmit.ReactJSX }),
    ...given,
  };
}

/** Spells options as a tsconfig would, which is the one form that every compiler reads alike. */
export function optionsToJson(ts: TypeScript, options: ts.CompilerOptions): Record<string, unknown> {
  const spell = (declaration: OptionDeclaration | undefined, value: unknown): unknown => {
    if (Array.isArray(value)) return value.map((item) => spell(declaration?.element, item));
    return declaration?.type instanceof Map
      ? [...declaration.type].findLast(([, it]) => it === value)?.[0]
      : value;
  };
  const declarations = optionDeclarations(ts);
  return Object.fromEntries(
    Object.entries(options).flatMap(([name, value]) => {
      const declaration = declarations.find((it) => it.name === name);
      return declaration && value !== undefined
        ? [[name, name === 'lib' ? libraryNames(value) : spell(declaration, value)]]
        : [];
    }),
  );
}

function libraryNames(files: unknown): string[] {
  return (files as string[]).map((file) => file.replace(/^lib\.|\.d\.ts$/g, ''));
}
