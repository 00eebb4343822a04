import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { serveFiles } from '../support/browser.ts';
import { launchFirefox } from '../support/firefox.ts';

const firefox = await launchFirefox();
const { origin, server } = await serveFiles();
const page = await firefox.newPage();
const faults = [];
page.setDefaultTimeout(90_000);
page.on('pageerror', ({ message }) => faults.push(message));
after(async () => {
  await firefox.close();
  server.close();
  assert.deepEqual(faults, []);
});
await page.setViewport({ width: 1280, height: 900 });
await page.goto(`${origin}/start/reading-samples/`);

/** Waits for an element that holds the text, and returns all of its text. */
async function shown(selector, text) {
  const find = (selector, text) =>
    [...document.querySelectorAll(selector)].find((it) => it.innerText.includes(text))?.innerText;
  return (await page.waitForFunction(find, { polling: 100 }, selector, text)).jsonValue();
}

const press = (scope, label) => page.locator(`${scope} button::-p-text(${label})`).click();

async function typeOver(scope, text) {
  await (await page.waitForSelector(`${scope} .cm-content`)).focus();
  await page.keyboard.down(process.platform === 'darwin' ? 'Meta' : 'Control');
  await page.keyboard.press('a');
  await page.keyboard.up(process.platform === 'darwin' ? 'Meta' : 'Control');
  await page.keyboard.type(text);
  await page.keyboard.press('Escape');
}

test('Firefox shows a hover, and edits with live types and errors', async () => {
  await page.hover('#sample-5 [data-hover]');
  assert.match(await shown('.sb-popup', 'first'), /const first: Parcel \| undefined/);
  await press('#sample-5', 'Edit');
  await typeOver('#sample-5', 'const grams = shelf[0].weight;\n//    ^?');
  assert.equal(await shown('#sample-5 .sb-live-query', 'grams'), 'const grams: number');
  assert.match(await shown('#sample-5 .sb-errors', 'TS2532'), /on line 1/);
});

test('Firefox runs a sample, and prints an error as Node does', async () => {
  await press('#sample-3', 'Edit');
  await typeOver('#sample-3', 'console.log({ a: [1] }, new Error("late"));');
  await press('#sample-3', 'Run');
  assert.match(await shown('#sample-3 .sb-result', 'Output'), /\n\{ a: \[ 1 \] \} Error: late$/);
});

test('Firefox marks an exercise, and shows the answer after a reload', async () => {
  const answer = 'interface Parcel { weight: number; note?: string }';
  await press('.sb-exercise', 'Solve');
  await press('.sb-exercise', 'Check');
  await shown('.sb-exercise .sb-result', 'Not solved yet');
  await typeOver('.sb-exercise', answer);
  await press('.sb-exercise', 'Check');
  await shown('.sb-exercise .sb-result', 'Solved');
  await page.reload();
  await page.waitForSelector('.sidebar-content .tick.solved');
  assert.equal(await shown('.sb-answer', 'Parcel'), answer);
});

test('Firefox searches', async () => {
  await page.locator('button[aria-label=Search]').click();
  await page.locator('dialog[open] input').fill('TS2532');
  await shown('dialog li', 'TS2532');
  assert.equal(await page.$eval('dialog li > a', (link) => link.pathname), '/errors/ts2532/');
});

test('Firefox explains code and a message in the playground', async () => {
  await page.goto(`${origin}/playground/`);
  await typeOver('[data-part=editor]', 'const port: number = "80";');
  assert.match(await shown('.sb-explained', 'What it means'), /^(Go to line 1\s*)?Error TS2322 on line 1/);
  await page.type('#message', "Object is possibly 'undefined'.");
  assert.match(await shown('[data-part=message] .sb-explained', 'What it means'), /^Error TS2532/);
});
