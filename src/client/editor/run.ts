import type { RunnableModule, RunResult } from '../../compile/facts.ts';
import { defaultLimits } from '../../limits.ts';
import type { RunnerMessage } from '../workers/runner.ts';

/** Runs a sample in a worker of its own, which is ended whatever the sample is doing. */
export function runInWorker(modules: RunnableModule[]): Promise<RunResult> {
  const { runSeconds, outputCharacters } = defaultLimits;
  const worker = new Worker(new URL('runner.js', import.meta.url), { type: 'module' });
  const printed: string[] = [];
  let size = 0;
  let timer: number | undefined;

  return new Promise((resolve) => {
    function stop(message?: string): void {
      clearTimeout(timer);
      worker.terminate();
      worker.onmessage = null;
      resolve({ printed, failure: message === undefined ? undefined : { message } });
    }
    worker.onerror = (): void => stop('The runner could not be loaded. Check your connection and try again.');
    worker.onmessage = ({ data }: MessageEvent<RunnerMessage>): void => {
      if ('started' in data)
        timer = window.setTimeout(
          () => stop(`Stopped: still running after ${runSeconds} s.`),
          runSeconds * 1000,
        );
      else if ('finished' in data) stop();
      else if ('thrown' in data) stop(`Uncaught ${data.thrown}`);
      else if ((size += data.printed.length + 1) <= outputCharacters) printed.push(data.printed);
      else stop(`Stopped: more than ${outputCharacters} characters were printed.`);
    };
    worker.postMessage(modules);
  });
}
