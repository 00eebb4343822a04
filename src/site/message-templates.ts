import { createRequire } from 'node:module';
import { diagnosticMessages, type TypeScript } from '../compile/engine/private-api.ts';

/** The compiler's wording for each error's code, with `…` where it puts names. */
export function messageTemplates(): Map<number, string> {
  const ts = createRequire(import.meta.url)('typescript') as TypeScript;
  return new Map(
    diagnosticMessages(ts)
      .filter(({ category }) => category === ts.DiagnosticCategory.Error)
      .map(({ code, message }) => [code, message.replace(/\{\d+\}/g, '…')]),
  );
}
