/** Times a press of Edit on the built site, over a link of 1.6 Mbit/s with 150 ms of latency. Build first. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { findChromium } from './find-chromium.ts';
import { median } from './median.ts';

const BYTES_PER_MS = 200;
const LATENCY_MS = 150;
const CHUNK_BYTES = 8000;
const RUNS = 3;
const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

const executablePath = findChromium();
if (!executablePath) throw new Error('Chromium was not found. Install it, or set CHROMIUM to its path.');

const bodies = new Map<string, Buffer>();
/** When the link will have sent all that it has been given. The server throttles, since the browser's throttle can miss workers. */
let freeAt = 0;

const server = createServer(async (request, response) => {
  const file = join(
    'dist',
    new URL(request.url ?? '', 'http://localhost').pathname.replace(/\/$/, '/index.html'),
  );
  const body = bodies.get(file) ?? gzipSync(readFileSync(file));
  bodies.set(file, body);
  await sleep(LATENCY_MS);
  response.writeHead(200, {
    'content-encoding': 'gzip',
    'content-type': TYPES[extname(file)] ?? 'application/json',
  });
  for (let start = 0; start < body.length; start += CHUNK_BYTES) {
    const chunk = body.subarray(start, start + CHUNK_BYTES);
    freeAt = Math.max(freeAt, performance.now()) + chunk.length / BYTES_PER_MS;
    await sleep(Math.max(0, freeAt - performance.now()));
    response.write(chunk);
  }
  response.end();
}).listen(0, '127.0.0.1');
await once(server, 'listening');

const browser = await chromium.launch({
  executablePath,
  args: ['--disable-background-networking', '--disable-component-update'],
});
const [typing, checked]: [number[], number[]] = [[], []];
for (let run = 0; run < RUNS; run++) {
  const page = await browser.newPage();
  const { port } = server.address() as AddressInfo;
  await page.goto(`http://127.0.0.1:${port}/start/reading-samples/`, { waitUntil: 'networkidle' });
  const start = performance.now();
  await page.locator('[data-action=edit]').first().click();
  await page.waitForFunction(() => document.activeElement?.matches('.cm-content'));
  await page.keyboard.type('//');
  await page.locator('.cm-line', { hasText: /^\/\// }).first().waitFor();
  typing.push(performance.now() - start);
  await page.locator('.sb-errors > div').waitFor({ timeout: 90_000 });
  checked.push(performance.now() - start);
  await page.close();
}
await browser.close();
server.close();
for (const [name, times] of Object.entries({
  'first keys on screen': typing,
  "compiler's first answer": checked,
}))
  console.log(`${name}: median ${Math.round(median(times))} ms of ${times.map(Math.round).join(', ')}`);
