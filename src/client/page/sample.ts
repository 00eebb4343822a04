import type { PageData, SampleData } from '../../protocol/page-data.ts';
import { playgroundUrl } from '../../render/playground.ts';
import { closest, element, tokenNodes } from '../dom.ts';
import type { EditorHandle } from '../editor/main.ts';
import { loadProgress } from '../storage.ts';
import { copy, shownCode } from './copy.ts';
import { startEditing } from './editing.ts';
import { enableToolbar } from './toolbar.ts';

/** Wires up the controls of one frame. A fence that was not checked has no data, and only copies. */
export function enableSample(figure: HTMLElement, page: PageData): void {
  const toolbar = figure.querySelector<HTMLElement>('.sb-tools');
  if (!toolbar) return;
  const sample = page.samples[Number(figure.dataset.sample)];
  const options = (sample && page.options[sample.options]) ?? {};
  const editButton = toolbar.querySelector<HTMLElement>('[data-action=edit]');
  const playground = toolbar.querySelector<HTMLAnchorElement>('[data-action=playground]');
  let editor: EditorHandle | undefined;
  let isLoading = false;

  function linkPlayground(): void {
    if (!sample || !playground) return;
    const editable = editor?.text().split('\n') ?? sample.program.editable;
    playground.href = playgroundUrl(
      { ...sample, program: { ...sample.program, editable } },
      options,
      page.compiler,
    );
  }

  function showState(): void {
    const progress = sample?.exercise && loadProgress(sample.exercise.id);
    if (editButton)
      editButton.textContent = editor
        ? 'Close'
        : progress?.draft !== undefined
          ? 'Resume'
          : progress
            ? 'Solve'
            : 'Edit';
    if (progress?.solved) markSolved();
  }

  function markSolved(): void {
    figure.closest('.sb-exercise')?.setAttribute('data-solved', '');
    const title = figure.querySelector('.sb-title');
    if (title) title.textContent = 'Solved';
  }

  async function toggleEditor(): Promise<void> {
    if (!sample || isLoading) return;
    isLoading = true;
    editor?.close();
    editor = editor ? undefined : await startEditing({ figure, sample, options, onSolved: markSolved });
    isLoading = false;
    showState();
  }

  toolbar.addEventListener('click', ({ target }) => {
    const control = closest(target, '[data-action]');
    const action = control?.dataset.action;
    if (control && action === 'copy') void copy(control, editor?.text() ?? shownCode(figure));
    if (control && sample && action === 'reveal') toggleSetUp(figure, control, sample, page);
    if (action === 'edit') void toggleEditor();
    if (action === 'playground') linkPlayground();
  });
  if (!playground?.href) linkPlayground();
  enableToolbar(toolbar);
  showState();
}

function toggleSetUp(figure: HTMLElement, button: HTMLElement, sample: SampleData, page: PageData): void {
  const isOpening = button.ariaExpanded !== 'true';
  button.ariaExpanded = String(isOpening);
  for (const line of figure.querySelectorAll('.sb-set-up')) line.remove();
  if (!isOpening) return;
  const code = figure.querySelector('.sb-code code');
  const shown = [...figure.querySelectorAll('.sb-code .line')];
  for (const [before, lines] of sample.setUp) {
    for (const index of lines) {
      const line = element('span', { class: 'line sb-set-up' }, ...tokenNodes(page.lines[index] ?? []), '\n');
      code?.insertBefore(line, shown[before] ?? null);
    }
  }
}
