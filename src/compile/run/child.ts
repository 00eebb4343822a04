import type { RunnableModule } from '../facts.ts';
import type { trackCalls } from './causes.ts';
import type { runModules } from './node-modules.ts';
import type { RunMessage } from './recorder.ts';
import type { createModuleTable, trackStackFrames } from './runtime.ts';

export interface RunRequest {
  modules: RunnableModule[];
  /** Traces output back through timers and promises. That slows them, so it is only for claims that need it. */
  tracesCauses: boolean;
}

/** The functions that are sent along with `childMain`. */
export interface ChildTools {
  createModuleTable: typeof createModuleTable;
  runModules: typeof runModules;
  trackCalls: typeof trackCalls;
  trackStackFrames: typeof trackStackFrames;
}

/**
 * The whole program of the process that runs a sample. It is passed as text, since that process
 * may read no file, so it can use only its arguments and globals.
 */
export function childMain(require: NodeJS.Require, tools: ChildTools): void {
  const host = process;
  const { readFileSync, writeSync } = require('node:fs') as typeof import('node:fs');
  const { Console } = require('node:console') as typeof import('node:console');
  const { Writable } = require('node:stream') as typeof import('node:stream');
  const { inspect } = require('node:util') as typeof import('node:util');
  const vm = require('node:vm') as typeof import('node:vm');
  const { builtinModules } = require('node:module') as typeof import('node:module');
  const { Socket, Server } = require('node:net') as typeof import('node:net');
  const { stringify, parse } = JSON;
  const exit = host.exit.bind(host);
  const { modules, tracesCauses } = parse(readFileSync(0, 'utf8')) as RunRequest;
  const withoutFrames = tools.trackStackFrames();
  const currentCalls = tools.trackCalls(
    tracesCauses ? (require('node:async_hooks') as typeof import('node:async_hooks')) : undefined,
  );

  function send(message: RunMessage): void {
    // Without a prototype, a `toJSON` that the sample adds to `Object.prototype` is not called.
    const json = stringify(Object.setPrototypeOf(message, null));
    // The reader takes these two characters for line ends.
    const bytes = Buffer.from(`${json.replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029')}\n`);
    for (let sent = 0; sent < bytes.length;) {
      try {
        sent += writeSync(1, bytes, sent);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') exit(1);
      }
    }
  }

  function fail(error: unknown): void {
    const isError = error instanceof Error;
    send({
      thrown: isError ? `${error.name}: ${error.message}` : inspect(error),
      stack: isError ? String(error.stack) : '',
    });
    exit(1);
  }

  Error.stackTraceLimit = 50;
  const output = new Writable({
    write(chunk: Buffer, _encoding, done): void {
      send({ printed: withoutFrames(chunk.toString().replace(/\n$/, '')), stack: currentCalls() });
      done();
    },
  });
  globalThis.console = new Console({ stdout: output, stderr: output, colorMode: false });
  host.on('uncaughtException', fail).on('unhandledRejection', fail);

  // Node's permission model covers files and processes. The network, and ways to reach it, are removed here.
  Socket.prototype.connect = Server.prototype.listen = (): never => {
    throw new Error('A sample cannot use the network.');
  };
  for (const name of [
    'getBuiltinModule',
    'binding',
    '_linkedBinding',
    'dlopen',
    'kill',
    '_kill',
    '_debugProcess',
    'execve',
  ]) {
    Reflect.deleteProperty(host, name);
  }
  const hostGlobals = [
    'require',
    'module',
    'exports',
    '__filename',
    '__dirname',
    'fetch',
    'WebSocket',
    'EventSource',
    'navigator',
    'localStorage',
  ];
  for (const name of [...builtinModules, ...hostGlobals]) {
    if (name !== 'console' && name !== 'crypto') Reflect.deleteProperty(globalThis, name);
  }
  Object.defineProperty(globalThis, 'crypto', {
    get: () => (require('node:crypto') as typeof import('node:crypto')).webcrypto,
  });

  send({ started: true });
  tools.runModules(vm, tools.createModuleTable, modules).then(() => send({ finished: true }), fail);
}
