import { isEntry, type Entries } from './file.ts';

/** The entries on the whole lines of a damaged file, from every side of its merge conflicts. */
export function salvageEntries(text: string): Entries {
  const entries: Entries = new Map();
  let page: unknown;
  let pageAtConflict: unknown;
  for (const line of text.split('\n').map((it) => it.trim())) {
    if (line.startsWith('<<<<<<<')) pageAtConflict = page;
    else if (/^(\|{7}|={7})/.test(line)) page = pageAtConflict;
    else if (line.endsWith(': [')) page = parse(line.slice(0, -3));
    else if (line.startsWith(']')) page = undefined;
    const entry = parse(line.replace(/,$/, ''));
    if (typeof page === 'string' && isEntry(entry)) entries.set(page, [...(entries.get(page) ?? []), entry]);
  }
  return entries;
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
