import type { Workspace } from '../../compile/engine/workspace.ts';
import type { TypesPack } from '../../protocol/page-data.ts';

/** The project as a sample's packs show it. */
export function unpack(packs: TypesPack[], options: Record<string, unknown>): Omit<Workspace, 'toolchain'> {
  const files = new Map(packs.flatMap((pack) => Object.entries(pack.files)));
  const links = new Map(packs.flatMap((pack) => Object.entries(pack.links)));
  const paths = [...files.keys(), ...links.keys()];
  const realpath = (path: string): string => links.get(path) ?? path;
  function namesIn(folder: string): string[] {
    const prefix = folder.replace(/\/?$/, '/');
    return paths.filter((it) => it.startsWith(prefix)).map((it) => it.slice(prefix.length));
  }
  return {
    project: {
      readFile: (path) => files.get(path) ?? files.get(realpath(path)),
      fileExists: (path) => files.has(path) || files.has(realpath(path)),
      directoryExists: (path) => namesIn(path).length > 0,
      getDirectories: (path) => [
        ...new Set(namesIn(path).flatMap((name) => /^[^/]+(?=\/)/.exec(name) ?? [])),
      ],
      realpath,
    },
    surroundings: { ...packs.find((pack) => pack.surroundings)?.surroundings, options },
  };
}
