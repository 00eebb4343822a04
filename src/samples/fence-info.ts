import { ROLES, type FenceInfo, type SampleLanguage } from './types.ts';

const ATTRIBUTE = /([\w-]+)=(?:"([^"]*)"|'([^']*)'|(\{[^}]*\}|\S*))/g;

const LANGUAGES = new Map<string, SampleLanguage>([
  ['ts', 'ts'],
  ['typescript', 'ts'],
  ['mts', 'ts'],
  ['cts', 'ts'],
  ['tsx', 'tsx'],
  ['js', 'js'],
  ['javascript', 'js'],
  ['mjs', 'js'],
  ['cjs', 'js'],
  ['jsx', 'jsx'],
]);

/** Reads what follows the backticks. A word inside a quoted title is not a flag. */
export function parseFenceInfo(text: string): FenceInfo {
  const [, language = '', meta = ''] = /^\s*([\w#+-]*)(.*)$/s.exec(text) ?? [];
  const attributes = new Map([...meta.matchAll(ATTRIBUTE)].map((it) => [it[1], it[2] ?? it[3] ?? it[4]]));
  const rest = meta.replace(ATTRIBUTE, ' ');
  const words = rest
    .replace(/"[^"]*"|'[^']*'|\{[^}]*\}/g, ' ')
    .toLowerCase()
    .split(/[\s,]+/);
  return {
    language: language.toLowerCase(),
    twoslash: words.includes('twoslash'),
    run: words.includes('run'),
    nocheck: words.includes('nocheck'),
    include: words.includes('include') ? /\binclude\s+([\w-]+)/i.exec(rest)?.[1] : undefined,
    role: ROLES.find((role) => words.includes(role)),
    title: attributes.get('title'),
    id: attributes.get('id'),
    download: attributes.get('download'),
    highlights: parseRanges(/\{([\d\s,-]+)\}/.exec(rest)?.[1] ?? ''),
  };
}

function parseRanges(text: string): [number, number][] {
  return [...text.matchAll(/(\d+)(?:-(\d+))?/g)].map((it) => [Number(it[1]), Number(it[2] ?? it[1])]);
}

/** The language to compile a fence as, or nothing for a fence that is not a sample. */
export function sampleLanguage(info: FenceInfo, markedOnly: boolean): SampleLanguage | undefined {
  const language = LANGUAGES.get(info.language);
  if (info.twoslash) return language;
  if (markedOnly) return undefined;
  return language?.startsWith('ts') || info.run ? language : undefined;
}

/** A `twoslash include name` fence only defines an include, and readers do not see it. */
export function isDefinitionOnly(info: FenceInfo): boolean {
  return info.language === 'twoslash' && info.include !== undefined;
}
