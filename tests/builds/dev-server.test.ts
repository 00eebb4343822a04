import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { astroDev, siteWith, page } from '../support/astro.ts';
import { eventually, fence, writeFiles } from '../support/project.ts';

const claim = (type, from = './library') =>
  fence('ts', `import { row } from "${from}";`, 'const copy = row;', `//    ^? const copy: ${type}`);
const lesson = (type, from) => ({
  'content/naming/seats.md': page('Seats', `${claim(type, from)}\nAfter it.\n`),
});
const tsconfig = (strict) => ({
  'samples.json': `{ "files": [], "compilerOptions": { "strict": ${strict} } }`,
});
const isClean = (html) => html.includes('class="sb-sample') && !html.includes('class="sb-problem');
const showsProblem = (html) =>
  /<\/figure>\s*<div class="sb-problem[^]*wrong-type at content\/naming\/seats\.md:8:7[^]*After it/.test(
    html,
  );

test('the dev server follows each change after one save', async (t) => {
  const root = siteWith({
    'content/index.md': page('Home', ''),
    'library.ts': 'export let row = 1;',
    'shapebook.config.mjs': 'export default { tsconfig: "samples.json" };',
    'parts/part.mdx': claim('string'),
    ...tsconfig(true),
    ...lesson('string'),
  });
  const { origin, waitFor, log } = await astroDev(root, t);
  // Waiting keeps a request under way, which is when Astro is most likely to keep something stale.
  function after(files, holds, path = '/naming/seats/') {
    writeFiles(root, files);
    return waitFor(path, holds);
  }

  await t.test('a problem shows at its sample, and clears', async () => {
    await after({}, showsProblem);
    const html = await after(lesson('number'), isClean);
    const script = origin + /src="(\/_shapebook[^"]*page\.js)"/.exec(html)[1];
    assert.equal((await fetch(script)).headers.get('content-type'), 'text/javascript');
    const types = await fetch(new URL(/types-\w+\.json/.exec(html)[0], script));
    assert.match(await types.text(), /export declare let row: number;/);
    await after(lesson('boolean'), showsProblem);
    assert.match(log(), /expected: const copy: boolean/);
    await after({ 'content/naming/seats.md': page('Seats', '```ts\n1;\n') }, (text) =>
      text.includes('unclosed-fence'),
    );
  });

  await t.test('of two quick saves the second counts', async () => {
    for (const pause of [10, 30, 300]) {
      writeFiles(root, lesson('symbol'));
      await sleep(pause);
      const second = { 'content/naming/seats.md': page(`Saved after ${pause}`, claim('number')) };
      await after(second, (text) => isClean(text) && text.includes(`Saved after ${pause}`));
    }
  });

  await t.test('new pages join', async () => {
    const files = { ...lesson('number'), 'content/naming/new.md': page('A new lesson', '') };
    await after(files, (text) => isClean(text) && text.includes('A new lesson'));
    await after({ 'content/extra/page.md': page('In a new folder', '') }, (text) =>
      text.includes('In a new folder'),
    );
  });

  await t.test('a partial from outside the content is checked, as in a build', async () => {
    const host = page('Host', 'import Part from "../../parts/part.mdx";\n\n<Part />\n');
    const isWrong = (text) => text.includes('wrong-type at parts/part.mdx:4:7');
    await after({ 'content/naming/host.mdx': host }, isWrong, '/naming/host/');
    await after({ 'parts/part.mdx': claim('number') }, isClean, '/naming/host/');
  });

  await t.test('an import from a folder that is made later clears', async () => {
    await after(lesson('number | null', './made/later/rows'), (text) => text.includes('TS2307'));
    await after({ 'made/later/rows.ts': 'export declare const row: number | null;' }, isClean);
  });

  await t.test('a change to the tsconfig counts, also after a broken one', async () => {
    writeFiles(root, { 'samples.json': '{ "compilerOptions": ' });
    await eventually(() => log().includes('Continuing with previous valid configuration'), log);
    await after(tsconfig(false), showsProblem);
  });
});
