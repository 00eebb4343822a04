import Slugger from 'github-slugger';
import { descendants, type MarkdownNode } from '../../samples/tree.ts';
import { parseMarkdown, plainText } from '../markdown-tree.ts';
import { MessageMatcher } from './messages.ts';
import type { SearchData, SearchPage, Section, Template } from './types.ts';

export interface PageText {
  path: string;
  title: string;
  description: string;
  /** Clean Markdown, as it is exported. It has no markers, hovers or hidden lines, so search has none. */
  body: string;
}

/** Only the writing guide has such lines, in fences that quote the notation. */
const QUOTED_MARKER = /\/\/\s*(\^|=>|@|---cut)/;

export function toSearchData(pages: PageText[], templates: Template[]): SearchData {
  const matcher = new MessageMatcher(templates);
  return { pages: pages.map((page) => toSearchPage(page, matcher)), templates };
}

function toSearchPage({ path, title, description, body }: PageText, matcher: MessageMatcher): SearchPage {
  const slugger = new Slugger();
  let section: Section = {
    heading: '',
    anchor: '',
    prose: description ? [description] : [],
    code: [],
    messages: [],
  };
  const sections = [section];
  let isExercise = false;
  for (const node of descendants(parseMarkdown(body))) {
    if (node.type === 'heading') {
      section = {
        heading: withBackticks(node),
        anchor: slugger.slug(plainText(node)),
        prose: [],
        code: [],
        messages: [],
      };
      sections.push(section);
      isExercise = false;
    }
    // An exercise sets a task and explains nothing, and an excerpt would give its solution away.
    isExercise ||= node.children?.[0]?.type === 'strong' && /^Exercise\b/.test(plainText(node));
    if (isExercise) continue;
    const lesson = lessonNamedBy(node);
    if (lesson) section.lesson = lesson;
    if (node.type === 'paragraph' && plainText(node) !== 'Output:') section.prose.push(...sentencesOf(node));
    if (node.type === 'tableRow') section.prose.push((node.children ?? []).map(withBackticks).join(' · '));
    if (node.type === 'code') addCode(section, node.value ?? '', matcher);
  }
  // A worked build ends by repeating all its code.
  const seen = new Set<string>();
  for (const it of sections) it.code = it.code.filter((line) => !seen.has(line) && seen.add(line));
  return {
    path,
    title,
    sections: sections.filter((it, index) => index === 0 || it.prose.length + it.code.length > 0),
  };
}

function lessonNamedBy({ children = [] }: MarkdownNode): string | undefined {
  const at = children.findIndex(({ type, value }) => type === 'text' && /Lessons?: $/.test(value ?? ''));
  return at === -1 ? undefined : (children[at + 1] as { url?: string } | undefined)?.url?.split('#')[0];
}

function withBackticks(node: MarkdownNode): string {
  if (node.type === 'inlineCode') return `\`${node.value}\``;
  // In prose, `a:b` parses as a directive.
  const own =
    node.type === 'textDirective' ? `:${node.name}` : node.type === 'html' ? '' : (node.value ?? '');
  return own + (node.children ?? []).map(withBackticks).join('');
}

function sentencesOf(paragraph: MarkdownNode): string[] {
  return withBackticks(paragraph)
    .replace(/\s+/g, ' ')
    .split(/(?<=[.?!]) (?=[A-Z`])(?=(?:[^`]*`[^`]*`)*[^`]*$)/);
}

function addCode(section: Section, code: string, matcher: MessageMatcher): void {
  const lines = code
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => /\w\w/.test(line) && !QUOTED_MARKER.test(line));
  const errors = lines.join('\n').match(/^\/\/ Error TS.*(\n\/\/ {2}.*)*/gm) ?? [];
  section.code.push(...lines.map((line) => line.replace(/^\/\/\s*(Error (?=TS)|Type: )?/, '')));
  section.messages.push(...errors.map((error) => matcher.quotedIn(error.replace(/^\/\//gm, ''))));
}
