import type ts from 'typescript';
import type { TypeScript } from '../private-api.ts';

/**
 * The compiler opens an interface or a class to its own members only, and one of the standard library not at all.
 * This adds what it left out, as far as `maximumLength` allows. Any other expansion is returned as it is.
 */
export function withAllMembers(
  ts: TypeScript,
  program: ts.Program,
  path: string,
  position: number,
  info: ts.QuickInfo,
  maximumLength: number,
): ts.QuickInfo {
  const printed = ts.displayPartsToString(info.displayParts);
  const isClosed = /^interface [^\n{]*$/.test(printed);
  const text = isClosed ? `${printed} {}` : printed;
  const end = /^(\(.*?\) )?(abstract )?(class|interface) [^]*?( \{(?=\}$)|(?=\n\}$))/m.exec(text)?.[0].length;
  const source = program.getSourceFile(path);
  if (!end || !source || !(isClosed || text.includes(' extends '))) return info;

  const checker = program.getTypeChecker();
  const named = checker.getSymbolAtLocation(nodeAt(source, position));
  const symbol = named && named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
  if (!symbol || !(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) return info;
  const members = missingMembers(ts, checker, symbol, isClosed ? [] : (symbol.declarations ?? []));

  const lines: string[] = [];
  let room = maximumLength;
  for (const describe of members) {
    const line = room > 0 ? describe() : `... ${members.length - lines.length} more ...`;
    lines.push(line);
    if (room <= 0) break;
    room -= line.length;
  }
  if (lines.length === 0) return info;
  const added = (isClosed ? lines : ['/* inherited */', ...lines]).map((line) => `\n    ${line}`).join('');
  return {
    ...info,
    displayParts: [
      { kind: 'text', text: text.slice(0, end) + added + text.slice(end).replace(/^\}/, '\n}') },
    ],
  };
}

function nodeAt(node: ts.Node, position: number): ts.Node {
  const child = node.forEachChild((it) => (it.pos <= position && position < it.end ? it : undefined));
  return child ? nodeAt(child, position) : node;
}

/** The members from outside the `shown` declarations. Each is printed only when called, since an element of the DOM inherits hundreds. */
function missingMembers(
  ts: TypeScript,
  checker: ts.TypeChecker,
  symbol: ts.Symbol,
  shown: ts.Node[],
): (() => string)[] {
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const isShown = (declaration: ts.Node): boolean =>
    shown.some(
      (it) => it === declaration.parent || (ts.isParameter(declaration) && it === declaration.parent.parent),
    );
  const indexes = checker
    .getIndexInfosOfType(type)
    .filter(({ declaration }) => !declaration || !isShown(declaration))
    .map(
      ({ keyType, type, isReadonly }) =>
        () =>
          `${isReadonly ? 'readonly ' : ''}[key: ${checker.typeToString(keyType)}]: ${checker.typeToString(type)};`,
    );
  const properties = checker.getPropertiesOfType(type).flatMap((property) => {
    const declaration = property.valueDeclaration;
    const modifiers = declaration ? ts.getCombinedModifierFlags(declaration) : 0;
    if (
      (declaration && isShown(declaration)) ||
      modifiers & ts.ModifierFlags.Private ||
      property.name.startsWith('#')
    )
      return [];
    const words = `${modifiers & ts.ModifierFlags.Protected ? 'protected ' : ''}${modifiers & ts.ModifierFlags.Readonly ? 'readonly ' : ''}`;
    const optional = property.flags & ts.SymbolFlags.Optional ? '?' : '';
    return () =>
      `${words}${checker.symbolToString(property)}${optional}: ${checker.typeToString(checker.getTypeOfSymbol(property))};`;
  });
  return [...indexes, ...properties];
}
