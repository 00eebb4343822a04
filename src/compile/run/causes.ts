import type * as asyncHooks from 'node:async_hooks';

/**
 * Returns a function that names the sample's calls which led to this moment. With `hooks`, that includes the
 * calls which set up the running timer or promise callback. It is sent as text, so it uses nothing outside itself.
 */
export function trackCalls(hooks: typeof asyncHooks | undefined): () => string {
  type Call = { place: string; within: string };
  const causes = new WeakMap<object, Call[]>();

  function currentCalls(): Call[] {
    const { prepareStackTrace, stackTraceLimit } = Error;
    Object.assign(Error, {
      stackTraceLimit: Infinity,
      prepareStackTrace: (_: Error, sites: NodeJS.CallSite[]) => sites,
    });
    const sites = new Error().stack as unknown as NodeJS.CallSite[];
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
    const calls = sites
      .filter((site) => site.getFileName()?.startsWith('sample:'))
      .map((site) => ({
        place: `${site.getFileName()}:${site.getLineNumber()}:${site.getColumnNumber()}`,
        within: [
          site.getFileName(),
          site.getEnclosingLineNumber(),
          site.getEnclosingColumnNumber(),
          site.getFunctionName(),
        ].join(),
      }));
    // A function that has moved on past an `await` is no longer at the call that it waited for.
    const earlier = (hooks && causes.get(hooks.executionAsyncResource())) ?? [];
    return [...calls, ...earlier.filter(({ within }) => !calls.some((it) => it.within === within))];
  }

  hooks
    ?.createHook({ init: (_id, _type, _trigger, resource) => void causes.set(resource, currentCalls()) })
    .enable();
  return () => [...new Set(currentCalls().map(({ place }) => place))].join('\n');
}
