import { after } from 'node:test';
import { checkPaths } from '../../src/gate/check.ts';
import { Gate } from '../../src/gate/gate.ts';
import { repository } from './project.ts';

/** A gate without a cache, closed when the file's tests end. */
export function useGate(options = {}, purpose = 'check') {
  const gate = new Gate({ root: repository, cache: false, ...options }, purpose);
  after(() => gate.close());
  const check = (text, name = 'page.md') => gate.checkText(`${gate.root}/${name}`, text);
  return { gate, check, problems: async (text, name) => brief((await check(text, name)).problems) };
}

/** Problems as "line kind". */
export function brief(problems) {
  return problems.map(({ line, kind }) => `${line} ${kind}`);
}

/** The site's own pages, through the project's cache. */
export async function checkBook(purpose = 'check') {
  const gate = new Gate({ root: repository }, purpose);
  return checkPaths(gate, { paths: ['content'] }).finally(() => gate.close());
}
