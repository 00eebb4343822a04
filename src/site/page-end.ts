import type { StarlightUserConfig } from '@astrojs/starlight/types';

/** The id of the last element in a page's content. */
export const PAGE_END = '_end';

/** Holds the first paint until that element is parsed. Painted half-parsed, toolbars and tables move as the rest arrives. */
export const waitForPageEnd: NonNullable<StarlightUserConfig['head']>[number] = {
  tag: 'link',
  attrs: { rel: 'expect', href: `#${PAGE_END}`, blocking: 'render' },
};
