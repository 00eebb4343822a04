import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { axeViolations, edit, perform, replaceText, serveSite } from '../support/browser.ts';

const site = await serveSite();
after(() => site.close());
const GUIDE = '/start/reading-samples/';
const KEY = `shapebook:exercise:${GUIDE}#let-a-parcel-have-a-note`;
const ANSWER = 'interface Parcel { weight: number; note?: string }';
const starterOf = (page) => page.locator('.sb-exercise > .sb-sample').first();
const textOf = async (figure) => (await figure.locator('.cm-line').allTextContents()).join('\n');

test('the editor has live errors, hovers and completions, with the hidden lines and options, and resets', async () => {
  const page = await site.open(GUIDE);
  const figure = page.locator('#sample-5');
  await edit(figure);
  assert.equal(await figure.locator('.sb-errors').innerText(), 'No errors.');

  await replaceText(figure, 'shelf[0].weight;');
  await figure.getByText("Error TS2532 on line 1 Object is possibly 'undefined'.").waitFor();
  assert.equal((await figure.locator('.cm-lintRange-error').allTextContents()).join(''), 'shelf[0]');

  await replaceText(figure, 'shelf[0]?');
  await page.keyboard.type('.w');
  await figure.getByRole('option', { name: /^weight/ }).waitFor();
  assert.deepEqual(await axeViolations(page), []);
  await page.keyboard.press('Enter');
  await figure.locator('.sb-cursor-type', { hasText: '(property) Parcel.weight: number' }).waitFor();

  await figure.getByRole('button', { name: 'Reset' }).click();
  assert.equal(await textOf(figure), 'const first = shelf[0];');
  await figure.locator('.cm-line').hover({ position: { x: 75, y: 10 } });
  assert.equal(await figure.locator('.sb-hover').innerText(), 'const first: Parcel | undefined');

  await figure.getByRole('button', { name: 'Close' }).click();
  assert.ok(await figure.locator('.sb-query').isVisible());
});

for (const [width, colorScheme] of [
  [360, 'dark'],
  [360, 'light'],
  [1280, 'dark'],
  [1280, 'light'],
]) {
  test(`an open editor fits and is accessible at ${width} px, ${colorScheme}`, async () => {
    const page = await site.open(GUIDE, { viewport: { width, height: 740 }, colorScheme });
    await edit(starterOf(page));
    assert.match(await perform(starterOf(page), 'Check'), /^Not solved yet/);
    assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= width);
    assert.deepEqual(await axeViolations(page), []);
    await page.context().close();
  });
}

test('a sample runs, prints as Node does, and cannot freeze the page', async () => {
  const page = await site.open(GUIDE);
  const figure = page.locator('#sample-3');
  await edit(figure);
  const run = async (code) => (await replaceText(figure, code), perform(figure, 'Run'));
  assert.match(await perform(figure, 'Run'), /\n\{ parcels: 3, total: 1730 \}$/);
  assert.match(await run('console.log("before"); for (;;);'), /before\nStopped: still running after 5 s\.$/);
  assert.match(await run('for (;;) console.log("");'), /Stopped: more than/);
  assert.match(await run('setTimeout(() => { throw new Error("late") }, 200);'), /Uncaught Error: late$/);
  assert.match(
    await run('console.log(new Map([["<b>", typeof fetch]]));'),
    /Map\(1\) \{ '<b>' => 'undefined' \}$/,
  );
});

test('an exercise is solved by keyboard alone, and the draft and the result survive a reload', async () => {
  const page = await site.open(GUIDE);
  const figure = starterOf(page);
  await figure.getByRole('button', { name: 'Solve' }).focus();
  await page.keyboard.press('Enter');
  await figure.locator('.cm-content:focus').waitFor();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(ANSWER);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await figure.getByText('Solved: every check passes.').waitFor();
  assert.deepEqual(JSON.parse(await page.evaluate((key) => localStorage.getItem(key), KEY)), {
    version: 1,
    draft: ANSWER,
    solved: true,
  });

  await page.reload();
  assert.equal(await figure.locator('.sb-title').innerText(), 'Solved');
  await edit(figure);
  assert.equal(await textOf(figure), ANSWER);
});

