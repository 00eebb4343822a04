import { factsOf, type CheckedPage } from '../gate/gate.ts';
import { hash } from '../hash.ts';
import { renderDetails } from '../render/details.ts';
import type { CodeHighlighter } from '../render/highlighter.ts';

/** It changes with the page's text, as the folder that holds it does with all else. */
export function detailsName({ file, text }: CheckedPage): string {
  return `details-${hash(`${file}\n${text}`).slice(0, 16)}.json`;
}

/** Each page's details, made when called. They need nothing from rendering, which Astro skips for an unchanged page. */
export function listDetails(pages: CheckedPage[], highlighter: CodeHighlighter): [string, () => string][] {
  return pages
    .filter(({ page }) => page.samples.length > 0)
    .map((checked) => [
      detailsName(checked),
      () => JSON.stringify(renderDetails(checked.page, factsOf(checked), highlighter)),
    ]);
}
