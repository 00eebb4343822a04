import { format, inspect } from 'node-inspect-extracted';
import type { RunnableModule } from '../../compile/facts.ts';
import { loadModules, type ModuleBody } from '../../compile/run/load-modules.ts';

export type RunnerMessage = { started: true } | { printed: string } | { thrown: string } | { finished: true };

/** A worker has no event for running out of work, so a sample is done after this long without a timer. */
const IDLE_MS = 60;

const send: (message: RunnerMessage) => void = postMessage.bind(self);
const { setTimeout: later, setInterval: every, clearTimeout: cancel } = self;
const timers = new Set<unknown>();

function fail(error: unknown): void {
  send({ thrown: error instanceof Error ? `${error.name}: ${error.message}` : inspect(error) });
}

let indent = '';
const print = (...values: unknown[]): void => send({ printed: format(...values).replace(/^/gm, indent) });
Object.assign(console, {
  ...Object.fromEntries(
    ['log', 'info', 'warn', 'error', 'debug', 'dir', 'table'].map((name) => [name, print]),
  ),
  group(...values: unknown[]): void {
    if (values.length > 0) print(...values);
    indent += '  ';
  },
  groupEnd: (): void => void (indent = indent.slice(2)),
});

const forget = (id: number): void => {
  timers.delete(id);
  cancel(id);
};
Object.assign(self, {
  setTimeout(callback: (...values: unknown[]) => void, delay?: number, ...values: unknown[]): unknown {
    const id = later(() => {
      timers.delete(id);
      callback(...values);
    }, delay);
    timers.add(id);
    return id;
  },
  setInterval(callback: (...values: unknown[]) => void, delay?: number, ...values: unknown[]): unknown {
    const id = every(callback, delay, ...values);
    timers.add(id);
    return id;
  },
  clearTimeout: forget,
  clearInterval: forget,
});

// As in the build, a sample has no network and no storage.
for (const name of [
  'fetch',
  'XMLHttpRequest',
  'WebSocket',
  'EventSource',
  'Worker',
  'indexedDB',
  'caches',
  'postMessage',
]) {
  Object.defineProperty(self, name, { value: undefined });
}

addEventListener('error', (event) => {
  event.preventDefault();
  fail(event.error);
});
addEventListener('unhandledrejection', ({ reason }) => fail(reason));
addEventListener('message', ({ data }: MessageEvent<RunnableModule[]>) => {
  send({ started: true });
  loadModules(data, (source) => new Function(`return ${source}`)() as ModuleBody).then(() => {
    every(() => timers.size === 0 && send({ finished: true }), IDLE_MS);
  }, fail);
});
