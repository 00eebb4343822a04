import { createRequire } from 'node:module';
import { checkPaths } from '../gate/check.ts';
import { factsOf, Gate, type CheckedPage, type GateOptions } from '../gate/gate.ts';
import { toCleanMarkdown } from '../render/markdown.ts';
import { sampleAnchor } from '../render/page.ts';

/** One place where a page pins an error. */
export interface Showing {
  /** From the project root, as a collection entry's `filePath` is. */
  file: string;
  anchor: string;
  message: string;
}

/** What the generated pages know about the written ones. */
export interface BookData {
  /** Each page as clean Markdown, by file. */
  markdown: Record<string, string>;
  errors: { code: number; template: string; showings: Showing[] }[];
  editUrl?: string;
}

/** The plugin has checked these pages already, so the facts come from its cache. */
export async function readBook(
  options: GateOptions,
  content: string,
  toUrl: (path: string) => string,
): Promise<BookData> {
  const gate = new Gate(options);
  const pages = await checkPaths(gate, { paths: [content] }).finally(() => gate.close());
  const showings = Map.groupBy(pages.flatMap(findShowings), ({ code }) => code);
  const templates = messageTemplates();
  return {
    markdown: Object.fromEntries(
      pages.map((it) => [it.file, toCleanMarkdown(it.text ?? '', it.page, factsOf(it), toUrl)]),
    ),
    errors: [...showings]
      .map(([code, all]) => ({ code, template: templates.get(code) ?? '', showings: all }))
      .sort((a, b) => a.code - b.code),
  };
}

/** Every error that a page shows, since each links to its code's page. On a page that passes, all are declared. */
function findShowings(checked: CheckedPage): (Showing & { code: number })[] {
  return checked.page.samples.flatMap((sample) =>
    factsOf(checked)(sample).errors.map(({ code, text }) => ({
      code,
      file: checked.file,
      anchor: sampleAnchor(checked.page, sample),
      message: text.split('\n')[0] ?? '',
    })),
  );
}

/** The compiler's wording for each code, with `…` where it puts names. */
function messageTemplates(): Map<number, string> {
  const { Diagnostics } = createRequire(import.meta.url)('typescript') as {
    Diagnostics: Record<string, { code: number; message: string }>;
  };
  return new Map(
    Object.values(Diagnostics).map(({ code, message }) => [code, message.replace(/\{\d+\}/g, '…')]),
  );
}
