import { messageOf } from '../../problem.ts';
import type { EditorHandle, EditorRequest, openEditor } from '../editor/main.ts';
import type { PageData, SampleData } from '../../protocol/page-data.ts';
import { playgroundUrl } from '../../render/playground.ts';
import { element } from '../dom.ts';
import { loadProgress } from '../storage.ts';

let failures = 0;

/** Wires up a frame's Edit button and its links to playgrounds. The function returned gives the reader's code, if that is on show. */
export function enableEditing(
  figure: HTMLElement,
  sample: SampleData,
  page: PageData,
): () => string | undefined {
  const options = page.options[sample.options] ?? {};
  const editButton = figure.querySelector<HTMLElement>('[data-action=edit]');
  const playground = figure.querySelector<HTMLAnchorElement>('[data-action=playground]');
  let editor: EditorHandle | undefined;
  let isLoading = false;

  function linkPlayground(): void {
    if (!playground) return;
    const editable = editor?.text().split('\n') ?? sample.program.editable;
    playground.href = playgroundUrl(
      { ...sample, program: { ...sample.program, editable } },
      options,
      page.compiler,
    );
  }

  function showState(): void {
    const progress = sample.exercise && loadProgress(sample.exercise.id);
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

  editButton?.addEventListener('click', async () => {
    if (isLoading) return;
    isLoading = true;
    editor?.close();
    editor = editor ? undefined : await startEditing({ figure, sample, options, onSolved: markSolved });
    isLoading = false;
    showState();
  });
  playground?.addEventListener('click', linkPlayground);
  if (!playground?.href) linkPlayground();
  showState();
  return () => editor?.text();
}

/** Loads the editor on first use, with progress, and says so if that fails. */
async function startEditing(request: Omit<EditorRequest, 'onProgress'>): Promise<EditorHandle | undefined> {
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
