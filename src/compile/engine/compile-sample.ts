import type { CompileRequest, Facts } from '../facts.ts';
import { diagnose } from './diagnose.ts';
import { findAllHovers } from './hovers/hovers.ts';
import { prepare } from './setup/prepare.ts';
import { openService } from './service.ts';
import type { Workspace } from './workspace.ts';

export interface Completion {
  name: string;
  kind: string;
  sortText: string;
}

/** All that the main compiler says about a sample, in one go. The editor has no cache to gather it from in parts. */
export function compileSample(workspace: Workspace, request: CompileRequest, withHovers = true): Facts {
  const diagnosis = diagnose(workspace, request);
  const { hovers, completions } =
    diagnosis.compiled && withHovers ? findAllHovers(workspace, request) : { hovers: [], completions: [] };
  return {
    ...diagnosis,
    annotations: [...completions, ...diagnosis.annotations],
    hovers,
    claimed: hovers,
    opinions: [],
  };
}

export function findCompletions(workspace: Workspace, request: CompileRequest, offset: number): Completion[] {
  const { files, options } = prepare(workspace, request);
  const file = files.findLast(({ start = Infinity }) => start <= offset);
  if (!file?.isRoot) return [];
  const result = openService(workspace, options, files).getCompletionsAtPosition(
    `${workspace.toolchain.root}/${file.name}`,
    offset - (file.start ?? 0),
    {},
  );
  return (result?.entries ?? []).map(({ name, kind, sortText }) => ({ name, kind, sortText }));
}
