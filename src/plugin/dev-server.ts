import type { HookParameters } from 'astro';
import { ChangeDetector } from '../compile/project/changes.ts';
import { waitForChange } from '../gate/watch.ts';
import { messageOf } from '../problem.ts';
import type { listAssets } from './assets.ts';
import type { Session } from './session.ts';

type DevServer = HookParameters<'astro:server:setup'>['server'];

/** Astro restarts when told that a file which it watches has changed. This one need not exist. */
export function restartTrigger({ gate }: Session): string {
  return `${gate.root}/.astro/shapebook-restart`;
}

/** Serves the assets from memory, and keeps pages true to the files that their samples import. */
export function serve(
  session: Session,
  server: DevServer,
  assetFolder: string,
  assetsOf: typeof listAssets,
): void {
  const made = new Map<string, string | Promise<string>>();
  server.middlewares.use((request, response, next) => {
    const name = request.url?.split('?')[0]?.split(`/${assetFolder}`)[1];
    const make = name && assetsOf(session.pages, session.gate.root).get(name);
    if (!name || !make) return next();
    if (!made.has(name)) made.set(name, make());
    Promise.resolve(made.get(name)).then((text) => {
      response
        .setHeader('content-type', name.endsWith('.js') ? 'text/javascript' : 'application/json')
        .end(text);
    }, next);
  });

  // Astro renders a page again only when its own text changes, or the configuration does. A restart renews that.
  const closed = new AbortController();
  const detector = new ChangeDetector();
  void waitForChange(() => detector.hasChanged(session.gate.observations), closed.signal).then(
    () => closed.signal.aborted || server.watcher.emit('change', restartTrigger(session)),
  );
  // The terminal gets the verdict at once, whether or not the page is open.
  for (const event of ['add', 'change']) {
    server.watcher.on(event, (path: string) => {
      session.page(path).catch((error: unknown) => server.config.logger.error(messageOf(error)));
    });
  }
  server.httpServer?.once('close', () => {
    closed.abort();
    void session.gate.close();
  });
  // A fault here shows up again, with its page, at the first real check.
  session.gate.warmUp().catch(() => undefined);
}
