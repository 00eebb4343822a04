import { docsSchema, i18nSchema } from '@astrojs/starlight/schema';
import { glob } from 'astro/loaders';
import { z } from 'astro/zod';
import { defineCollection } from 'astro:content';

/** Otherwise every page's HTML is in one store, which the dev server writes and reads again after each save. */
const deferRender = true;

export const collections = {
  docs: defineCollection({
    loader: glob({ base: 'content', pattern: ['**/[^_]*.{md,mdx}', '!errors/**'], deferRender }),
    schema: docsSchema(),
  }),
  // The written part of each error page. The rest of it comes from the pins.
  errors: defineCollection({
    loader: glob({ base: 'content/errors', pattern: '*.md', deferRender }),
    schema: z.object({ title: z.string(), description: z.string() }),
  }),
  // No label is changed, but without an entry Astro warns after every save.
  i18n: defineCollection({ loader: () => [{ id: 'en' }], schema: i18nSchema() }),
};
