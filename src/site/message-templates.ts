import { createRequire } from 'node:module';

interface Diagnostic {
  code: number;
  category: number;
  message: string;
}

const ERROR = 1;

/** The compiler's wording for each error's code, with `…` where it puts names. */
export function messageTemplates(): Map<number, string> {
  const { Diagnostics } = createRequire(import.meta.url)('typescript') as {
    Diagnostics: Record<string, Diagnostic>;
  };
  return new Map(
    Object.values(Diagnostics)
      .filter(({ category }) => category === ERROR)
      .map(({ code, message }) => [code, message.replace(/\{\d+\}/g, '…')]),
  );
}
