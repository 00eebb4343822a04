import type { ErrorIndex } from '../../protocol/playground-site.ts';
import { getErrorPages } from '../../site/error-pages.ts';
import { messageTemplates } from '../../site/message-templates.ts';
import { withBase } from '../../site/paths.ts';

export async function GET(): Promise<Response> {
  const pages = (await getErrorPages()).map(({ code, title, description, pages: shownOn }) => {
    const lessons = shownOn
      .filter(({ path }) => !path.startsWith('/contributing/'))
      .map((it) => ({ title: it.title, url: withBase(it.path), messages: it.messages }));
    return [code, { title, description, lessons }] as const;
  });
  return Response.json({
    pages: Object.fromEntries(pages),
    templates: [...messageTemplates()],
  } satisfies ErrorIndex);
}
