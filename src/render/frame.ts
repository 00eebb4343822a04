import type { Element } from 'hast';
import { h } from 'hastscript';
import type { Problem } from '../problem.ts';
import { explain } from '../report/report.ts';

export interface FrameParts {
  id?: string;
  /** Ties the frame to its file's `PageData`. */
  page: string;
  /** Index into `PageData.samples`. A fence that was not checked has none. */
  sample?: number;
  title: string;
  tools: Element[];
  code: Element[];
  hasHovers?: boolean;
  output?: string[];
  /** Options that the sample sets, since readers do not see its flags. */
  flags?: string[];
}

const UNSEARCHED = { 'data-pagefind-ignore': '' };

export function toolButton(action: string, label: string, properties: Record<string, string> = {}): Element {
  return h('button', { type: 'button', 'data-action': action, ...properties }, label);
}

/** The frame that checked and unchecked fences share. */
export function renderFrame({
  id,
  page,
  sample,
  title,
  tools,
  code,
  hasHovers,
  output,
  flags,
}: FrameParts): Element {
  const label = hasHovers ? `${title} code. The arrow keys show the type of each name.` : `${title} code`;
  return h('figure.sb-sample.not-content', { id, 'data-page': page, 'data-sample': sample }, [
    h('figcaption.sb-bar', UNSEARCHED, [
      h('span.sb-title', title),
      h('span.sb-tools', { role: 'toolbar', 'aria-label': 'Sample actions' }, tools),
    ]),
    h('pre.sb-code', { tabindex: 0, role: 'group', 'aria-label': label, dir: 'ltr' }, h('code', code)),
    output?.length
      ? h('div.sb-output', UNSEARCHED, [h('b', 'Output'), h('samp', output.join('\n'))])
      : undefined,
    flags?.length ? h('p.sb-flags', UNSEARCHED, 'Compiled with ', h('code', flags.join(', '))) : undefined,
  ]);
}

/** Problems as the dev server shows them on the page. */
export function renderProblems(problems: Problem[]): Element[] {
  return problems.map((problem) =>
    h('div.sb-problem.not-content', { role: 'note', 'data-severity': problem.severity }, [
      h('b', `${problem.severity} ${problem.kind} at ${problem.file}:${problem.line}:${problem.column}`),
      h('samp', explain(problem).join('\n')),
      h('span', problem.advice),
    ]),
  );
}
