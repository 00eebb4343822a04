import type { Hover } from '../compile/facts.ts';

/** A hover's JSDoc as one text. Links keep their label only, since a popup is gone before one can be followed. */
export function documentation({ docs, tags }: Pick<Hover, 'docs' | 'tags'>): string | undefined {
  const text = [docs, ...(tags ?? []).map(([name, value]) => `@${name} ${value ?? ''}`)]
    .join('\n')
    .replace(/\[MDN Reference\]\(\S+\)/g, '')
    .replace(/\[([^\]]+)\]\(https?:\S+\)/g, '$1')
    .replace(/\*\*(`[^`]+`)\*\*/g, '$1')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
  return text || undefined;
}
