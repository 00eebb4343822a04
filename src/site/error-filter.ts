import { findCodes, unwrap, withoutNames } from './search/pasted-error.ts';

/** Whether an entry of the error index has the code, or else all the words, that the reader typed. */
export function matchesFilter(entry: string, filter: string): boolean {
  const codes = findCodes(filter);
  const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  const words = wordsOf(entry);
  // The start of a longer code matches too, so that the list does not empty while one is typed.
  if (codes.length > 0) return codes.some((code) => words.some((word) => word.startsWith(`ts${code}`)));
  const hasAll = (text: string): boolean =>
    wordsOf(text).every((typed) => words.some((word) => word.includes(typed)));
  // Only the first sentence of a pasted message is in the list.
  const message = withoutNames(unwrap(filter)).split(/\.\s+(?=[A-Z])/)[0] ?? '';
  return hasAll(filter) || (wordsOf(message).length > 1 && hasAll(message));
}

export function enableFilter(input: HTMLInputElement, status: HTMLElement): void {
  const apply = (): void => {
    let count = 0;
    for (const group of document.querySelectorAll<HTMLElement>('.error-group')) {
      const entries = [...group.querySelectorAll('li')];
      for (const entry of entries) {
        const text = [...entry.children].map(({ textContent }) => textContent).join(' ');
        entry.hidden = !matchesFilter(text, input.value);
      }
      const shown = entries.filter(({ hidden }) => !hidden).length;
      group.hidden = shown === 0;
      count += shown;
    }
    status.textContent =
      count === 0
        ? 'No error here matches. The search box looks in the lessons too.'
        : `${count} error${count === 1 ? '' : 's'}`;
  };
  input.addEventListener('input', apply);
  // The browser refills the box on Back.
  addEventListener('pageshow', apply);
}
