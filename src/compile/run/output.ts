import { MACHINE_ADVICE } from '../../limits.ts';
import { messageOf } from '../../problem.ts';
import type { RunnableModule, RunResult } from '../facts.ts';
import type { Round } from '../project/round.ts';
import type { Processes } from '../workers/processes.ts';

export interface OutputNeeds {
  /** Follows each printed line back through timers and promises. */
  tracesCauses: boolean;
  /** Whether a result is what the page states. */
  isStated(result: RunResult): boolean;
}

/** What a sample prints. A rehearsal can only confirm the page, so every failure and every `--update` comes from a real process. */
export async function findOutput(
  modules: RunnableModule[],
  { tracesCauses, isStated }: OutputNeeds,
  round: Round,
  processes: Processes,
): Promise<RunResult> {
  const task = { modules, tracesCauses, limits: processes.limits };
  const rehearsed = await round.rememberValue(['rehearsal', process.version, task], async () =>
    (await processes.rehearsal()).run(modules),
  );
  if (rehearsed && isStated(rehearsed)) return rehearsed;

  const run = async (): Promise<RunResult> =>
    (await processes.launcher()).run(task).catch((error: unknown) => ({
      printed: [],
      failure: { message: `The sample could not be run: ${messageOf(error)}`, advice: MACHINE_ADVICE },
    }));
  // Advice comes with a failure at a limit or of the machine, which may not happen again.
  return round.rememberValue(['run', process.version, task], run, ({ failure }) => !failure?.advice);
}
