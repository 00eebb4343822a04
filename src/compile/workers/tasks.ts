/** The tasks of a compile worker. Each worker serves one compiler and one project. */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Comment, SampleCode } from '../../samples/types.ts';
import { findComments } from '../engine/syntax/comments.ts';
import { diagnose as diagnoseSample } from '../engine/diagnose.ts';
import { findErrors, type FileError } from '../engine/errors.ts';
import {
  findAllHovers,
  findClaimedHovers,
  type AllHovers,
  type HoverAnswers,
} from '../engine/hovers/hovers.ts';
import { withDefaults } from '../engine/setup/options.ts';
import { findTopLevelNames, renameTopLevel, type Renaming } from '../engine/syntax/own-names.ts';
import type { TypeScript } from '../engine/private-api.ts';
import { openService, programOf } from '../engine/service.ts';
import { findStructures } from '../engine/hovers/structure.ts';
import { readSurroundings, type ProjectSettings } from '../engine/setup/surroundings.ts';
import type { Toolchain, Workspace } from '../engine/workspace.ts';
import type { CompileRequest, Diagnosis, Surroundings } from '../facts.ts';
import type { ProgramRequest } from '../others/batches.ts';
import { Disk, readSource, type Observation, type Observed } from '../project/disk.ts';

export interface WorkerSetUp {
  /** Where the compiler is installed. */
  directory: string;
  root: string;
  skipsDocs: boolean;
}

export interface Context {
  /** A new round sees the disk afresh. */
  round: number;
  surroundings: Surroundings;
}

let toolchain: Toolchain;
let current = { round: -1, disk: new Disk() };

export function start({ directory, root, skipsDocs }: WorkerSetUp): void {
  const libraries = new Map<string, string | undefined>();
  toolchain = {
    // `import` would first scan nine megabytes for export names.
    ts: createRequire(import.meta.url)(directory) as TypeScript,
    root,
    skipsDocs,
    parsed: new Map(),
    services: new Map(),
    readLibrary(name) {
      if (!libraries.has(name)) libraries.set(name, readSource(join(directory, 'lib', name)));
      return libraries.get(name);
    },
  };
  observe({ round: -1, surroundings: { options: {} } }, (workspace) => {
    const options = { ...withDefaults(toolchain, {}), types: [] };
    programOf(
      openService(workspace, options, [{ name: 'index.ts', text: '', isRoot: true }]),
    ).getTypeChecker();
  });
}

function observe<Value>(
  { round, surroundings }: Context,
  action: (workspace: Workspace) => Value,
): Observed<Value> {
  if (round !== current.round) current = { round, disk: new Disk() };
  const seen = new Set<Observation>();
  const value = action({ toolchain, project: current.disk.recordingInto(seen), surroundings });
  return { value, observations: [...seen] };
}

export function comments(samples: SampleCode[]): Comment[][] {
  return samples.map(({ code, language }) => findComments(toolchain.ts, code, language));
}

export function topLevelNames(sample: SampleCode): string[] {
  return findTopLevelNames(toolchain.ts, sample);
}

export function rename(renaming: Renaming): string {
  return renameTopLevel(toolchain.ts, renaming);
}

export function structures({
  request,
  offsets,
  ...context
}: Context & { request: CompileRequest; offsets: number[] }): Observed<(string | null)[]> {
  return observe(context, (workspace) => findStructures(workspace, request, offsets));
}

export function surroundings({
  round,
  settings,
}: {
  round: number;
  settings: ProjectSettings;
}): Observed<Surroundings> {
  return observe({ round, surroundings: { options: {} } }, ({ project }) =>
    readSurroundings(toolchain, project, settings),
  );
}

export function diagnose({
  request,
  ...context
}: Context & { request: CompileRequest }): Observed<Diagnosis> {
  return observe(context, (workspace) => diagnoseSample(workspace, request));
}

/** The hovers up to an offset, which a verdict needs, or all that readers get. */
export function hovers({
  request,
  wanted,
  ...context
}: Context & { request: CompileRequest; wanted: number | AllHovers }): HoverAnswers {
  return observe(context, (workspace) =>
    typeof wanted === 'number'
      ? findClaimedHovers(workspace, request, wanted)
      : findAllHovers(workspace, request, wanted),
  ).value;
}

/** The errors of a program that the main compiler has laid out. */
export function errors({
  round,
  files,
  options: json,
  ambientFiles,
}: ProgramRequest & { round: number }): Observed<FileError[]> {
  return observe({ round, surroundings: { options: json, ambientFiles } }, (workspace) => {
    const { ts, root } = toolchain;
    const { options, errors: refused } = ts.convertCompilerOptionsFromJson(json, root);
    const program = programOf(
      openService(workspace, { ...options, suppressOutputPathCheck: true, pathsBasePath: root }, files),
    );
    return [
      ...refused.map(({ code, messageText }) => ({
        code,
        length: 0,
        text: ts.flattenDiagnosticMessageText(messageText, '\n'),
        isOptions: true,
      })),
      ...findErrors(
        toolchain,
        program,
        files.map(({ name }) => name),
      ),
    ];
  });
}
