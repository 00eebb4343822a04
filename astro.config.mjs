// @ts-check
import starlight from '@astrojs/starlight';
import { defineConfig } from 'astro/config';
import shapebook from './src/plugin/index.ts';
import { book } from './src/site/integration.ts';
import { waitForPageEnd } from './src/site/page-end.ts';
import { readDeployment } from './src/site/deployment.ts';
import { buildSidebar } from './src/site/sidebar.ts';

const { site, base, editUrl } = readDeployment(process.env);

export default defineConfig({
  site,
  base,
  integrations: [
    starlight({
      title: 'Shapebook',
      description: 'TypeScript object types, with every sample checked by the compiler.',
      logo: { src: './public/favicon.svg' },
      customCss: [
        './src/site/theme.css',
        './src/site/home.css',
        './src/site/figures.css',
        './src/site/progress/progress.css',
        './src/site/search/search.css',
      ],
      head: [waitForPageEnd],
      components: {
        Footer: './src/site/overrides/Footer.astro',
        Hero: './src/site/overrides/Hero.astro',
        Search: './src/site/overrides/Search.astro',
        Sidebar: './src/site/overrides/Sidebar.astro',
      },
      routeMiddleware: './src/site/route-data.ts',
      // The book has an index of its own, in src/site/search/.
      pagefind: false,
      editLink: { baseUrl: editUrl },
      sidebar: buildSidebar('content'),
      markdown: { processedDirs: ['./content'] },
      expressiveCode: false,
      // content/404.md has the same route.
      disable404Route: true,
      plugins: [
        shapebook({
          compilers: ['5.9', '7'],
          content: ['content'],
          errorPages: '/errors/ts{code}/',
          playground: '/playground/',
          frameAllFences: true,
          incremental: true,
        }),
      ],
    }),
    book({ content: 'content', editUrl }),
  ],
});
