import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import sirv from 'sirv';
import { AXE_PATH, sendAxe } from './axe.ts';
import { launchChromium } from './chromium.ts';
import { repository } from './project.ts';

export const dist = join(repository, 'dist');

export function builtPages() {
  const files = readdirSync(dist, { recursive: true }).filter((name) => name.endsWith('.html'));
  return files.map((name) => `/${name.replaceAll('\\', '/').replace(/index\.html$/, '')}`).sort();
}

export function htmlOf(path) {
  return readFileSync(join(dist, path.replace(/\/$/, '/index.html')), 'utf8');
}

/** Sends a page as a slow link might, with pauses inside its first toolbars and tables. */
async function trickle(file, response) {
  const pieces = readFileSync(file, 'utf8').split(/(?<=<\/(?:button|th|td)>)/);
  response.setHeader('content-type', 'text/html; charset=utf-8');
  for (const piece of pieces.splice(0, 30)) {
    response.write(piece);
    await sleep(100);
  }
  response.end(pieces.join(''));
}

/** Serves a built site as any static host would. */
export async function serveFiles(directory = dist, base = '') {
  const files = sirv(directory, { dev: true });
  const server = createServer((request, response) => {
    if (request.url === AXE_PATH) return sendAxe(response);
    if (!request.url.startsWith(`${base}/`)) return response.writeHead(404).end();
    request.url = request.url.slice(base.length);
    const [path, query] = request.url.split('?');
    if (query === 'trickle') return trickle(join(directory, path, 'index.html'), response);
    files(request, response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { origin: `http://127.0.0.1:${server.address().port}`, server };
}

/** Serves a built site, and opens its pages in Chromium. Closing fails if a page threw or asked another origin. */
export async function serveSite(directory = dist, base = '') {
  const { origin, server } = await serveFiles(directory, base);
  const browser = await launchChromium();
  const faults = [];

  async function newPage(options = {}) {
    const context = await browser.newContext({
      baseURL: origin,
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options,
    });
    context.setDefaultTimeout(90_000);
    context.on('weberror', (error) => faults.push(`${error.page()?.url()}: ${error.error().message}`));
    context.on(
      'request',
      (request) => new URL(request.url()).origin !== origin && faults.push(`request to ${request.url()}`),
    );
    return context.newPage();
  }

  return {
    origin,
    newPage,
    async open(path, options) {
      const page = await newPage(options);
      await page.goto(base + path);
      return page;
    },
    /** A page that is left open takes time from the next test. */
    closePages: () => Promise.all(browser.contexts().map((context) => context.close())),
    async close() {
      await browser.close();
      server.close();
      assert.deepEqual(faults, []);
    },
  };
}

/** Opens a sample's editor, and waits for the compiler's first answer. */
export async function edit(figure) {
  await figure.locator('[data-action=edit]').click();
  await figure.locator('.sb-errors > div').waitFor();
}

export async function replaceText(figure, text) {
  await figure.locator('.cm-content').focus();
  await figure.page().keyboard.press('ControlOrMeta+a');
  await figure.page().keyboard.insertText(text);
}

/** The text in an editor, without the answers to its `^?` comments. */
export function textOf(figure) {
  return figure.locator('.cm-content').evaluate((content) => {
    const copy = content.cloneNode(true);
    for (const answer of copy.querySelectorAll('.sb-live-query, .cm-placeholder')) answer.remove();
    return [...copy.children].map((line) => line.textContent).join('\n');
  });
}

/** Presses Check or Run, and returns what the panel then says. */
export async function perform(figure, action) {
  await figure.getByRole('button', { name: action, exact: true }).click();
  await figure.locator('.sb-result', { hasNotText: 'Working…' }).locator('b').waitFor();
  return figure.locator('.sb-result').innerText();
}

/** The path of each page that search lists, best first. */
export async function search(page, term) {
  if (!(await page.locator('dialog[open]').count()))
    await page.getByRole('button', { name: 'Search' }).click();
  await page.getByRole('textbox', { name: 'Search' }).fill(term);
  await page.locator('dialog ol[aria-busy=false]').waitFor({ state: 'attached' });
  return page.locator('dialog li > a:first-child').evaluateAll((links) => links.map((it) => it.pathname));
}
