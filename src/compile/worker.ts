import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { InstalledCompiler } from './compilers.ts';
import { Disk, readSource, type Observation } from './disk.ts';
import { compileSample, type Workspace } from './engine/compile-sample.ts';
import { compileSlim } from './engine/compile-slim.ts';
import type { ProjectFiles, Toolchain, TypeScript } from './engine/environment.ts';
import { secondOpinion, type OpinionRequest } from './engine/second-opinion.ts';
import { createSlimLibrary, type SlimLibrary } from './engine/slim-library.ts';
import type { CompileRequest, Facts, SecondOpinion } from './facts.ts';
import { readProjectOptions } from './tsconfig.ts';

export interface TaskContext {
  compiler: InstalledCompiler;
  root: string;
  tsconfig?: string;
  /** A new round sees the disk afresh. */
  round: number;
}

/** A result, with what was read from the disk to reach it. */
export interface Observed<Value> {
  value: Value;
  observations: Observation[];
}

const toolchains = new Map<string, Toolchain>();
let slim: SlimLibrary | undefined;
let current = { round: -1, disk: new Disk() };

function toolchainFor({ compiler: { directory }, root }: TaskContext): Toolchain {
  let toolchain = toolchains.get(directory);
  if (!toolchain) {
    const libraries = new Map<string, string | undefined>();
    toolchain = {
      // `import` would first scan nine megabytes for export names.
      ts: createRequire(import.meta.url)(directory) as TypeScript,
      root,
      parsed: new Map(),
      services: new Map(),
      readLibrary(name) {
        if (!libraries.has(name)) libraries.set(name, readSource(join(directory, 'lib', name)));
        return libraries.get(name);
      },
    };
    toolchains.set(directory, toolchain);
  }
  return toolchain;
}

function observe<Value>(
  context: TaskContext,
  action: (toolchain: Toolchain, project: ProjectFiles) => Value,
): Observed<Value> {
  if (context.round !== current.round) current = { round: context.round, disk: new Disk() };
  const seen = new Set<Observation>();
  const value = action(toolchainFor(context), current.disk.recordingInto(seen));
  return { value, observations: [...seen] };
}

type CompileTask = TaskContext & { request: CompileRequest };

function inWorkspace<Value>(context: TaskContext, action: (workspace: Workspace) => Value): Observed<Value> {
  return observe(context, (toolchain, project) => {
    const projectOptions = context.tsconfig
      ? readProjectOptions(toolchain.ts, project, context.tsconfig)
      : {};
    return action({ toolchain, project, projectOptions });
  });
}

export function compile({ request, ...context }: CompileTask): Observed<Facts> {
  return inWorkspace(context, (workspace) => compileSample(workspace, request).facts);
}

/** As `compile`, but faster, and without a result for a sample that needs the whole library. */
export function tryCompile({ request, ...context }: CompileTask): Observed<Facts> | undefined {
  const { value, observations } = inWorkspace(context, (workspace) =>
    compileSlim(workspace, (slim ??= createSlimLibrary(workspace.toolchain)), request),
  );
  return value && { value, observations };
}

export function consult({
  request,
  ...context
}: TaskContext & { request: OpinionRequest }): Observed<SecondOpinion['errors']> {
  return observe(context, (toolchain, project) => secondOpinion(toolchain, project, request));
}
