import { check, checkPaths, toReport } from '../gate/check.ts';
import { defaultContent, findMarkdown } from '../gate/files.ts';
import { Gate } from '../gate/gate.ts';
import { version } from '../package-info.ts';
import { SetupError } from '../problem.ts';
import { formatReport } from '../report/formats.ts';
import { createProgress } from '../report/progress.ts';
import { passes, reveal, type Report } from '../report/report.ts';
import { HELP, parseCommand, type CheckCommand } from './arguments.ts';

/** Runs the command and returns its exit status. */
export async function run(args: string[]): Promise<number> {
  try {
    const command = parseCommand(args);
    if (command.name === 'check') return await (command.watch ? watch(command) : checkOnce(command));
    console.log(command.name === 'help' ? HELP : version);
    return 0;
  } catch (error) {
    complain(error);
    return 2;
  }
}

function complain(error: unknown): void {
  // Anything but a SetupError is a fault of ours, and its stack is what a bug report needs.
  console.error('shapebook:', error instanceof SetupError ? reveal(error.message) : error);
}

function print(report: Report, { format }: CheckCommand): void {
  console.log(formatReport(report, format, process.stdout.hasColors?.() ?? false));
}

async function checkOnce(command: CheckCommand): Promise<number> {
  const progress = createProgress(process.stderr);
  const report = await check({ ...command.options, onProgress: progress.update }).finally(progress.clear);
  print(report, command);
  return passes(report, command.strict) ? 0 : 1;
}

async function watch(command: CheckCommand): Promise<number> {
  const gate = new Gate(command.options);
  const paths = command.options.paths?.length ? command.options.paths : [defaultContent(gate.root)];
  // A wrong path at the start is a mistake. Later it may be a file in the middle of a save.
  findMarkdown(paths, gate.root);
  const { watchPaths } = await import('../gate/watch.ts');
  await watchPaths(gate, paths, async () => {
    try {
      const pages = await checkPaths(gate, command.options);
      print(toReport(gate, pages), command);
      return pages;
    } catch (error) {
      complain(error);
      return [];
    } finally {
      console.error('Watching for changes. Press Ctrl+C to stop.');
    }
  });
  await gate.warmUp();
  return 0;
}
