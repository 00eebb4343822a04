import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { astroBuild } from '../support/astro.ts';
import { edit, perform, search, serveSite } from '../support/browser.ts';
import { repository } from '../support/project.ts';

test('under a base path the links, search, error pages and editor work', async (t) => {
  // Astro moves files into its output folder, so that must be on the same disk.
  const output = join(repository, '.astro/base-path');
  t.after(() => rmSync(output, { recursive: true, force: true }));
  const settings = {
    SHAPEBOOK_BASE: '/book/',
    SHAPEBOOK_SITE: 'https://example.com',
    SHAPEBOOK_REPOSITORY: 'https://example.com/owner/book',
  };
  const build = astroBuild(repository, settings, '--outDir', output);
  assert.equal(build.status, 0, build.all);
  assert.match(
    readFileSync(join(output, 'llms.txt'), 'utf8'),
    /\(https:\/\/example\.com\/book\/naming\/object-types\.md\)/,
  );

  const site = await serveSite(output, '/book');
  t.after(() => site.close());
  const page = await site.newPage();
  const missing = [];
  page.context().on('response', (response) => response.status() >= 400 && missing.push(response.url()));
  await page.goto('/book/');
  await page.getByRole('link', { name: 'TS2430' }).click();
  await page.waitForURL('**/book/errors/ts2430/');
  assert.equal(
    await page.getByRole('link', { name: 'Edit page' }).getAttribute('href'),
    'https://example.com/owner/book/edit/main/content/errors/ts2430.md',
  );
  await page.locator('.error-list').getByRole('link', { name: 'When members conflict' }).click();
  await page.waitForURL('**/book/building/member-conflicts/#*');
  assert.equal(
    await page.getByRole('link', { name: 'Edit page' }).getAttribute('href'),
    'https://example.com/owner/book/edit/main/content/building/member-conflicts.md',
  );
  assert.equal((await search(page, '2741'))[0], '/book/errors/ts2741/');

  await page.goto('/book/start/reading-samples/');
  await edit(page.locator('#sample-3'));
  assert.match(await perform(page.locator('#sample-3'), 'Run'), /total: 1730/);
  assert.deepEqual(missing, []);
});
