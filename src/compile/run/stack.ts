import { SourceMap, type SourceMapPayload } from 'node:module';
import type { RunnableModule, SampleFile } from '../facts.ts';

/** Returns a function from a stack trace to the offsets in the sample of its frames, innermost first. */
export function createStackReader(
  modules: RunnableModule[],
  files: SampleFile[],
): (stack: string) => number[] {
  const maps = new Map(
    modules.map(({ name, sourceMap }) => [name, new SourceMap(JSON.parse(sourceMap) as SourceMapPayload)]),
  );
  return (stack) =>
    [...stack.matchAll(/sample:([^:\n]+):(\d+):(\d+)/g)].flatMap(([, name = '', line, column]) => {
      const file = files.find((it) => it.name === name);
      // The last frame is the loader's wrapper, on the line after the code.
      const isWrapper = Number(line) > (modules.find((it) => it.name === name)?.code.split('\n').length ?? 0);
      const entry = maps.get(name)?.findEntry(Number(line) - 1, Number(column) - 1);
      if (!file || isWrapper || !entry || !('originalLine' in entry)) return [];
      const before = file.text.split('\n').slice(0, entry.originalLine);
      return before.reduce((sum, text) => sum + text.length + 1, file.start + entry.originalColumn);
    });
}
