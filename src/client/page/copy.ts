import { closest } from '../dom.ts';
import { announce } from './announce.ts';

const FEEDBACK_MS = 1500;

/** The lines on show, without the compiler's notes between them. */
export function shownCode(figure: HTMLElement): string {
  return [...figure.querySelectorAll('.sb-code .line')]
    .map((line) => line.textContent)
    .join('')
    .replace(/\n$/, '');
}

export async function copy(button: HTMLElement, text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    button.textContent = 'Copied';
  } catch {
    button.textContent = 'Copy blocked';
  }
  announce(button.textContent);
  setTimeout(() => (button.textContent = 'Copy'), FEEDBACK_MS);
}

/** A selection that runs through code and notes copies the code alone. One inside a note copies the note. */
export function enableCleanSelection(): void {
  document.addEventListener('copy', (event) => {
    const selection = getSelection();
    const range = selection?.rangeCount ? selection.getRangeAt(0) : undefined;
    if (!range || !closest(range.commonAncestorContainer, '.sb-sample')) return;
    const fragment = range.cloneContents();
    if (!fragment.querySelector('.sb-note')) return;
    event.clipboardData?.setData(
      'text/plain',
      [...fragment.querySelectorAll('.line')].map((line) => line.textContent).join(''),
    );
    event.preventDefault();
  });
}
