import type { RunnableModule } from '../facts.ts';
import type { ChildTools } from './child.ts';
import type { RunMessage } from './recorder.ts';

/**
 * The whole program of the process that rehearses samples, one for each line of its input. It answers with a
 * line of messages, or with `null` where only a process of the sample's own will do. It is passed as text.
 */
export function rehearsalMain(require: NodeJS.Require, tools: ChildTools): void {
  const vm = require('node:vm') as typeof import('node:vm');
  const { format } = require('node:util') as typeof import('node:util');
  const { createInterface } = require('node:readline') as typeof import('node:readline');
  const withoutFrames = tools.trackStackFrames();
  const currentCalls = tools.trackCalls(undefined);

  // A new context has the language's own globals. Of those, some start work or take memory that is not watched here.
  const inContext = new Set(vm.runInNewContext('Object.getOwnPropertyNames(globalThis)') as string[]);
  const { builtinModules } = require('node:module') as typeof import('node:module');
  const fromNode = Object.getOwnPropertyNames(globalThis).filter(
    (name) => !inContext.has(name) && (name === 'crypto' || !builtinModules.includes(name)),
  );
  const needsProcess = new RegExp(
    `(?<![\\w$]|[^.]\\.)(${fromNode.join('|')}|globalThis|Atomics|WebAssembly|FinalizationRegistry|\\w*ArrayBuffer|\\w+\\d\\w*Array)\\b|\\bimport\\s*\\(|\\bconsole\\b(?!\\.(log|info|warn|error)\\b)`,
  );
  // Made inside the context, so that a sample holds no object that outlives it.
  const setUp = new vm.Script(
    `(print) => { for (const name of ['log', 'info', 'warn', 'error']) console[name] = (...values) => void print(values); }`,
  );

  let isSound = true;
  process.on('unhandledRejection', () => (isSound = false));

  async function rehearse(modules: RunnableModule[]): Promise<RunMessage[] | null> {
    if (modules.some(({ format, code }) => format !== 'module' || needsProcess.test(code))) return null;
    const messages: RunMessage[] = [];
    const context = vm.createContext({}, { codeGeneration: { strings: false } });
    (setUp.runInContext(context) as (print: (values: unknown[]) => unknown) => void)((values) =>
      messages.push({ printed: withoutFrames(format(...values)), stack: currentCalls() }),
    );
    isSound = true;
    tools.runModules(vm, tools.createModuleTable, modules, context).then(
      () => messages.push({ finished: true }),
      () => undefined,
    );
    // Without timers, all that a sample does is over before the next turn of the event loop.
    await new Promise((resolve) => setImmediate(resolve));
    return isSound ? messages : null;
  }

  // Lines are encoded, since the reader takes more characters for line ends than JSON escapes.
  createInterface({ input: process.stdin }).on('line', (line) => {
    void rehearse(JSON.parse(decodeURIComponent(line)) as RunnableModule[]).then((answer) =>
      console.log(encodeURIComponent(JSON.stringify(answer))),
    );
  });
}
