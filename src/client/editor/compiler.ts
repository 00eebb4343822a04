import { wrap, type Remote } from 'comlink';
import { defaultLimits } from '../../limits.ts';
import type { CompilerApi } from '../workers/compiler.ts';

interface Connection {
  worker: Worker;
  api: Remote<CompilerApi>;
  /** Rejects when the worker cannot be loaded, or has been given up on. */
  broken: Promise<never>;
  giveUp(reason: string): void;
}

/** One worker serves every editor on the page. */
let connection: Connection | undefined;

function connect(): Connection {
  const worker = new Worker(new URL('compiler.js', import.meta.url), { type: 'module' });
  let reject: (error: Error) => void;
  const broken = new Promise<never>((_, fail) => (reject = fail));
  const giveUp = (reason: string): void => {
    worker.terminate();
    if (connection?.worker === worker) connection = undefined;
    reject(new Error(reason));
  };
  worker.onerror = (): void => giveUp('the compiler did not load');
  return { worker, api: wrap<CompilerApi>(worker), broken, giveUp };
}

/** For downloads, which take as long as the reader's connection needs. */
export function awaitCompiler<Value>(call: (api: Remote<CompilerApi>) => Promise<Value>): Promise<Value> {
  connection ??= connect();
  return Promise.race([call(connection.api), connection.broken]);
}

/** For work on a reader's code. If that never finishes, the next call gets a new worker. */
export async function askCompiler<Value>(call: (api: Remote<CompilerApi>) => Promise<Value>): Promise<Value> {
  const { giveUp } = (connection ??= connect());
  const seconds = defaultLimits.compileSeconds;
  const timer = setTimeout(() => giveUp(`the compiler did not finish within ${seconds} s`), seconds * 1000);
  try {
    return await awaitCompiler(call);
  } finally {
    clearTimeout(timer);
  }
}
