import type { PageProblem, Position } from '../problem.ts';

/** One line of a fence. The position is that of its first character in the Markdown. */
export interface SourceLine extends Position {
  text: string;
  /** The line belongs to another sample, which alone may warn about it or rewrite it. */
  borrowed?: boolean;
}

export type SampleLanguage = 'ts' | 'tsx' | 'js' | 'jsx';

/** The fences of an exercise, in the order that they must come. */
export const ROLES = ['starter', 'checks', 'solution'] as const;
export type ExerciseRole = (typeof ROLES)[number];

/** What the opening line of a fence says. */
export interface FenceInfo {
  /** The first word, in lower case. */
  language: string;
  twoslash: boolean;
  run: boolean;
  nocheck: boolean;
  include?: string;
  role?: ExerciseRole;
  title?: string;
  id?: string;
  download?: string;
  /** Ranges of visible lines to highlight, from 1 and inclusive. */
  highlights: [number, number][];
}

export interface Fence extends Position {
  info: FenceInfo;
  lines: SourceLine[];
}

/** A comment that makes a claim. The position is where a problem with it is reported. */
export interface Marker extends Position {
  source: SourceLine;
  /** Index in `Sample.lines` of the line above, or -1 when there is none. */
  target: number;
  /** The claim, empty when the marker is bare. */
  text: string;
  /** Index in `source.text` just after the marker's sign. */
  signEnd: number;
}

export interface Pin extends Marker {
  code?: number;
}

export interface ListedCode extends Position {
  source: SourceLine;
  code: number;
}

/** The errors that another compiler reports on the line above, in place of the main compiler's. */
export interface Difference extends Marker {
  compiler: string;
  codes: number[];
}

export interface Claims {
  queries: Marker[];
  pins: Pin[];
  listed: ListedCode[];
  outputs: Marker[];
  differences: Difference[];
}

export interface Sample extends Position, Claims {
  language: SampleLanguage;
  run: boolean;
  /** What the compiler sees: includes expanded, claims taken out. */
  lines: SourceLine[];
  /** In an exercise's checks: how many of the lines are the answer that comes before them. */
  answerLines?: number;
}

/** A `:::exercise` block as the Markdown has it. Fences are named by their opening line. */
export interface ExerciseBlock extends Position {
  id: string;
  fenceLines: number[];
  hasHint: boolean;
}

/** What the Markdown parser found. Plain data, so it can be cached. */
export interface Outline {
  fences: Fence[];
  exercises: ExerciseBlock[];
  problems: PageProblem[];
}

export interface Exercise extends Position {
  id: string;
  starter: Sample;
  solution: Sample;
  /** The checks on their own, as they are appended to an answer. */
  checks: Sample;
  /** The checks after the solution. */
  solved: Sample;
  /** The checks after answers that they must refuse. */
  wrongAnswers: { description: string; sample: Sample }[];
}

export interface Page {
  fences: Fence[];
  /** One for each checked fence, at that fence's position. */
  samples: Sample[];
  exercises: Exercise[];
  problems: PageProblem[];
}
