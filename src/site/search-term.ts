/**
 * A search needs every word to match, and a pasted error holds names that only the reader's code has.
 * This keeps the error's code, or else its words without the quoted names. It is sent to the browser as text.
 */
export function processTerm(term: string): string {
  const code = /\b(?:ts\s?\(?)(\d{4,5})\b|^\s*(\d{4,5})\s*$/i.exec(term);
  if (code) return `TS${code[1] ?? code[2]}`;
  const words = term.split(/(?<=\.)\s+(?=[A-Z])/)[0]?.replace(/(?<!\w)'.*?'(?=[\s.,:?]|$)/g, ' ') ?? '';
  return term.includes("'") && words.trim().split(/\s+/).length >= 3 ? words : term;
}
