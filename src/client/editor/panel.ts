import type { RunResult } from '../../compile/facts.ts';
import type { Token } from '../../protocol/page-data.ts';
import { element, tokenNodes } from '../dom.ts';

export interface ListedProblem {
  message: string;
  code?: number;
  /** Absent for a problem in the hidden lines. */
  line?: number;
}

/** What an action such as Check or Run came to. */
export interface Result {
  heading: string;
  /** A string is shown as preformatted text. */
  details?: (Node | string)[];
  outcome?: 'passed' | 'failed';
}

/** What sits under an editor: its buttons, the type at the cursor, the errors, and the result of a run or a check. */
export class Panel {
  readonly #actions = element('div', { class: 'sb-actions' });
  readonly #type = element('code', { class: 'sb-cursor-type' });
  readonly #problems = element('div', { class: 'sb-errors', role: 'status' }, 'Checking…');
  readonly #result = element('div', { class: 'sb-result', role: 'status' });
  readonly element = element(
    'div',
    { class: 'sb-panel' },
    this.#actions,
    this.#result,
    this.#problems,
    this.#type,
  );

  addAction(label: string, action: () => void): void {
    const button = element('button', { type: 'button' }, label);
    button.addEventListener('click', action);
    this.#actions.append(button);
  }

  addRemark(text: string): void {
    this.#actions.querySelector('span')?.remove();
    this.#actions.append(element('span', {}, text));
  }

  showType(type: Token[] | undefined): void {
    this.#type.replaceChildren(...tokenNodes(type ?? []));
  }

  showProblems(problems: ListedProblem[]): void {
    const rows = problems.map(({ message, code, line }) => {
      const place = line ? ` on line ${line}` : code ? ' in the set-up' : '';
      return element(
        'span',
        { class: 'sb-note sb-error' },
        element('b', {}, `Error${code ? ` TS${code}` : ''}${place}`),
        ` ${message}`,
      );
    });
    const next = element('div', {}, ...(rows.length > 0 ? rows : ['No errors.']));
    // A screen reader would read the same list out again after every key.
    if (next.textContent !== this.#problems.textContent) this.#problems.replaceChildren(next);
  }

  showResult(heading: string, details: (Node | string)[] = [], outcome = ''): void {
    this.#result.dataset.outcome = outcome;
    this.#result.replaceChildren(
      ...(heading ? [element('b', {}, heading)] : []),
      ...details.map((it) => (typeof it === 'string' ? element('samp', {}, it) : it)),
    );
  }

  showRun({ printed, failure }: RunResult): void {
    const output = printed.length > 0 || failure ? printed.join('\n') : '(nothing was printed)';
    this.showResult('Output', [output, ...(failure ? [failure.message] : [])], failure ? 'failed' : '');
  }
}
