/** What is kept of one exercise, under `shapebook:exercise:<page path>#<id>`. docs/architecture.md records the format. */
export interface ExerciseRecord {
  draft?: string;
  solved: boolean;
}

const VERSION = 1;

function keyOf(id: string): string {
  return `shapebook:exercise:${location.pathname.replace(/(\/index\.html|\.html|\/)?$/, '/')}#${id}`;
}

function readRecord(id: string): Record<string, unknown> {
  try {
    return { ...(JSON.parse(localStorage.getItem(keyOf(id)) ?? '{}') as object) };
  } catch {
    // Storage is blocked, or the record is not JSON.
    return {};
  }
}

export function loadProgress(id: string): ExerciseRecord {
  const { version, draft, solved } = readRecord(id);
  if (version !== VERSION) return { solved: false };
  return { draft: typeof draft === 'string' ? draft : undefined, solved: solved === true };
}

/** Returns whether the change was kept. */
export function saveProgress(id: string, change: Partial<ExerciseRecord>): boolean {
  // A later release wrote this record, and this one must not destroy it.
  if (Number(readRecord(id).version) > VERSION) return false;
  try {
    localStorage.setItem(keyOf(id), JSON.stringify({ version: VERSION, ...loadProgress(id), ...change }));
    return true;
  } catch {
    return false;
  }
}
