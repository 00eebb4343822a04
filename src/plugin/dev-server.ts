import { messageOf } from '../problem.ts';
import { refreshAfterOverlap } from './dev/overlaps.ts';
import { restartOnChange } from './dev/restart.ts';
import { repeatMissedSaves } from './dev/saves.ts';
import type { DevServer } from './dev/types.ts';
import type { Session } from './session.ts';
import type { SiteAssets } from './site-assets.ts';

export { restartTrigger } from './dev/restart.ts';

/** Serves the assets from memory, and keeps pages true to their text and to the files that their samples import. */
export function serve(session: Session, server: DevServer, assets: SiteAssets): void {
  server.middlewares.use((request, response, next) => {
    const name = request.url?.split('?')[0]?.split(`/${assets.folder}`)[1];
    if (!name) return next();
    assets.read(name).then((text) => {
      if (text === undefined) return next();
      response
        .setHeader('content-type', name.endsWith('.js') ? 'text/javascript' : 'application/json')
        .end(text);
    }, next);
  });
  refreshAfterOverlap(server, session.gate.root);

  const closed = new AbortController();
  const report = (error: unknown): void => server.config.logger.error(messageOf(error));
  // Until it listens, Astro is still starting and would ignore what it is told.
  server.httpServer?.once('listening', () => {
    restartOnChange(session, server, closed.signal).catch(report);
    repeatMissedSaves(session, server, closed.signal).catch(report);
  });
  // The terminal gets the verdict at once, whether or not the page is open.
  for (const event of ['add', 'change'])
    server.watcher.on(event, (path: string) => void session.page(path).catch(report));
  server.httpServer?.once('close', () => {
    closed.abort();
    void session.gate.close();
  });
  void session.gate.warmUp();
}
