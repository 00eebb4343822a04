import type { TypeScript } from '../../compile/engine/private-api.ts';

/** All that module resolution reads of a package.json. The rest, such as scripts and registries, is not published. */
const RESOLUTION_FIELDS = [
  'name',
  'version',
  'type',
  'main',
  'types',
  'typings',
  'typesVersions',
  'exports',
  'imports',
];

export function publishedManifest(text: string): string {
  try {
    const fields = Object.entries(JSON.parse(text) as object);
    return JSON.stringify(Object.fromEntries(fields.filter(([name]) => RESOLUTION_FIELDS.includes(name))));
  } catch {
    // The compiler ignores a manifest that it cannot parse.
    return '{}';
  }
}

/** JSON of the same type with none of the values. The compiler widens each of them, so nothing is lost. */
export function blankJson(ts: TypeScript, text: string): string {
  return JSON.stringify(blank(ts.convertToObject(ts.parseJsonText('data.json', text), []) as unknown));
}

function blank(value: unknown): unknown {
  if (Array.isArray(value))
    return [...new Map(value.map(blank).map((it) => [JSON.stringify(it), it])).values()];
  if (typeof value === 'string') return '';
  if (typeof value === 'number') return 0;
  if (typeof value === 'boolean') return false;
  return value ? Object.fromEntries(Object.entries(value).map(([name, it]) => [name, blank(it)])) : null;
}
