import { getExports } from '../site/exports.ts';
import { fullUrl } from '../site/paths.ts';

const INTRODUCTION = `# Shapebook

> A book on TypeScript's object types. The compiler has confirmed the types, errors and output of every sample. It does not check the prose around them.`;

export async function GET(): Promise<Response> {
  const sections = [...Map.groupBy(await getExports(), ({ section }) => section)].map(([section, pages]) => {
    const links = pages.map(
      ({ id, title, description }) => `- [${title}](${fullUrl(`/${id}.md`)}): ${description}`,
    );
    return `## ${section}\n\n${links.join('\n')}`;
  });
  return new Response(`${[INTRODUCTION, ...sections].join('\n\n')}\n`, {
    headers: { 'content-type': 'text/plain; charset=utf-8' },
  });
}
