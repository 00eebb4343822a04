import { forceLinting } from '@codemirror/lint';
import { EditorView, keymap } from '@codemirror/view';
import { messageOf } from '../../problem.ts';
import type { SampleData } from '../../protocol/page-data.ts';
import { element } from '../dom.ts';
import { loadProgress, saveProgress } from '../storage.ts';
import { awaitCompiler } from './compiler.ts';
import { checkAnswer } from './exercise.ts';
import { editorExtensions } from './extensions.ts';
import { Panel } from './panel.ts';
import { Program } from './program.ts';
import { runInWorker } from './run.ts';

export interface EditorRequest {
  figure: HTMLElement;
  sample: SampleData;
  options: Record<string, unknown>;
  onProgress(text: string, fraction: number): void;
  onSolved(): void;
}

export interface EditorHandle {
  text(): string;
  close(): void;
}

/** Edits outlive closing the editor, though only an exercise's outlive the page. */
const edits = new WeakMap<SampleData, string>();

/** Turns a sample into an editor, once the compiler is there to back it. */
export async function openEditor({
  figure,
  sample,
  options,
  onProgress,
  onSolved,
}: EditorRequest): Promise<EditorHandle> {
  const program = new Program(sample, options);
  onProgress('Loading the compiler…', 0.3);
  const version = await awaitCompiler((api) => api.version());
  onProgress(`Loading the types of TypeScript ${version}…`, 0.7);
  await awaitCompiler((api) => api.load(program.project));

  const { exercise } = sample;
  const original = sample.program.editable.join('\n');
  const panel = new Panel();
  const text = (): string => view.state.doc.toString();

  async function check(task: NonNullable<typeof exercise>): Promise<void> {
    const verdict = await checkAnswer(program, text(), task);
    panel.showResult(verdict.heading, verdict.details, verdict.outcome);
    if (verdict.outcome !== 'passed') return;
    saveProgress(task.id, { solved: true });
    onSolved();
  }

  async function run(): Promise<void> {
    const { modules } = await program.facts(text());
    panel.showRun(
      modules
        ? await runInWorker(modules)
        : { printed: [], failure: { message: 'The sample does not compile.' } },
    );
  }

  const actions = [
    ...(exercise ? [['Check', () => check(exercise)] as const] : []),
    ...(sample.run ? [['Run', run] as const] : []),
  ];
  let isBusy = false;
  function perform(action: () => Promise<void>): void {
    if (isBusy) return;
    isBusy = true;
    panel.showResult('Working…');
    action()
      .catch((error: unknown) => panel.showResult(`No result: ${messageOf(error)}.`, [], 'failed'))
      .finally(() => (isBusy = false));
  }

  function keepDraft(): void {
    edits.set(sample, text());
    if (exercise && !saveProgress(exercise.id, { draft: text() === original ? undefined : text() })) {
      panel.addRemark('This browser is not keeping your draft.');
    }
  }

  const view: EditorView = new EditorView({
    doc: edits.get(sample) ?? (exercise && loadProgress(exercise.id).draft) ?? original,
    extensions: [
      keymap.of(
        actions.slice(0, 1).map(([, action]) => ({ key: 'Mod-Enter', run: () => (perform(action), true) })),
      ),
      EditorView.updateListener.of(({ docChanged }) => docChanged && keepDraft()),
      editorExtensions(program, panel),
    ],
  });
  for (const [label, action] of actions) panel.addAction(label, () => perform(action));
  panel.addAction('Reset', () => {
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: original } });
    panel.showResult('');
  });
  panel.addRemark(`TypeScript ${version}`);

  const editor = element('div', { class: 'sb-editor', dir: 'ltr' }, view.dom, panel.element);
  figure.querySelector('.sb-code')?.after(editor);
  view.focus();
  forceLinting(view);
  return {
    text,
    close(): void {
      view.destroy();
      editor.remove();
    },
  };
}
