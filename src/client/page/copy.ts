import { closest } from '../dom.ts';
import { labels } from '../labels.ts';
import { announce } from './announce.ts';

const FEEDBACK_MS = 1500;
/** Lines of live code, in our frame and in Expressive Code's. */
const LINES = '.line:not(.sb-removed), .ec-line:not(.del, summary *) > .code';

function codeIn(root: ParentNode): string {
  return [...root.querySelectorAll(LINES)]
    .map(({ textContent, className }) =>
      className === 'code' ? textContent.replace(/\n?$/, '\n') : textContent,
    )
    .join('');
}

/** The lines on show, without the compiler's notes between them. */
export function shownCode(figure: HTMLElement): string {
  return codeIn(figure.querySelector('.sb-code') ?? figure).replace(/\n$/, '');
}

export async function copy(button: HTMLElement, text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    button.textContent = labels.copied;
  } catch {
    button.textContent = labels.copyBlocked;
  }
  announce(button.textContent);
  setTimeout(() => (button.textContent = labels.copy), FEEDBACK_MS);
}

/** A selection that runs through several lines copies their code alone. One inside a note copies the note. */
export function enableCleanSelection(): void {
  document.addEventListener('copy', (event) => {
    const selection = getSelection();
    const range = selection?.rangeCount ? selection.getRangeAt(0) : undefined;
    if (!range || !closest(range.commonAncestorContainer, '.sb-sample')) return;
    const fragment = range.cloneContents();
    const code = codeIn(fragment);
    // Expressive Code's lines copy well as they are.
    if (!code || !fragment.querySelector('.line, .sb-note')) return;
    event.clipboardData?.setData('text/plain', code);
    event.preventDefault();
  });
}
