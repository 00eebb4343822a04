import type { PageData } from '../../protocol/page-data.ts';
import { closest } from '../dom.ts';
import { copy, shownCode } from './copy.ts';
import { enableEditing } from './editing.ts';
import { toggleSetUp } from './set-up.ts';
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
    if (control && sample?.setUp !== undefined && action === 'reveal')
      void toggleSetUp(figure, control, sample.setUp, page);
  });
  enableToolbar(toolbar);
}
