import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { buildSync } from 'esbuild';
import { factsOf } from '../../src/gate/checked-page.ts';
import { printedLines } from '../../src/verify/output.ts';
import { splitProgram } from '../../src/samples/program-parts.ts';
import { serveSite } from '../support/browser.ts';
import { checkBook } from '../support/gate.ts';
import { repository } from '../support/project.ts';

const site = await serveSite();
after(() => site.close());
const pages = (await checkBook()).filter(({ page }) => page.samples.length > 0);
const pathOf = ({ file }) => file.replace(/^content|(index)?\.mdx?$/g, '').replace(/\/?$/, '/');

/** Runs in the page: gives the site's own workers each sample of another page, as the editor would. */
async function compileAndRun(path) {
  const html = new DOMParser().parseFromString(await (await fetch(path)).text(), 'text/html');
  const script = html.querySelector('script[data-shapebook]');
  const start = (name) => new Worker(script.getAttribute('src').replace('page.js', name), { type: 'module' });
  const compiler = (window.compiler ??= window.Comlink.wrap(start('compiler.js')));
  const data = JSON.parse(script.dataset.shapebook);
  const results = [];
  for (const { program, language, run, options, types } of data.samples) {
    const code = [...program.before, ...program.editable, ...program.after].join('\n');
    const { errors, problems, modules } = await compiler.compile(
      { options: data.options[options], types },
      { code, language, run },
      false,
    );
    const printed = [];
    if (modules?.length) {
      const runner = start('runner.js');
      runner.postMessage(modules);
      await new Promise((resolve, reject) => {
        setTimeout(reject, 90_000, new Error(`A sample on ${path} never finished.`));
        runner.onmessage = ({ data }) => {
          if ('printed' in data || 'thrown' in data) printed.push(data.printed ?? `Uncaught ${data.thrown}`);
          if ('finished' in data || 'thrown' in data) resolve();
        };
      });
      runner.terminate();
    }
    results.push({ code, errors, problems, printed });
  }
  return { version: [await compiler.version(), data.compiler], results };
}

/** Runs in the page: whether an exercise of another page is solved by its starter, and by the answer. */
async function markStarterAnd({ marker, path, id, answer }) {
  const { markInBrowser } = await import(marker);
  const html = new DOMParser().parseFromString(await (await fetch(path)).text(), 'text/html');
  const data = JSON.parse(html.querySelector('script[data-shapebook]').dataset.shapebook);
  const sample = data.samples.find(({ exercise }) => exercise?.id === id);
  const program = { sample, project: { options: data.options[sample.options], types: sample.types } };
  const solves = async (text) => (await markInBrowser(program, text, sample.exercise.rubric)).isSolved;
  return [await solves(sample.program.editable.join('\n')), await solves(answer)];
}

const located = (code, errors) =>
  errors.map(({ start, length, code: number, text }) => [code.slice(start, start + length), number, text]);

describe('the browser agrees with the build', { concurrency: 2 }, () => {
  test('on the errors and the output of every sample', async () => {
    const page = await site.open('/');
    await page.addScriptTag({ path: join(repository, 'node_modules/comlink/dist/umd/comlink.js') });
    for (const checked of pages) {
      const { version, results } = await page.evaluate(compileAndRun, pathOf(checked));
      assert.equal(version[0], version[1]);
      assert.equal(results.length, checked.page.samples.length, checked.file);
      checked.page.samples.forEach((sample, index) => {
        // Checks have no program of their own. The next test runs them after each solution.
        if (sample.answerLines !== undefined) return;
        const facts = factsOf(checked)(sample);
        const { code, errors, problems, printed } = results[index];
        const place = `${checked.file}:${sample.line}`;
        assert.deepEqual(
          [problems, located(code, errors)],
          [[], located(sample.lines.map(({ text }) => text).join('\n'), facts.errors)],
          place,
        );
        const texts = (run) => printedLines(run).map(({ text }) => text);
        assert.deepEqual(texts({ printed }), texts(facts.run ?? { printed: [] }), place);
      });
    }
  });

  // Opening each exercise would start a compiler for each, so the editor's marker is given them all in one page.
  test('that every starter fails, and every solution passes', async () => {
    const page = await site.open('/');
    const marker = new URL(
      'marker.js',
      await page.locator('script[data-shapebook]').evaluate(({ src }) => src),
    ).href;
    const { outputFiles } = buildSync({
      entryPoints: [join(repository, 'src/client/editor/marking.ts')],
      bundle: true,
      format: 'esm',
      write: false,
    });
    await page.route(marker, (route) =>
      route.fulfill({ contentType: 'text/javascript', body: outputFiles[0].text }),
    );
    for (const checked of pages) {
      for (const { id, solution } of checked.page.exercises) {
        const answer = splitProgram(solution, factsOf(checked)(solution)).editable.join('\n');
        assert.deepEqual(
          await page.evaluate(markStarterAnd, { marker, path: pathOf(checked), id, answer }),
          [false, true],
          id,
        );
      }
    }
  });
});
