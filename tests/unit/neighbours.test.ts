import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { checkBook, useGate } from '../support/gate.ts';
import { createProject, fence } from '../support/project.ts';
import { renderPage } from '../support/render.ts';

const SAMPLES = Number(process.env.SHAPEBOOK_TEST_SAMPLES ?? 120);
const compilers = ['5.9', '7'];
const cache = createProject();
const [first, second, cached] = [cache, false, cache].map((it) =>
  useGate({ compilers, cache: it }, 'render'),
);

/** A fence with its claims emptied, so that its problems spell out what the compilers say. */
const toBare = ({ info, lines }) =>
  fence(
    `${info.language} twoslash`,
    ...lines
      .map(({ text }) => text.replace(/(\/\/\s*\^[?!]).*/, '$1'))
      .filter((text) => !/\/\/\s*(\^~|=>)/.test(text)),
  );

/** Each names one member of a union first, which a shared checker would remember. */
const TRAPS = [
  fence('ts', 'const state = "sent";'),
  fence('ts', 'declare const state: "draft" | "sent";', '//            ^?', 'const open: "open" = state;'),
  fence('ts', 'declare const state: "sent" | "draft";', '//            ^?', 'const open: "open" = state;'),
];

/** For each fence, its problems with lines counted from its own start. */
async function problemsOf({ check }, pages) {
  const results = new Map();
  const checkPage = async (fences) => {
    const { page, problems } = await check(fences.join(''));
    page.fences.forEach(({ line, lines }, index) =>
      results.set(
        fences[index],
        problems
          .map((it) => ({ ...it, line: it.line - line }))
          .filter((it) => it.line >= 0 && it.line <= lines.length),
      ),
    );
  };
  await Promise.all(pages.map(checkPage));
  return results;
}

test("the book's samples have the same problems and HTML when shuffled, regrouped or alone, cold or cached", async () => {
  const standalone = (await checkBook()).flatMap(({ page }) =>
    page.fences.filter(
      ({ line, info, lines }) =>
        page.samples.some((it) => it.line === line) &&
        !info.role &&
        !lines.some(({ text }) => text.includes('@include')),
    ),
  );
  const shuffle = (list, seed) =>
    fc.sample(fc.shuffledSubarray(list, { minLength: list.length }), { seed, numRuns: 1 })[0];
  const fences = [...TRAPS, ...shuffle([...new Set(standalone.map(toBare))], 1).slice(0, SAMPLES)];
  const inPages = (list, size) =>
    Array.from({ length: Math.ceil(list.length / size) }, (_, n) => list.slice(n * size, (n + 1) * size));

  const expected = await problemsOf(first, inPages(fences, 40));
  assert.ok([...expected.values()].flat().length > fences.length / 2);
  assert.deepEqual(await problemsOf(second, inPages(shuffle(fences.toReversed(), 2), 7)), expected);
  assert.deepEqual(await problemsOf(cached, inPages(fences, 1)), expected);

  for (const text of fences) {
    const [cold, fromCache] = await Promise.all(
      [second, cached].map(async ({ check, gate }) =>
        renderPage(await check(text), { compilers: gate.compilers }),
      ),
    );
    assert.deepEqual([cold.html, cold.details()], [fromCache.html, fromCache.details()], text);
  }
  // With no neighbour in the compilers' programs, nor before it in a worker.
  for (const text of TRAPS.slice(1)) {
    const alone = useGate({ compilers });
    assert.deepEqual((await problemsOf(alone, [[text]])).get(text), expected.get(text));
    await alone.gate.close();
  }
});
