import type { NodeCompletion, NodeHighlight, NodeTag } from 'twoslash-protocol/types';
import type { SampleLanguage } from '../samples/types.ts';

/** All that decides what the compiler says about a sample, apart from the project. */
export interface CompileRequest {
  code: string;
  language: SampleLanguage;
  run: boolean;
}

/** Offsets in facts point into `CompileRequest.code`, hidden lines included. */
export interface Span {
  start: number;
  length: number;
}

export interface Hover extends Span {
  text: string;
  docs?: string;
  tags?: [string, string | undefined][];
  /** The same hover with the interfaces, classes and aliases in it opened to their members. */
  expansion?: string;
}

export interface CompilerError extends Span {
  code: number;
  text: string;
}

export type Annotation = NodeCompletion | NodeHighlight | NodeTag;

/** Something that keeps the compiler from doing what the sample asks. */
export interface CodeProblem {
  kind: 'bad-flag' | 'bad-notation' | 'compile-failed' | 'unchecked-sample';
  /** Absent when the fault is with the sample as a whole. */
  start?: number;
  message: string;
}

/** A way around the type checker. */
export interface Shortcut {
  kind: 'any' | 'cast' | 'declare' | 'directive' | 'notation';
  start: number;
  text: string;
}

export interface SampleFile {
  name: string;
  start: number;
  text: string;
}

/** One file of a `run` sample as CommonJS. */
export interface RunnableModule {
  name: string;
  code: string;
  /** For each static import, the sample's file that it means, or null when it is not one of them. */
  imports: Record<string, string | null>;
  sourceMap: string;
}

export interface RunResult {
  /** One entry for each call to the console. */
  printed: string[];
  /** For each of them, the offset of the outermost statement that was running. */
  origins?: number[];
  failure?: { message: string; start?: number };
}

/** What one more compiler reports. A fault in the options has no offset. */
export interface SecondOpinion {
  version: string;
  errors: { code: number; start?: number; text: string }[];
}

export interface Facts {
  /** False when a fault stopped the compiler, so that nothing can be said about the claims. */
  compiled: boolean;
  problems: CodeProblem[];
  hovers: Hover[];
  errors: CompilerError[];
  annotations: Annotation[];
  /** Ranges that readers do not see: flags, cuts and pointers. */
  hidden: [number, number][];
  /** `codes` narrows a `@noErrors` to those errors. */
  silencers: { name: string; start: number; codes?: number[] }[];
  shortcuts: Shortcut[];
  files: SampleFile[];
  /** The effective options, as a tsconfig would spell them. */
  options: Record<string, unknown>;
  /** The sample's `@noStaticSemanticInfo`: claims are checked, but readers get no hovers. */
  hideHovers?: boolean;
  /** Shown in place of the sample, under `@showEmit`. */
  emit?: { code: string; language: string };
  modules?: RunnableModule[];
  run?: RunResult;
  opinions: SecondOpinion[];
}

export function failedFacts(...problems: CodeProblem[]): Facts {
  return {
    compiled: false,
    problems,
    hovers: [],
    errors: [],
    annotations: [],
    hidden: [],
    silencers: [],
    shortcuts: [],
    files: [],
    options: {},
    opinions: [],
  };
}
