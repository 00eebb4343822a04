import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createTwoslasher } from 'twoslash';
import { toSlashes } from '../../src/compile/project/disk.ts';
import { factsOf } from '../../src/gate/gate.ts';
import { codeOf } from '../../src/samples/positions.ts';
import { checkBook } from '../support/gate.ts';
import { repository } from '../support/project.ts';

const root = toSlashes(repository);
const essentials = (nodes) =>
  JSON.parse(
    JSON.stringify(
      nodes.map(({ start, length, code, text, docs, tags }) => ({
        start,
        length,
        code,
        text: text.replaceAll(`${root}/`, ''),
        docs,
        tags,
      })),
    ),
  );

test('every sample in the book has the hovers and errors that stock twoslash gives it', async () => {
  const stock = createTwoslasher({
    vfsRoot: root,
    handbookOptions: { keepNotations: true, noErrorValidation: true },
  });
  const environments = stock.getCacheMap();
  let compared = 0;
  for (const checked of await checkBook()) {
    for (const sample of checked.page.samples) {
      const facts = factsOf(checked)(sample);
      // Under `@showEmit` stock twoslash returns neither, so it is asked about the source.
      const theirs = stock(codeOf(sample).replace('// @showEmit\n', '//  showEmit\n'), sample.language);
      const place = `${checked.file}:${sample.line}`;
      assert.deepEqual(essentials(facts.hovers), essentials(theirs.hovers), place);
      assert.deepEqual(essentials(facts.errors), essentials(theirs.errors), place);
      compared += theirs.hovers.length;
      // Stock twoslash keeps a whole standard library for each set of options. The first is the default set.
      if (environments.size > 3) environments.delete([...environments.keys()][1]);
    }
  }
  assert.ok(compared > 5000, `only ${compared} hovers were compared`);
});