test('lazy and wrong answers are refused, with the reason', async () => {
  const figure = starterOf(await site.open(GUIDE));
  await edit(figure);
  const answers = {
    'interface Parcel { weight: number; note?: any }': /may not use `any`/,
    [`${ANSWER}\nconst gift = {} as Parcel;`]: /may not use a type assertion/,
    [`// @noErrors\n${ANSWER}`]: /may not change the compiler settings/,
    'interface Parcel { weight: number }': /This check should compile:\n {2}const noted/,
    'interface Parcel { weight: number; note?: unknown }':
      /should be refused, but it compiles:\n {2}const numbered/,
    [`${ANSWER} /*`]: /'\*\/' expected/,
  };
  for (const [answer, reason] of Object.entries(answers)) {
    await replaceText(figure, answer);
    const result = await perform(figure, 'Check');
    assert.match(result, /^Not solved yet/);
    assert.match(result, reason);
  }
});

const storages = {
  'holds version 1': [{ stored: '{"version":1,"draft":"// mine","solved":false}' }, /^\/\/ mine$/],
  'is corrupt': [{ stored: '{"version":1,"dra' }, /^interface Parcel/],
  'holds the wrong types': [{ stored: '{"version":1,"draft":7,"solved":"no"}' }, /^interface Parcel/],
  'is from a later release': [{ stored: '{"version":2,"drafts":["x"]}', isKept: true }, /^interface Parcel/],
  'is blocked': [{}, /^interface Parcel/],
};
for (const [name, [{ stored, isKept }, start]] of Object.entries(storages)) {
  test(`an exercise works when storage ${name}`, async () => {
    const page = await site.newPage();
    await page.addInitScript(
      ([key, value]) => {
        if (value) return localStorage.setItem(key, value);
        const { getItem, setItem } = Storage.prototype;
        const refuseOurs = (method) =>
          function (name, ...rest) {
            if (name.startsWith('shapebook:')) throw new DOMException('Blocked', 'SecurityError');
            return method.call(this, name, ...rest);
          };
        Object.assign(Storage.prototype, { getItem: refuseOurs(getItem), setItem: refuseOurs(setItem) });
      },
      [KEY, stored],
    );
    await page.goto(GUIDE);
    const figure = starterOf(page);
    await edit(figure);
    assert.match(await textOf(figure), start);
    await replaceText(figure, ANSWER);
    assert.match(await perform(figure, 'Check'), /^Solved/);
    assert.equal(await figure.getByText('not keeping your draft').count(), isKept || !stored ? 1 : 0);
    if (isKept) assert.equal(await page.evaluate((key) => localStorage.getItem(key), KEY), stored);
    await page.context().close();
  });
}

for (const asset of ['editor.js', 'compiler.js', 'library.json']) {
  test(`loading shows progress, says so when ${asset} fails, and can be tried again`, async () => {
    const page = await site.open(GUIDE);
    const figure = page.locator('#sample-1');
    const held = Promise.withResolvers();
    await page.context().route(`**/${asset}`, held.resolve, { times: 1 });
    // Unlike the route, this wait ends when the request never comes.
    await Promise.all([
      page.context().waitForEvent('request', (request) => request.url().endsWith(asset)),
      figure.getByRole('button', { name: 'Edit' }).click(),
    ]);
    const route = await held.promise;
    assert.ok(await figure.getByRole('progressbar').isVisible());
    await route.abort();
    assert.match(await figure.getByRole('alert').innerText(), /^The editor could not be loaded/);
    assert.ok(await figure.locator('.sb-code').isVisible());
    await edit(figure);
    assert.equal(await figure.getByRole('alert').count(), 0);
    await page.context().close();
  });
}
