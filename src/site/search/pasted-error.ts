const CODE = /\b(?:ts|error|typescript)[\s:(-]{0,2}(\d{4,5})\b|\((\d{4,5})\)/gi;
const NUMBER = /(?<!\S)\d{4,5}(?=$|[\s:?])/g;

/** The compiler quotes names with apostrophes, and a type may hold more of them. */
const QUOTED = /(?<![\w'])'[^]{0,2000}?'(?=[\s.,:;?)]|$)/g;

/** What `tsc`, editors, bundlers and test runners put around a message. */
const WRAPPING = [
  // eslint-disable-next-line no-control-regex -- a terminal's colours
  /\u001b\[[\d;]*m/g,
  /(?<!\S)\S*\.(?:[cm]?[jt]sx?|vue|svelte|astro)(?::\d+(?::\d+)?|\(\d+,\s?\d+\)):?/g,
  /\b(?:Type ?error:|TSError:|ERROR in\b|Failed to compile\.?|Unable to compile TypeScript:)/gi,
  /\[(?:tsl?|plugin[^\]]{0,40}|vue-tsc|error)\]|\b(?:error|warning):?(?=\s+TS\d)/gi,
];

/** Among other words, a number without "TS" counts only if it is known to be a code. */
export function findCodes(text: string, isKnown: (code: number) => boolean = () => false): number[] {
  const labelled = [...text.matchAll(CODE)].map(([, a, b]) => Number(a ?? b));
  if (labelled.length > 0) return [...new Set(labelled)];
  return (text.match(NUMBER) ?? []).filter((it) => it === text.trim() || isKnown(Number(it))).map(Number);
}

/** Without file positions, codes and a tool's own words. */
export function unwrap(text: string): string {
  return [...WRAPPING, CODE, NUMBER].reduce(
    (rest, pattern) => rest.replace(pattern, ' '),
    text.replace(/[‘’]/g, "'"),
  );
}

export function withoutNames(message: string): string {
  return message.replace(QUOTED, ' ');
}

export function namesIn(message: string): string[] {
  return message.match(QUOTED) ?? [];
}
