import type { Loader } from 'astro/loaders';

/** Astro loads the content configuration apart from the plugin, so the two can meet only on the global object. */
const KEYS = Symbol.for('shapebook.render-keys');
const shared = globalThis as { [KEYS]?: (text: string) => string };

/** The plugin's side: during a build, `keyOf` says what the page with this text depends on besides it. */
export function offerKeys(keyOf: ((text: string) => string) | undefined): void {
  shared[KEYS] = keyOf;
}

export function isBuilding(): boolean {
  return shared[KEYS] !== undefined;
}

/** Makes a loader of Markdown render a page again when the compiler's facts about it change, as well as its text. */
export function withFacts(loader: Loader): Loader {
  return {
    ...loader,
    load: (context) =>
      loader.load({
        ...context,
        generateDigest: (data) =>
          context.generateDigest(typeof data === 'string' ? data + (shared[KEYS]?.(data) ?? '') : data),
      }),
  };
}
