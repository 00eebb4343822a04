import type { PageData, PageHover, SetUpToken } from '../../protocol/page-data.ts';
import { element } from '../dom.ts';
import { labels } from '../labels.ts';
import { loadDetails } from './details.ts';

/** The hovers of revealed names, which are not among the page's own. */
export const setUpHovers = new WeakMap<Element, PageHover | undefined>();

/** Shows a sample's hidden lines in their places, or puts them away. */
export async function toggleSetUp(
  figure: HTMLElement,
  button: HTMLElement,
  setUp: number,
  page: PageData,
): Promise<void> {
  if (button.ariaBusy) return;
  for (const old of figure.querySelectorAll('.sb-set-up, .sb-failure')) old.remove();
  if (button.ariaExpanded === 'true') return void (button.ariaExpanded = 'false');

  button.ariaBusy = 'true';
  const details = await loadDetails(page).catch(() => undefined);
  button.ariaBusy = null;
  if (!details)
    return figure
      .querySelector('.sb-bar')
      ?.after(element('p', { class: 'sb-failure', role: 'alert' }, labels.loadFailed));

  button.ariaExpanded = 'true';
  const code = figure.querySelector('.sb-code code');
  const shown = [...figure.querySelectorAll<HTMLElement>('.sb-code :is(.line, [data-line])')];
  for (const [before, lines] of details.setUps[setUp] ?? []) {
    // Expressive Code may have dropped a line, or put it in a collapsed section.
    const next = shown
      .find(({ dataset }, index) => Number(dataset.line ?? index) >= before)
      ?.closest('code > *');
    for (const index of lines)
      code?.insertBefore(renderLine(details.lines[index] ?? [], details.hovers), next ?? null);
  }
}

function renderLine(tokens: SetUpToken[], hovers: PageHover[]): HTMLElement {
  const runs = tokens.map(([text, className = '', hover]) => {
    const run = element('span', { class: className }, text);
    if (hover !== undefined) {
      run.dataset.hover = '';
      setUpHovers.set(run, hovers[hover]);
    }
    return run;
  });
  const indent = tokens
    .map(([text]) => text)
    .join('')
    .search(/\S|$/);
  const line = element('span', { class: 'line sb-set-up' }, ...runs, '\n');
  line.style.setProperty('--indent', String(indent));
  return line;
}
