import { ENGLISH, type Labels } from '../protocol/labels.ts';

const overrides = document.querySelector<HTMLElement>('script[data-labels]')?.dataset.labels;

/** Our words, in the page's language. */
export const labels: Labels = { ...ENGLISH, ...(JSON.parse(overrides ?? '{}') as Partial<Labels>) };
