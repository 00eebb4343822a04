import { messageOf } from '../../problem.ts';
import type { EditorHandle, EditorRequest, openEditor } from '../editor/main.ts';
import { element } from '../dom.ts';

let failures = 0;

/** Loads the editor on first use, with progress, and says so if that fails. */
export async function startEditing(
  request: Omit<EditorRequest, 'onProgress'>,
): Promise<EditorHandle | undefined> {
  const { figure } = request;
  figure.querySelector('.sb-loading')?.remove();
  const label = element('span', {}, 'Loading the editor…');
  const bar = element('progress', { max: '1', value: '0.1', 'aria-label': 'Loading' });
  const status = element('div', { class: 'sb-loading', role: 'status' }, label, bar);
  figure.querySelector('.sb-bar')?.after(status);
  try {
    // A browser remembers that an import failed, so another try needs another address.
    const url = new URL(`editor.js${failures ? `?try=${failures}` : ''}`, import.meta.url);
    const editor = (await import(url.href)) as { openEditor: typeof openEditor };
    const handle = await editor.openEditor({
      ...request,
      onProgress(text, fraction) {
        label.textContent = text;
        bar.value = fraction;
      },
    });
    status.remove();
    return handle;
  } catch (error) {
    failures++;
    const message = `The editor could not be loaded (${messageOf(error)}). Check your connection and try again.`;
    status.replaceWith(element('div', { class: 'sb-loading', role: 'alert' }, message));
    return undefined;
  }
}
