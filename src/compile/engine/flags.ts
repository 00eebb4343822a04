import { findFlagNotations, TwoslashError } from 'twoslash/core';
import type ts from 'typescript';
import { messageOf } from '../../problem.ts';
import { FLAG_LINE } from '../../samples/notation.ts';
import type { Facts } from '../facts.ts';
import type { TypeScript } from './environment.ts';
import { optionDeclarations } from './options.ts';

/** The tags that `@shikijs/twoslash` enables. */
export const CUSTOM_TAGS = ['annotate', 'log', 'warn', 'error'];

const SILENCERS = ['noErrors', 'noErrorsCutted', 'noErrorValidation', 'noCheck'];
/** These make twoslash withhold facts that the claims need, so they are applied afterwards. */
const DISPLAY_FLAGS = ['showEmit', 'noStaticSemanticInfo', 'keepNotations'];

export interface Flags extends Pick<Facts, 'problems' | 'silencers' | 'hidden'> {
  /** The code with faulty and display flags made into plain comments of the same length. */
  code: string;
  options: ts.CompilerOptions;
  display: Set<string>;
  /** Offset of the first compiler option, where a fault in the options is reported. */
  firstOption?: number;
}

/** Reads one line at a time: twoslash stops at the first bad flag, and does not say where it is. */
export function readFlags(ts: TypeScript, code: string): Flags {
  const flags: Flags = { code, options: {}, display: new Set(), problems: [], silencers: [], hidden: [] };
  flags.code = normaliseFileNames(code, flags).replace(/^\/\/.*$/gm, (line, start: number) => {
    const [, name, value] = FLAG_LINE.exec(line) ?? [];
    if (name === undefined || name === 'filename') return line;
    const flag = parseFlag(ts, line, name, value);
    if (typeof flag === 'string') {
      flags.problems.push({ kind: 'bad-flag', start, message: flag });
    } else if (DISPLAY_FLAGS.includes(flag.name) || (value === 'false' && flag.type === 'handbookOptions')) {
      if (value !== 'false') flags.display.add(flag.name);
    } else {
      if (SILENCERS.includes(flag.name) && flag.value !== false) {
        flags.silencers.push({
          name: `@${flag.name}`,
          start,
          codes: Array.isArray(flag.value) ? (flag.value as number[]) : undefined,
        });
      }
      if (flag.type === 'compilerOptions') {
        flags.options[flag.name] = flag.value as ts.CompilerOptionsValue;
        flags.firstOption ??= start;
      }
      return line;
    }
    flags.hidden.push([start, start + line.length + 1]);
    return line.replace('@', ' ');
  });
  return flags;
}

/** Twoslash drops the errors of a file whose name the compiler would spell another way. Lengths are kept. */
function normaliseFileNames(code: string, { problems }: Flags): string {
  return code.replace(
    /^([\t ]*\/\/\s?@filename: )(.+)$/gm,
    (_, lead: string, name: string, start: number) => {
      const plain = name.trim().replace(/^(\.?\/)+/, '');
      if (!/(^|\/)\.{0,2}(\/|$)|\\/.test(plain)) return lead + plain.padEnd(name.length);
      problems.push({
        kind: 'bad-notation',
        start,
        message: `A file's name is a plain path inside the sample, unlike "${name}".`,
      });
      return lead + name.replace(/\.*[/\\]/g, (part) => '_'.repeat(part.length));
    },
  );
}

type ParsedFlag = ReturnType<typeof findFlagNotations>[number];

function parseFlag(
  ts: TypeScript,
  line: string,
  name: string,
  value: string | undefined,
): ParsedFlag | string {
  const declarations = optionDeclarations(ts);
  const type = declarations.find((it) => it.name.toLowerCase() === name.toLowerCase())?.type;
  if (value === '' || (type && type !== 'boolean' && value === undefined))
    return `The flag \`@${name}\` needs a value.`;
  // Twoslash reads any other word as false.
  if (type === 'boolean' && value !== undefined && !/^(true|false)$/i.test(value)) {
    return `The flag \`@${name}\` takes true or false, not "${value}".`;
  }
  try {
    const [flag] = findFlagNotations(
      line,
      CUSTOM_TAGS,
      declarations as Parameters<typeof findFlagNotations>[2],
    );
    return !flag || flag.type === 'unknown' ? `Unknown flag \`@${name}\`.` : flag;
  } catch (error) {
    return error instanceof TwoslashError
      ? `${error.description} ${error.recommendation}`
      : `The value of \`@${name}\` cannot be read: ${messageOf(error)}`;
  }
}
