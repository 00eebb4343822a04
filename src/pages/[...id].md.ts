import type { APIContext, GetStaticPathsResult } from 'astro';
import { getExports, type MarkdownExport } from '../site/exports.ts';

export async function getStaticPaths(): Promise<GetStaticPathsResult> {
  return (await getExports()).map((page) => ({ params: { id: page.id }, props: page }));
}

export function GET({ props: { title, description, body } }: APIContext<MarkdownExport>): Response {
  return new Response(`# ${title}\n\n${description}\n\n${body}\n`, {
    headers: { 'content-type': 'text/markdown; charset=utf-8' },
  });
}
