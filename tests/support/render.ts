import { pathToFileURL } from 'node:url';
import { DomUtils, parseDocument } from 'htmlparser2';
import { markdownToHtml } from 'satteri';
import { factsOf } from '../../src/gate/checked-page.ts';
import { addTransforms } from '../../src/plugin/processors.ts';
import { createTransforms } from '../../src/plugin/transforms.ts';
import { ENGLISH } from '../../src/protocol/labels.ts';
import { renderDetails } from '../../src/render/details.ts';
import { CodeHighlighter } from '../../src/render/highlighter.ts';

export const highlighter = await CodeHighlighter.create();

export const textOf = (html) => DomUtils.textContent(parseDocument(html));

/** A checked page through the plugin's own passes, without Astro. `options` are those of the passes and of the context. */
export async function renderPage(checked, options = {}) {
  const facts = factsOf(checked);
  const context = {
    highlighter,
    compilers: ['6'],
    pageKey: 'a',
    scriptUrl: '/page.js',
    detailsName: 'details.json',
    labels: ENGLISH,
    hasEditor: true,
    unchecked: checked.unchecked,
    errorPages: '/errors/{code}',
    factsOf: facts,
    browserProject: (sample) => ({ options: facts(sample).options }),
    ...options,
  };
  const mdastPlugins = [];
  const passes = { pageAt: async () => checked, contextFor: () => context, langOf: () => 'en', render: true };
  addTransforms(
    { name: 'satteri', options: { mdastPlugins } },
    'test',
    createTransforms({ ...passes, ...options }),
  );
  const { html } = await markdownToHtml(checked.text, {
    mdastPlugins,
    features: { directive: true },
    fileURL: pathToFileURL(checked.file),
  });
  const script = DomUtils.findOne(({ name }) => name === 'script', parseDocument(html).children);
  return {
    html,
    data: script && JSON.parse(script.attribs['data-shapebook']),
    details: () => renderDetails(checked.page, facts, highlighter),
  };
}
