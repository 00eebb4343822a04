import module from 'node:module';
import { setFlagsFromString } from 'node:v8';

/** The workers use every core, so costly optimising and parallel collection only take time from them. */
const V8_FLAGS =
  '--invocation-count-for-maglev=1500 --no-maglev-inlining --no-turbofan --no-parallel-scavenge';

/** Settings for a process that is ours alone. The API and the plugin leave their host's as they are. */
export function tuneRuntime(nodeMajor: number): void {
  // V8's flags change between releases, and these are measured on one.
  if (nodeMajor === 24) setFlagsFromString(V8_FLAGS);
  // Node's cache of bytecode, which `tsc` uses too. It holds no results. Workers find it through the environment.
  const directory = module.enableCompileCache?.().directory;
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
}
