import type { Element } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';
import type { Facts } from '../compile/facts.ts';
import type { Problem } from '../problem.ts';
import { FLAG_LINE, isNotation, FILE_LINE } from '../samples/notation.ts';
import type { Fence, FenceInfo, Page, Sample } from '../samples/types.ts';
import { splitProgram } from '../samples/program-parts.ts';
import { renderCode, type CodeContext } from './code.ts';
import { documentation } from './documentation.ts';
import { editorQueries, playgroundLinks } from './editing.ts';
import { renderFrame, renderProblems, toolButton, type FrameParts } from './frame.ts';
import type { CodeHighlighter } from './highlighter.ts';
import { intern, type PageData, type SampleData } from '../protocol/page-data.ts';
import { playgroundUrl, programText } from './playground.ts';
import { plainLine, readerText, shownLines, toView } from './view.ts';

export interface RenderContext {
  highlighter: CodeHighlighter;
  /** Versions of the compilers that ran, the main one first. */
  compilers: string[];
  /** Tells this file from the others that one page may import. */
  pageKey: string;
  scriptUrl: string;
  /** Where an error's code links to, with `{code}` in place of the number. */
  errorPages?: string;
  playgroundUrl?: string;
  factsOf(sample: Sample): Facts;
  /** The sample's options and imported files, as the reader's browser will find them. */
  browserProject(sample: Sample): { options: Record<string, unknown>; types?: string };
}

const ROLE_TITLES = { starter: 'Starter', checks: 'Checks', solution: 'Solution' };
const LANGUAGE_TITLES: Record<string, string> = {
  ts: 'TypeScript',
  js: 'JavaScript',
  md: 'Markdown',
  sh: 'Shell',
  '': 'Text',
  text: 'Text',
};
/** A longer program's link is left to the script: it does not compress, and worked builds repeat their code. */
const STATIC_LINK_CHARACTERS = 900;

/** Renders the fences of one page as HTML, and gathers what its script will need. */
export class PageRenderer {
  readonly #page: Page;
  readonly #context: RenderContext;
  readonly #codeContext: CodeContext;
  readonly #data: PageData;
  #hasFrames = false;

