import { parse as parseToml } from 'smol-toml';
import { parse as parseYaml } from 'yaml';
import type { CheckedPage } from '../gate/checked-page.ts';
import { parseFenceInfo, sampleLanguage } from '../samples/fence-info.ts';
import { descendants, type MarkdownNode } from '../samples/tree.ts';

function frontMatterOf({ text = '' }: CheckedPage): { title?: unknown; draft?: unknown } {
  const [, rule, inner = ''] = /^\s*(---|\+\+\+)[ \t]*\r?\n([^]*?)\n\1/.exec(text) ?? [];
  try {
    return ((rule === '+++' ? parseToml(inner) : parseYaml(inner)) ?? {}) as object;
  } catch {
    // The gate reports it.
    return {};
  }
}

export function isDraft(page: CheckedPage): boolean {
  return frontMatterOf(page).draft === true;
}

/** A file that is only imported into pages. Starlight passes over such a name, and wants a title of every page. */
export function isPartial(page: CheckedPage): boolean {
  return /(^|\/)_[^/]*$/.test(page.file) || frontMatterOf(page).title === undefined;
}

export function importsMarkdown(root: MarkdownNode): boolean {
  return [...descendants(root)].some(
    ({ type, value = '' }) => type === 'mdxjsEsm' && /\.mdx?["']/.test(value),
  );
}

/** A `<Code>` in a language that we check in fences. Its code is an expression, which the gate cannot see. */
export function isScriptComponent({ type, name, attributes }: MarkdownNode): boolean {
  if (type !== 'mdxJsxFlowElement' || name !== 'Code') return false;
  const lang = (attributes as { name?: string; value?: unknown }[]).find((it) => it.name === 'lang')?.value;
  return typeof lang === 'string' && !!sampleLanguage(parseFenceInfo(`${lang} twoslash`), false);
}
