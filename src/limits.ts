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
