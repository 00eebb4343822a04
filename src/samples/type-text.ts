/** Reads the text of a hover, or of a claim about one. White space counts only inside a literal. */

const TOKEN = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|[\p{ID_Continue}$#]+|=>|\S/gu;
const LITERAL_OR_SPACE = /("(?:\\.|[^"\\\n])*"|`(?:\\.|[^`\\])*`)|\s+/g;
/** What a hover puts before the name. */
const HEADING =
  /^(?:\([A-Za-z ]+\) (?!=>))*(?:(?:const enum|abstract class|await using|using|const|let|var|function|type|interface|class|enum|namespace|module|constructor|import) )?/;
const TRAILER = /(\s+\(\+\d+ overloads?\))?(\s+(import|export) [\p{ID_Continue}$]+)?$/u;

const depthChange = (token: string): number =>
  /^[<([{]$/.test(token) ? 1 : /^[>)\]}]$/.test(token) ? -1 : 0;

export function toOneLine(text: string): string {
  return text.replace(LITERAL_OR_SPACE, (_, literal?: string) => literal ?? ' ').trim();
}

/** The text without the comments at the ends of its lines. */
export function withoutRemarks(text: string): string {
  return text.replace(
    /("(?:\\.|[^"\\\n])*"|`(?:\\.|[^`\\])*`)| +\/\/ .*/g,
    (_, literal?: string) => literal ?? '',
  );
}

/** The tokens, without the ones that only lay a type out: what separates members, a last `,` and a first `|`. */
function tokensOf(text: string): string[] {
  const open: string[] = [];
  return [...(text.match(TOKEN) ?? [])]
    .map((token) => token.replace(/^'([^"\\]*)'$/, '"$1"'))
    .filter((token, index, all) => {
      if (depthChange(token) > 0) open.push(token);
      else if (depthChange(token) < 0) open.pop();
      if (/^[;,]$/.test(token)) return open.at(-1) !== '{' && !/^[)\]>]?$/.test(all[index + 1] ?? '');
      return !(/^[|&]$/.test(token) && /^([:=(<]|=>)?$/.test(all[index - 1] ?? ''));
    });
}

export function isSameText(a: string, b: string): boolean {
  return tokensOf(a).join('\n') === tokensOf(b).join('\n');
}

/** Whether the text cannot be all of a type: a bracket is open, or it stops at an operator. */
export function isUnfinished(text: string): boolean {
  const tokens = [...(text.match(TOKEN) ?? [])];
  return (
    tokens.reduce((depth, token) => depth + depthChange(token), 0) > 0 ||
    /^([|&:=?]|=>|extends)$/.test(tokens.at(-1) ?? '')
  );
}

export interface Declaration {
  name: string;
  /** Ways to give the type alone, the usual one first. */
  types: string[];
}

/** Splits `const seat: Seat` and the like. Nothing for a text that is only a type. */
export function readDeclaration(text: string): Declaration | undefined {
  const heading = HEADING.exec(text)?.[0] ?? '';
  if (!heading && !/^this\s*:/.test(text)) return undefined;
  const rest = text.slice(heading.length).replace(TRAILER, '');
  let name = '';
  let nameEnd = 0;
  let signatureStart: number | undefined;
  let depth = 0;
  for (const { 0: token, index } of rest.matchAll(TOKEN)) {
    if (depth === 0 && token === '(') signatureStart ??= nameEnd;
    else if (depth === 0 && (token === ':' || token === '=')) {
      const type = rest.slice(index + 1).trim();
      const signature = rest.slice(signatureStart, index);
      return {
        name,
        types: signatureStart === undefined ? [type] : [`${signature} => ${type}`, `${signature}: ${type}`],
      };
    } else if (depth === 0 && signatureStart === undefined && /^[^.?<[]/.test(token))
      [name, nameEnd] = [token, index + token.length];
    depth += depthChange(token);
  }
  return { name, types: [rest] };
}
