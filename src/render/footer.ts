import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';
import { EDITOR_ENGLISH } from '../protocol/editor-labels.ts';
import { ENGLISH, fill, type Labels } from '../protocol/labels.ts';
import type { PageData } from '../protocol/page-data.ts';
import { UNSEARCHED } from './nodes.ts';

/** Says which compilers checked the page. `hasExceptions` is for a page that also shows code which none did. */
export function renderStatement(
  [version = '', ...others]: string[],
  hasExceptions: boolean,
  labels: Labels,
  lang: string,
): string {
  const label = labels[`checked${others.length > 0 ? 'AndCompared' : ''}${hasExceptions ? 'Except' : ''}`];
  return toHtml(h('p.sb-checked', UNSEARCHED, fill(label, { version, others: listOf(others, lang) })));
}

function listOf(items: string[], lang: string): string {
  try {
    return new Intl.ListFormat(lang === 'en' ? 'en-GB' : lang).format(items);
  } catch {
    // Starlight takes any folder's name for a language.
    return items.join(', ');
  }
}

export function renderScript(src: string, pageKey: string, data: PageData, labels: Labels): string {
  // The scripts know the English labels already.
  const known: Record<string, string> = { ...ENGLISH, ...EDITOR_ENGLISH };
  const overrides = Object.fromEntries(Object.entries(labels).filter(([name, text]) => known[name] !== text));
  const attributes = {
    src,
    'data-page': pageKey,
    ...(Object.keys(overrides).length > 0 && { 'data-labels': JSON.stringify(overrides) }),
    'data-shapebook': JSON.stringify(data),
  };
  // In single quotes, JSON's own need no escape. Escaped, they would triple its length and defeat gzip.
  const written = Object.entries(attributes).map(([name, value]) => {
    const quote = value.includes('"') ? "'" : '"';
    return ` ${name}=${quote}${value.replace(/[&'<]/g, (sign) => `&#${sign.charCodeAt(0)};`)}${quote}`;
  });
  return `<script type="module"${written.join('')}></script>`;
}
