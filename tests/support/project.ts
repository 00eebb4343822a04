import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const repository = join(import.meta.dirname, '../..');
export const command = join(repository, 'src/cli/main.ts');

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'shapebook-test-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
}

/** A folder with these files, removed when the tests end. */
export function createProject(files = {}) {
  const root = mkdtempSync(join(scratch, 'project-'));
  writeFiles(root, files);
  return root;
}

export function execute(program, args, options) {
  const result = spawnSync(program, args, { encoding: 'utf8', maxBuffer: Infinity, ...options });
  if (result.error) throw result.error;
  return { ...result, all: result.stdout + result.stderr };
}

export function shapebook(root, ...args) {
  return execute(process.execPath, [command, ...args], { cwd: root });
}

/** A fence whose opening line is line 1. */
export function fence(info, ...lines) {
  return ['```' + info, ...lines, '```', ''].join('\n');
}

/** Waits for something that another process brings about. The limit is only there to end a hang. */
export async function eventually(probe, description) {
  for (let attempt = 0; attempt < 600; attempt++) {
    const result = await Promise.resolve()
      .then(probe)
      .catch(() => undefined);
    if (result) return result;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  throw new Error(`Never happened: ${typeof description === 'function' ? description() : description}`);
}
