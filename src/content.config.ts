import { docsSchema } from '@astrojs/starlight/schema';
import { glob } from 'astro/loaders';
import { z } from 'astro/zod';
import { defineCollection } from 'astro:content';

export const collections = {
  docs: defineCollection({
    loader: glob({ base: 'content', pattern: ['**/[^_]*.{md,mdx}', '!errors/**'] }),
    schema: docsSchema(),
  }),
  // The written part of each error page. The rest of it comes from the pins.
  errors: defineCollection({
    loader: glob({ base: 'content/errors', pattern: '*.md' }),
    schema: z.object({ title: z.string(), description: z.string() }),
  }),
};
