import { posix } from 'node:path';
import { BROWSER_ROOT } from '../protocol/page-data.ts';

const ABSOLUTE_PATH = /^(\/|\w:\/)/;
/** These change no error, and describe the project's own build. */
const UNPUBLISHED = ['plugins', 'mapRoot', 'sourceRoot', 'generateTrace', 'generateCpuProfile'];
/** These say where the project keeps things, which only the editor has a use for. */
const LAYOUT = ['paths', 'baseUrl', 'rootDirs', 'typeRoots', 'types', 'customConditions'];

export function toBrowserPath(path: string, root: string): string {
  return posix.join(BROWSER_ROOT, posix.relative(root, path));
}

/**
 * Options without the build machine's paths, and without the aliases that lead to none of the `published`
 * files. That list is absent when there is no editor.
 */
export function browserOptions(
  options: Record<string, unknown>,
  root: string,
  published?: string[],
): Record<string, unknown> {
  const kept = Object.fromEntries(
    Object.entries(options).filter(
      ([name]) => !UNPUBLISHED.includes(name) && (published || !LAYOUT.includes(name)),
    ),
  );
  function isUsed(target: string): boolean {
    const base = typeof options.baseUrl === 'string' ? options.baseUrl : root;
    const stem = target.replace(/\*.*|(\.d)?\.[cm]?[jt]sx?$/, '');
    const prefix = ABSOLUTE_PATH.test(stem) ? posix.normalize(stem) : posix.join(base, stem);
    return !!published?.some((path) => path.startsWith(prefix));
  }
  if (kept.paths)
    kept.paths = Object.fromEntries(
      Object.entries(kept.paths as Record<string, string[]>).filter(([, targets]) => targets.some(isUsed)),
    );
  return JSON.parse(JSON.stringify(kept), (_, value: unknown) =>
    typeof value === 'string' && ABSOLUTE_PATH.test(value) ? toBrowserPath(value, root) : value,
  ) as Record<string, unknown>;
}
