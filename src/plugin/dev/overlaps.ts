import { statSync } from 'node:fs';
import { toSlashes } from '../../compile/project/disk.ts';
import { isMarkdown } from '../../gate/files.ts';
import type { DevServer } from './types.ts';

/** Astro's module for the content of all collections. */
const STORE_MODULE = '\0astro:data-layer-content';
/** Astro goes on rendering for a browser that has left, and does not say when it is done. */
const ABANDONED_MS = 2000;

/**
 * On a change, Astro drops its routes and modules. A request that is under way then puts back those that it
 * made from the old content, and they stay until the next change. So they are dropped again once it has ended.
 */
export function refreshAfterOverlap(server: DevServer, root: string): void {
  const contentFiles = ['data-store.json', 'content-modules.mjs'].map((name) => `${root}/.astro/${name}`);
  const stamp = (): string =>
    contentFiles.map((it) => statSync(it, { throwIfNoEntry: false })?.ctimeMs).join();
  const overlapped = new Set<string>();
  let underWay = 0;

  for (const event of ['add', 'change', 'unlink'])
    server.watcher.on(event, (path: string) => {
      if (underWay > 0 && (isMarkdown(path) || contentFiles.includes(toSlashes(path))))
        overlapped.add(toSlashes(path));
    });

  server.middlewares.use((request, response, next) => {
    if (request.headers.accept === 'text/event-stream') return next();
    const before = stamp();
    function end(): void {
      // The watcher may be late with the news, or miss it.
      if (stamp() !== before) for (const path of contentFiles) overlapped.add(path);
      if (--underWay > 0 || overlapped.size === 0) return;
      dropContent(server, [...overlapped]);
      overlapped.clear();
    }
    underWay++;
    response.once('close', () => (response.writableEnded ? end() : setTimeout(end, ABANDONED_MS).unref()));
    next();
  });
}

function dropContent({ environments }: DevServer, files: string[]): void {
  for (const { moduleGraph, hot, config } of Object.values(environments)) {
    if (config.consumer !== 'server') continue;
    for (const file of files) moduleGraph.onFileChange(file);
    const store = moduleGraph.getModuleById(STORE_MODULE);
    if (store) moduleGraph.invalidateModule(store);
    hot.send('astro:content-changed', {});
  }
  environments.client.hot.send({ type: 'full-reload', path: '*' });
}
