import type ts from 'typescript';
import type { TypeScript } from '../private-api.ts';

/** The names that a statement declares. */
export function declaredNames(ts: TypeScript, node: ts.Node): string[] {
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isVariableStatement(node))
    return node.declarationList.declarations.flatMap((it) => declaredNames(ts, it));
  if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node))
    return node.elements.flatMap((it) => declaredNames(ts, it));
  if (node.flags & ts.NodeFlags.GlobalAugmentation) return [];
  const { name } = node as ts.NamedDeclaration;
  return name ? declaredNames(ts, name) : [];
}
