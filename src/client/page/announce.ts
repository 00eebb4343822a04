import { element } from '../dom.ts';

const region = element('div', { class: 'sb-spoken', role: 'status' });
document.body.append(region);

/** Says something to a screen reader. */
export function announce(text: string): void {
  region.textContent = text;
}
