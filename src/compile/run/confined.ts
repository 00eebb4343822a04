import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { tmpdir } from 'node:os';
import type { Limits } from '../../limits.ts';
import { trackCalls } from './causes.ts';
import type { ChildTools } from './child.ts';
import { runModules } from './node-modules.ts';
import { createModuleTable, trackStackFrames } from './runtime.ts';

const TOOLS: ChildTools = { createModuleTable, runModules, trackCalls, trackStackFrames };

/** Starts a Node that may touch no file, so its program goes as text. docs/limits.md says what that does and does not guarantee. */
export function spawnConfined(
  main: (require: NodeJS.Require, tools: ChildTools) => void,
  limits: Limits,
): ChildProcessWithoutNullStreams {
  const flags = [
    process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission',
    '--experimental-vm-modules',
    '--disallow-code-generation-from-strings',
    `--max-old-space-size=${limits.runMegabytes}`,
    '--no-warnings',
    '--input-type=commonjs',
  ];
  const tools = Object.entries(TOOLS).map(([name, tool]) => `${name}: ${String(tool)}`);
  // Dates and numbers must print alike on every machine.
  return spawn(process.execPath, [...flags, '--eval', `(${String(main)})(require, {${tools.join()}})`], {
    cwd: tmpdir(),
    env: { TZ: 'UTC', LC_ALL: 'en_US.UTF-8' },
  });
}
