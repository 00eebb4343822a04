const CODE =
  /\b(?:ts|error|typescript)[\s:(-]{0,2}(\d{4,5})\b|\((\d{4,5})\)|(?<=^|\s)([12478]\d{3,4})(?=$|[\s:])/gi;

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

export function findCodes(text: string): number[] {
  return [...new Set([...text.matchAll(CODE)].map(([, a, b, c]) => Number(a ?? b ?? c)))];
}

/** Without file positions, codes and a tool's own words. */
export function unwrap(text: string): string {
  return [...WRAPPING, CODE].reduce(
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
