import { docsSchema, i18nSchema } from '@astrojs/starlight/schema';
import { glob } from 'astro/loaders';
import { z } from 'astro/zod';
import { defineCollection } from 'astro:content';
import { isBuilding, withFacts } from './plugin/loader.ts';

/** A build keeps every page's HTML in one store, for the next build. The dev server would rewrite it after each save. */
const deferRender = !isBuilding();

export const collections = {
  docs: defineCollection({
    loader: withFacts(glob({ base: 'content', pattern: ['**/[^_]*.{md,mdx}', '!errors/**'], deferRender })),
    schema: docsSchema(),
  }),
  // The written part of each error page. The rest of it comes from the pins.
  errors: defineCollection({
    loader: withFacts(glob({ base: 'content/errors', pattern: '*.md', deferRender })),
    schema: z.object({ title: z.string(), description: z.string() }),
  }),
  // No label is changed, but without an entry Astro warns after every save.
  i18n: defineCollection({ loader: () => [{ id: 'en' }], schema: i18nSchema() }),
};
