import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { describeBrokenLink, findBrokenLinks } from '../../src/site/links.ts';
import { processTerm } from '../../src/site/search-term.ts';
import { readDeployment } from '../../src/site/deployment.ts';
import { createProject } from '../support/project.ts';

test('a link is broken when its page, its anchor or the base path is missing', () => {
  const good = [
    '/book/',
    '/book/b/#é',
    '../b/',
    '#top',
    '/book/file.txt',
    'https://example.com/x',
    'mailto:a@example.com',
  ];
  const bad = ['/book/c/', '/book/b/#nope', '#nope', '/b/', '/book/none.txt'];
  const root = createProject({
    'dist/index.html': '',
    'dist/file.txt': '',
    'dist/b/index.html': '<h2 id="é">',
    'dist/a/index.html': `<p id="top">${[...good, ...bad].map((href) => `<a href="${href}">`).join('')}`,
    'content/a.md': 'Text\n[c](/c/)',
  });
  const broken = findBrokenLinks(join(root, 'dist'), '/book/');
  assert.deepEqual(
    broken.map(({ href }) => href),
    bad,
  );
  assert.match(
    describeBrokenLink(broken[0], join(root, 'content'), '/book/'),
    /a\.md:2 links to \/c\/, but there is no such page\.$/,
  );
});

test('a pasted error is cut down to what the book can match', () => {
  const terms = {
    '2430': 'TS2430',
    "a.ts(3,11): error TS2430: Interface 'A' incorrectly extends interface 'B'.": 'TS2430',
    "Cannot find name 'x'. ts(2304)": 'TS2304',
    "Interface 'A' incorrectly extends interface 'B<\"it's\">'. Types of property 'a' are incompatible.":
      'Interface incorrectly extends interface .',
    "keys you don't know": "keys you don't know",
    'index signature': 'index signature',
  };
  for (const [term, expected] of Object.entries(terms))
    assert.equal(processTerm(term).replace(/\s+/g, ' '), expected);
});

test('settings have no invented defaults, and a wrong one is named', () => {
  assert.deepEqual(readDeployment({}), { site: undefined, base: undefined, editUrl: undefined });
  assert.equal(
    readDeployment({ SHAPEBOOK_REPOSITORY: 'https://example.com/a/b.git' }).editUrl,
    'https://example.com/a/b/edit/main/',
  );
  assert.throws(
    () => readDeployment({ SHAPEBOOK_SITE: 'example.com' }),
    /SHAPEBOOK_SITE must be a whole address/,
  );
});
