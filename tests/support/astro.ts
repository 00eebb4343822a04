import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  cpSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createProject, eventually, execute, repository, writeFiles } from './project.ts';

const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: '1', NO_COLOR: '1', NODE_TEST_CONTEXT: undefined };
const astroIn = (root) => join(root, 'node_modules/astro/bin/astro.mjs');

/** Hard links, since Astro cannot compile components that a symbolic link puts outside the project. Caches stay behind. */
function linkTree(from, to) {
  mkdirSync(to);
  for (const entry of readdirSync(from, { withFileTypes: true }).filter(
    ({ name }) => !name.startsWith('.'),
  )) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) linkTree(source, target);
    else if (statSync(source).dev === statSync(to).dev) linkSync(source, target);
    else copyFileSync(source, target);
  }
}

function copyOfSite() {
  const root = createProject();
  for (const name of ['src', 'public', 'astro.config.mjs', 'package.json', 'tsconfig.json', 'bench'])
    cpSync(join(repository, name), join(root, name), { recursive: true });
  linkTree(join(repository, 'node_modules'), join(root, 'node_modules'));
  return { root, kept: readdirSync(root) };
}

let site;

/** The real site, with these pages in place of the book. A file's tests take turns in one copy, which keeps its bundles. */
export function siteWith(files) {
  const { root, kept } = (site ??= copyOfSite());
  for (const name of [...readdirSync(root).filter((it) => !kept.includes(it)), 'node_modules/.astro'])
    rmSync(join(root, name), { recursive: true, force: true });
  const chapters = 'content/chapters.json';
  writeFiles(root, { [chapters]: readFileSync(join(repository, chapters)), ...files });
  return root;
}

export function astroBuild(root, settings = {}, ...args) {
  return execute(process.execPath, [astroIn(root), 'build', ...args], {
    cwd: root,
    env: { ...env, ...settings },
  });
}

export async function astroDev(root, t) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  probe.close();

  const server = spawn(
    process.execPath,
    [astroIn(root), 'dev', '--host', '127.0.0.1', '--port', String(port)],
    { cwd: root, env },
  );
  t.after(() => server.kill());
  let log = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (chunk) => (log += chunk));
  const origin = `http://127.0.0.1:${port}`;
  const waitFor = (path, holds) =>
    eventually(
      async () => {
        const html = await (await fetch(origin + path)).text();
        return holds(html) && html;
      },
      () => `${holds} at ${path}\n${log.slice(-3000)}`,
    );
  return { origin, waitFor, log: () => log };
}

export function page(title, body) {
  return `---\ntitle: ${title}\n---\n\n${body}`;
}
