import type ts from 'typescript';
import type { Toolchain } from './environment.ts';

/** A pin must hold on every machine, wherever the project is. */
export function withoutRoot(text: string, root: string): string {
  return text.replaceAll(`${root}/`, '');
}

export function diagnosticText({ ts, root }: Toolchain, { messageText }: ts.Diagnostic): string {
  return withoutRoot(ts.flattenDiagnosticMessageText(messageText, '\n'), root);
}
