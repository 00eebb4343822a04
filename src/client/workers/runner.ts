import { inspect } from 'node-inspect-extracted';
import type { RunnableModule } from '../../compile/facts.ts';
import type { RunMessage } from '../../compile/run/recorder.ts';
import { createConsole } from './console.ts';
import { runModuleFunctions } from './module-loader.ts';

/** A worker has no event for running out of work, so a sample is done after this long without a timer. */
const IDLE_MS = 60;

const send: (message: RunMessage) => void = postMessage.bind(self);
const { setTimeout: later, setInterval: every, clearTimeout: cancel } = self;
const timers = new Set<unknown>();

const evaluateSource = self.eval;

/** Takes back the line that a module's function adds above its code. */
function stackOf({ stack = '' }: Error): string {
  return stack.replace(/(?<=sample:[^:\n]+:)\d+/g, (line) => String(Number(line) - 1));
}

function fail(error: unknown): void {
  send(
    error instanceof Error
      ? { thrown: `${error.name}: ${error.message}`, stack: stackOf(error) }
      : { thrown: inspect(error), stack: '' },
  );
}

Error.stackTraceLimit = 50;
Object.assign(
  console,
  createConsole((printed) => send({ printed, stack: stackOf(new Error()) })),
);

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
  runModuleFunctions(data, evaluateSource).then(() => {
    every(() => timers.size === 0 && send({ finished: true }), IDLE_MS);
  }, fail);
});
