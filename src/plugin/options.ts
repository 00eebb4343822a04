import type { GateOptions } from '../gate/gate.ts';

export interface ShapebookOptions extends Omit<GateOptions, 'root'> {
  /** The folders whose pages are checked, relative to the project. Default: `['src/content/docs']`. */
  content?: string[];
  /** Warnings fail the build too. Default: false. */
  strict?: boolean;
  /** Where an error's code links to, as in `/errors/ts{code}/`. The base path is added. Default: no link. */
  errorPages?: string;
  /** The site's own playground, as in `/playground/`, which every sample then links to. Default: none. */
  playground?: string;
  /** False is the gate alone: the site draws each sample's clean code, and gets no script, style or file of ours. Default: true. */
  render?: boolean;
  /** False keeps the hovers and drops the editor, with the compiler and the types that it needs. Default: true. */
  editor?: boolean;
  /** Draws every fence in our own frame, checked or not. Default: false, which leaves them to Expressive Code. */
  frameAllFences?: boolean;
}

export const optionNames = Object.keys({
  content: true,
  strict: true,
  errorPages: true,
  playground: true,
  render: true,
  editor: true,
  frameAllFences: true,
  tsconfig: true,
  compilerOptions: true,
  prelude: true,
  compilers: true,
  markedOnly: true,
  cache: true,
  limits: true,
} satisfies Record<keyof ShapebookOptions, true>);
