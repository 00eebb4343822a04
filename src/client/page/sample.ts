import type { PageData, SampleData } from '../../protocol/page-data.ts';
import { closest, element, tokenNodes } from '../dom.ts';
import { copy, shownCode } from './copy.ts';
import { enableEditing } from './editing.ts';
import { enableToolbar } from './toolbar.ts';

/** Wires up the controls of one frame. A fence that was not checked has no data, and only copies. */
export function enableSample(figure: HTMLElement, page: PageData): void {
  const toolbar = figure.querySelector<HTMLElement>('.sb-tools');
  if (!toolbar) return;
  const sample = page.samples[Number(figure.dataset.sample)];
  const editedCode = sample && enableEditing(figure, sample, page);

  toolbar.addEventListener('click', ({ target }) => {
    const control = closest(target, '[data-action]');
    const action = control?.dataset.action;
    if (control && action === 'copy') void copy(control, editedCode?.() ?? shownCode(figure));
    if (control && sample && action === 'reveal') toggleSetUp(figure, control, sample, page);
  });
  enableToolbar(toolbar);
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
