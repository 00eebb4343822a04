import { SetupError } from './problem.ts';

/** Bounds on input and work, set well above real use. docs/limits.md lists them. */
export const defaultLimits = {
  /** Size of one Markdown file. */
  fileBytes: 5_000_000,
  /** Size of one sample, after includes. */
  sampleCharacters: 200_000,
  includeDepth: 32,
  /** Time for one compiler on one sample. */
  compileSeconds: 30,
  /** Heap of one compile worker. */
  compileMegabytes: 1024,
  runSeconds: 5,
  runMegabytes: 256,
  outputCharacters: 65_536,
};

export type Limits = typeof defaultLimits;

export function withDefaultLimits(given: Partial<Limits> = {}): Limits {
  const overrides = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of overrides) {
    if (!Object.hasOwn(defaultLimits, name))
      throw new SetupError(
        `There is no limit "${name}". The limits are: ${Object.keys(defaultLimits).join(', ')}.`,
      );
    if (typeof value !== 'number' || !(value >= 0))
      throw new SetupError(
        `The limit ${name} must be a number that is not negative, not ${JSON.stringify(value)}.`,
      );
  }
  return { ...defaultLimits, ...Object.fromEntries(overrides) };
}

export function limitAdvice(name: keyof Limits): string {
  return `If the sample needs more, raise \`${name}\` with --limit or the \`limits\` option.`;
}

/** For a failure that says nothing about the page. */
export const MACHINE_ADVICE =
  'Run the check again. If the machine is not short of memory or processes, this is a bug in Shapebook or the compiler.';

/** Work that was stopped at one of the limits. */
export class OverLimit extends Error {
  readonly limit: keyof Limits;

  constructor(limit: keyof Limits, message: string) {
    super(message);
    this.limit = limit;
  }
}
