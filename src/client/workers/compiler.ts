import { expose } from 'comlink';
import ts from 'typescript';
import { compileSample, findCompletions, type Completion } from '../../compile/engine/compile-sample.ts';
import { renameTopLevel, type Renaming } from '../../compile/engine/syntax/own-names.ts';
import { findStructures } from '../../compile/engine/hovers/structure.ts';
import type { Toolchain, Workspace } from '../../compile/engine/workspace.ts';
import type { CompileRequest, Facts } from '../../compile/facts.ts';
import { BROWSER_ROOT, type TypesPack } from '../../protocol/page-data.ts';
import { toModuleFunction } from './module-functions.ts';
import { unpack } from './unpack.ts';

/** A sample's surroundings in the build: its options, and the assets with the declarations that it imports. */
export interface SampleProject {
  options: Record<string, unknown>;
  types?: string[];
}

export type { Completion };

const downloads = new Map<string, Promise<unknown>>();
const parsed: Toolchain['parsed'] = new Map();
const services: Toolchain['services'] = new Map();

let readAsset = async (name: string): Promise<string> => {
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) throw new Error(`${name}: status ${response.status}`);
  return response.text();
};

function download<Value>(name: string): Promise<Value> {
  const result = downloads.get(name) ?? readAsset(name).then((text): unknown => JSON.parse(text));
  downloads.set(name, result);
  result.catch(() => downloads.delete(name));
  return result as Promise<Value>;
}

async function workspaceFor({ options, types = [] }: SampleProject): Promise<Workspace> {
  const [library, packs] = await Promise.all([
    download<Record<string, string>>('library.json'),
    Promise.all(types.map((name) => download<TypesPack>(name))),
  ]);
  return {
    toolchain: { ts, root: BROWSER_ROOT, parsed, services, readLibrary: (name) => library[name] },
    ...unpack(packs, options),
  };
}

const api = {
  version: (): string => ts.version,

  /** The page fetches the types while this script is still on its way, and hands them over. */
  readAssetsWith(read: typeof readAsset): void {
    readAsset = read;
  },

  async load(project: SampleProject): Promise<void> {
    await workspaceFor(project);
  },

  async compile(project: SampleProject, request: CompileRequest, withHovers = true): Promise<Facts> {
    const facts = compileSample(await workspaceFor(project), request, withHovers);
    return { ...facts, modules: facts.modules?.map((module) => toModuleFunction(ts, module)) };
  },

  rename: (renaming: Renaming): string => renameTopLevel(ts, renaming),

  async structures(
    project: SampleProject,
    request: CompileRequest,
    offsets: number[],
  ): Promise<(string | null)[]> {
    return findStructures(await workspaceFor(project), request, offsets);
  },

  async complete(project: SampleProject, request: CompileRequest, offset: number): Promise<Completion[]> {
    return findCompletions(await workspaceFor(project), request, offset);
  },
};

export type CompilerApi = typeof api;

expose(api);
