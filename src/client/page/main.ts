import type { PageData } from '../../protocol/page-data.ts';
import { enableCleanSelection } from './copy.ts';
import { enableHovers } from './hovers.ts';
import { enableSample } from './sample.ts';

// A page that imports other Markdown files has a set of data for each.
const pages = new Map(
  [...document.querySelectorAll<HTMLElement>('script[data-shapebook]')].map(({ dataset }) => [
    dataset.page,
    JSON.parse(dataset.shapebook ?? '') as PageData,
  ]),
);

function dataFor(node: Element): PageData | undefined {
  return pages.get(node.closest<HTMLElement>('.sb-sample')?.dataset.page);
}

for (const figure of document.querySelectorAll<HTMLElement>('.sb-sample')) {
  const page = dataFor(figure);
  if (page) enableSample(figure, page);
}
enableHovers((token) => dataFor(token)?.hovers[Number(token.dataset.hover)]);
enableCleanSelection();