  constructor(page: Page, context: RenderContext) {
    this.#page = page;
    this.#context = context;
    const { compilers, errorPages } = context;
    this.#data = {
      compiler: compilers[0] ?? '',
      errorPages,
      hovers: [],
      lines: [],
      options: [],
      samples: [],
    };
    this.#codeContext = {
      ...context,
      errorUrl: (code) => errorPages?.replace('{code}', String(code)),
      addHover: (hover) =>
        intern(this.#data.hovers, {
          type: context.highlighter.typeTokens(hover.text),
          docs: documentation(hover),
        }),
    };
  }

  sample({ info }: Fence, sample: Sample): string {
    const facts = this.#context.factsOf(sample);
    const view = toView(sample, facts);
    const data = this.#sampleData(sample, facts);
    const isChecks = info.role === 'checks';
    const flags = sample.lines.slice(sample.answerLines).flatMap(({ text }) => {
      const [, name = '', value] = FLAG_LINE.exec(text) ?? [];
      const isOption = Object.keys(facts.options).some((it) => it.toLowerCase() === name.toLowerCase());
      return isOption ? (value === undefined ? name : `${name}: ${value}`) : [];
    });
    return this.#frame({
      id: sampleAnchor(this.#page, sample),
      sample: this.#data.samples.push(data) - 1,
      title:
        info.title ??
        (info.role
          ? ROLE_TITLES[info.role]
          : facts.emit
            ? `Emitted ${titleOf(view.language)}`
            : titleOf(view.language)),
      tools: isChecks ? [toolButton('copy', 'Copy')] : this.#tools(data, info),
      code: renderCode(view, info.highlights, this.#codeContext),
      hasHovers: view.lines.some(({ hovers }) => hovers.length > 0),
      output: view.output,
      flags: [...new Set(flags)],
    });
  }

  /** A fence that was not checked, in the same frame. */
  async plain(info: FenceInfo, code: string): Promise<string> {
    const language = await this.#context.highlighter.load(info.language);
    const lines = code.split('\n').map((text) => ({ ...plainLine(''), text }));
    const title = info.title ?? titleOf(info.language);
    return this.#frame({
      id: info.id,
      title: info.nocheck ? `${title} (not checked)` : title,
      tools: [toolButton('copy', 'Copy')],
      code: renderCode({ language, lines }, info.highlights, this.#codeContext),
    });
  }

  problems(problems: Problem[]): string {
    return toHtml(renderProblems(problems));
  }

  /** Goes after the last fence: which compilers checked the page, and the script with its data. */
  footer(): string {
    if (!this.#hasFrames) return '';
    const versions = new Intl.ListFormat('en-GB').format(this.#context.compilers.slice(1));
    const statement = `The samples on this page were checked by TypeScript ${this.#data.compiler}${versions && `, and their errors compared on ${versions}`}.`;
    return toHtml(
      [
        ...(this.#data.samples.length > 0
          ? [h('p.sb-checked', { 'data-pagefind-ignore': '' }, statement)]
          : []),
        h('script', {
          type: 'module',
          src: this.#context.scriptUrl,
          'data-page': this.#context.pageKey,
          'data-shapebook': JSON.stringify(this.#data),
        }),
      ],
      { quoteSmart: true },
    );
  }

  #frame(parts: Omit<FrameParts, 'page'>): string {
    this.#hasFrames = true;
    return toHtml(renderFrame({ ...parts, page: this.#context.pageKey }));
  }

  #tools(data: SampleData, { download }: FenceInfo): Element[] {
    const program = programText(data);
    const href =
      program.length > STATIC_LINK_CHARACTERS
        ? undefined
        : playgroundUrl(data, this.#data.options[data.options] ?? {}, this.#data.compiler);
    const file = program
      .split('\n')
      .filter((text) => FILE_LINE.test(text) || !isNotation(text))
      .map(readerText)
      .join('\n')
      .trim();
    return [
      toolButton('edit', data.exercise ? 'Solve' : 'Edit'),
      toolButton('copy', 'Copy'),
      ...(data.setUp.length > 0 ? [toolButton('reveal', 'Set-up', { 'aria-expanded': 'false' })] : []),
      ...playgroundLinks(href, this.#context.playgroundUrl),
      ...(download
        ? [
            h(
              'a',
              { download, href: `data:text/plain;charset=utf-8,${encodeURIComponent(`${file}\n`)}` },
              'Download',
            ),
          ]
        : []),
    ];
  }

  #sampleData(sample: Sample, facts: Facts): SampleData {
    const { options, types } = this.#context.browserProject(sample);
    const exercise = this.#page.exercises.find(({ starter }) => starter === sample);
    const isChecks = sample.answerLines !== undefined;
    return {
      language: sample.language,
      run: sample.run,
      program: isChecks ? { before: [], editable: [], after: [] } : splitProgram(sample, facts),
      queries: isChecks ? undefined : editorQueries(sample, facts),
      emits: facts.emit && true,
      setUp: isChecks ? [] : this.#setUp(sample, facts),
      options: intern(this.#data.options, options),
      // The solution and the checks may import what the starter does not.
      types: exercise ? (this.#context.browserProject(exercise.solved).types ?? types) : types,
      exercise: exercise && { id: exercise.id, checks: exercise.checks, given: facts.shortcuts },
    };
  }

  #setUp(sample: Sample, facts: Facts): SampleData['setUp'] {
    const shown = facts.emit ? [] : shownLines(sample, facts);
    const runs = new Map<number, string[]>();
    let before = 0;
    sample.lines.forEach(({ text }, index) => {
      if (shown[index]) before++;
      else if (FILE_LINE.test(text) || !isNotation(text))
        runs.set(before, [...(runs.get(before) ?? []), readerText(text)]);
    });
    return [...runs]
      .filter(([, texts]) => texts.join('').trim() !== '')
      .map(([line, texts]) => [
        line,
        this.#context.highlighter
          .toTokens(texts.join('\n'), sample.language)
          .map((tokens) => intern(this.#data.lines, tokens)),
      ]);
  }
}

/** The id of a sample's frame: the fence's own, or else its number on the page. */
export function sampleAnchor({ fences, samples }: Page, sample: Sample): string {
  return fences.find(({ line }) => line === sample.line)?.info.id ?? `sample-${samples.indexOf(sample) + 1}`;
}

function titleOf(language: string): string {
  return LANGUAGE_TITLES[language] ?? language.toUpperCase();
}
