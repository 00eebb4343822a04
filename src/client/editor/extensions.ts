import { autocompletion, type CompletionSource } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { javascript } from '@codemirror/lang-javascript';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { linter, type Diagnostic } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import {
  closeHoverTooltips,
  EditorView,
  hoverTooltip,
  keymap,
  lineNumbers,
  tooltips,
} from '@codemirror/view';
import type { Facts, Hover } from '../../compile/facts.ts';
import { messageOf } from '../../problem.ts';
import { element, hoverNodes } from '../dom.ts';
import type { Panel } from './panel.ts';
import type { Program } from './program.ts';
import { highlighter, toHoverData } from './syntax.ts';

const LINT_DELAY_MS = 250;

export function editorExtensions(program: Program, panel: Panel): Extension[] {
  const { language } = program.sample;
  return [
    lineNumbers(),
    history(),
    indentOnInput(),
    bracketMatching(),
    EditorView.lineWrapping,
    javascript({ typescript: language.startsWith('ts'), jsx: language.endsWith('x') }).language,
    syntaxHighlighting(highlighter),
    EditorView.contentAttributes.of({ 'aria-label': 'Code editor' }),
    tooltips({
      tooltipSpace: () => ({
        top: 8,
        left: 8,
        right: document.documentElement.clientWidth - 8,
        bottom: innerHeight - 8,
      }),
    }),
    // Tab is left unbound, so that it moves on and the editor is no trap.
    keymap.of([
      { key: 'Escape', run: (view) => (view.dispatch({ effects: closeHoverTooltips }), false) },
      ...defaultKeymap,
      ...historyKeymap,
    ]),
    liveErrors(program, panel),
    hovers(program, panel),
    autocompletion({ override: [completions(program)], icons: false }),
  ];
}

function liveErrors(program: Program, panel: Panel): Extension {
  return linter(
    async (view): Promise<Diagnostic[]> => {
      const { doc } = view.state;
      let facts: Facts;
      try {
        facts = await program.facts(doc.toString());
      } catch (error) {
        panel.showProblems([{ message: `No result: ${messageOf(error)}.` }]);
        return [];
      }
      const problems = [
        ...facts.problems.map(({ start = -1, message }) => ({
          from: start - program.start,
          length: 1,
          message,
          code: undefined,
        })),
        ...facts.errors.map(({ start, length, code, text }) => ({
          from: start - program.start,
          length,
          message: text,
          code,
        })),
      ];
      const isInEditor = ({ from }: { from: number }): boolean => from >= 0 && from <= doc.length;
      if (doc === view.state.doc)
        panel.showProblems(
          problems.map((it) => ({ ...it, line: isInEditor(it) ? doc.lineAt(it.from).number : undefined })),
        );
      return problems.filter(isInEditor).map(({ from, length, message }) => ({
        from,
        to: Math.min(from + length, doc.length),
        severity: 'error',
        message,
      }));
    },
    { delay: LINT_DELAY_MS },
  );
}

/** The type under the pointer shows in a tooltip. The type at the cursor shows in the panel, for keyboards and touch. */
function hovers(program: Program, panel: Panel): Extension {
  async function hoverAt(text: string, position: number): Promise<Hover | undefined> {
    const offset = program.start + position;
    const facts = await program.facts(text).catch(() => undefined);
    return facts?.hovers.find(({ start, length }) => start <= offset && offset <= start + length);
  }

  let timer: number | undefined;
  return [
    hoverTooltip(async (view, position) => {
      const hover = await hoverAt(view.state.doc.toString(), position);
      if (!hover) return null;
      const pos = hover.start - program.start;
      return {
        pos,
        end: pos + hover.length,
        create: () => ({ dom: element('div', { class: 'sb-hover' }, ...hoverNodes(toHoverData(hover))) }),
      };
    }),
    EditorView.updateListener.of(({ state, selectionSet }) => {
      if (!selectionSet) return;
      clearTimeout(timer);
      timer = window.setTimeout(async () => {
        const hover = await hoverAt(state.doc.toString(), state.selection.main.head);
        panel.showType(hover && toHoverData(hover).type);
      }, LINT_DELAY_MS);
    }),
  ];
}

function completions(program: Program): CompletionSource {
  return async (context) => {
    const word = context.matchBefore(/[\w$]*/);
    const from = word?.from ?? context.pos;
    if (!context.explicit && !word?.text && context.state.sliceDoc(from - 1, from) !== '.') return null;
    const entries = await program.completions(context.state.doc.toString(), context.pos).catch(() => []);
    return {
      from,
      validFor: /^[\w$]*$/,
      options: entries.map(({ name, kind, sortText }) => ({ label: name, detail: kind, sortText })),
    };
  };
}
