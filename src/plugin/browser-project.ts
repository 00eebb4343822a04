import { posix } from 'node:path';
import { filesRead, readSource, type Observation } from '../compile/project/disk.ts';
import { hash } from '../hash.ts';
import { BROWSER_ROOT, type TypesPack } from '../protocol/page-data.ts';

/** All that module resolution reads of a package.json. The rest, such as scripts and registries, is not published. */
const RESOLUTION_FIELDS = [
  'name',
  'version',
  'type',
  'main',
  'types',
  'typings',
  'typesVersions',
  'exports',
  'imports',
];

function toBrowserPath(path: string, root: string): string {
  return posix.join(BROWSER_ROOT, posix.relative(root, path));
}

/** Options with the build machine's paths taken out. */
export function browserOptions(options: Record<string, unknown>, root: string): Record<string, unknown> {
  return JSON.parse(JSON.stringify(options), (_, value: unknown) =>
    typeof value === 'string' && /^(\/|\w:\/)/.test(value) ? toBrowserPath(value, root) : value,
  ) as Record<string, unknown>;
}

function published(observations: Observation[]): Observation[] {
  const isType = (path: string): boolean => !/(^|\/)tsconfig[^/]*\.json$/.test(path);
  return observations.filter(([question, path, answer]) =>
    question === 'readFile' ? answer && isType(path) : question === 'realpath' && answer !== path,
  );
}

/** The name of the asset that holds what a sample imports. Samples that import the same files share one. */
export function typesPackName(observations: Observation[]): string | undefined {
  const contents = published(observations);
  return contents.length > 0 ? `types-${hash(contents.map(String).sort().join('\n'))}.json` : undefined;
}

export function buildTypesPack(observations: Observation[], root: string): TypesPack {
  const contents = published(observations);
  const links = contents.filter(([question]) => question === 'realpath');
  return {
    files: Object.fromEntries(
      filesRead(contents).map((path) => [toBrowserPath(path, root), publishedText(path)]),
    ),
    links: Object.fromEntries(
      links.map(([, path, target]) => [toBrowserPath(path, root), toBrowserPath(target, root)]),
    ),
  };
}

function publishedText(path: string): string {
  const text = readSource(path) ?? '';
  if (posix.basename(path) !== 'package.json') return text;
  try {
    return JSON.stringify(
      Object.fromEntries(
        Object.entries(JSON.parse(text) as object).filter(([name]) => RESOLUTION_FIELDS.includes(name)),
      ),
    );
  } catch {
    // The compiler ignores a manifest that it cannot parse.
    return '{}';
  }
}
