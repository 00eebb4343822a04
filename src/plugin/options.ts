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
  /** Gives fences that are not checked the same frame. Default: false, which leaves them to the site. */
  frameAllFences?: boolean;
}

export const optionNames = Object.keys({
  content: true,
  strict: true,
  errorPages: true,
  playground: true,
  frameAllFences: true,
  tsconfig: true,
  compilers: true,
  markedOnly: true,
  cache: true,
  limits: true,
} satisfies Record<keyof ShapebookOptions, true>);
