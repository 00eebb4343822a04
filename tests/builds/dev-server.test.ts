import assert from 'node:assert/strict';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { astroDev, copyOfSite, page } from '../support/astro.ts';
import { fence, writeFiles } from '../support/project.ts';

const lesson = (type) => ({
  'content/naming/seats.md': page(
    'Seats',
    `${fence('ts', 'import { row } from "./library";', 'const copy = row;', `//    ^? const copy: ${type}`)}\nAfter it.\n`,
  ),
});
const isClean = (html) => html.includes('class="sb-sample') && !html.includes('class="sb-problem');
const showsProblem = (html) =>
  /<\/figure>\s*<div class="sb-problem[^]*wrong-type at content\/naming\/seats\.md:8:7[^]*After it/.test(
    html,
  );

test('the dev server shows a problem at its sample, stays up, and clears it', async (t) => {
  const root = copyOfSite({
    'content/index.md': page('Home', ''),
    'library.ts': 'export let row = 1;',
    ...lesson('string'),
  });
  const { origin, waitFor, log } = await astroDev(root, t);
  // Astro can keep stale routes when a request is in flight as a page is saved, so pages are saved again now and then.
  async function after(files, holds) {
    writeFiles(root, files);
    const pages = Object.keys(files).filter((name) => name.endsWith('.md'));
    const timer = setInterval(() => pages.forEach((name) => appendFileSync(join(root, name), '\n')), 15_000);
    return waitFor('/naming/seats/', holds).finally(() => clearInterval(timer));
  }

  await after({}, showsProblem);
  const html = await after(lesson('number'), isClean);
  assert.equal(
    (await fetch(origin + /src="([^"]*page\.js)"/.exec(html)[1])).headers.get('content-type'),
    'text/javascript',
  );
  await after(lesson('boolean'), showsProblem);
  assert.match(log(), /expected: const copy: boolean/);
  await after({ 'content/naming/seats.md': page('Seats', '```ts\n1;\n') }, (text) =>
    text.includes('unclosed-fence'),
  );
  await after(
    { ...lesson('number'), 'content/naming/new.md': page('A new lesson', '') },
    (text) => isClean(text) && text.includes('A new lesson'),
  );
  await after({ 'library.ts': 'export let row = "";' }, showsProblem);
  await after({ 'content/extra/page.md': page('In a new folder', '') }, (text) =>
    text.includes('In a new folder'),
  );
});
