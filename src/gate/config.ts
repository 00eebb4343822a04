import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { closest, distance } from 'fastest-levenshtein';
import { hash } from '../hash.ts';
import { withDefaultLimits } from '../limits.ts';
import { messageOf, SetupError } from '../problem.ts';
import type { CheckOptions } from './options.ts';

export const CONFIG_FILE = 'shapebook.config.mjs';

export type Config = CheckOptions;

/** Returns its argument. It gives the configuration file its type. */
export function defineConfig(config: Config): Config {
  return config;
}

/** What a value must be, in words and as a test. */
export type Rule = [expected: string, holds: (value: unknown) => boolean];

const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
export const TEXT: Rule = ['a string', (value) => typeof value === 'string'];
export const SWITCH: Rule = ['true or false', (value) => typeof value === 'boolean'];
export const LIST: Rule = [
  'a list of strings',
  (value) => Array.isArray(value) && value.every((it) => typeof it === 'string' && it !== ''),
];

export const CONFIG_RULES: Record<keyof Config, Rule> = {
  paths: LIST,
  ignore: LIST,
  prelude: TEXT,
  strict: SWITCH,
  tsconfig: TEXT,
  compilerOptions: ['an object', isObject],
  compilers: LIST,
  markedOnly: SWITCH,
  cache: ["a folder's path, or false", (value) => value === false || typeof value === 'string'],
  limits: ['an object', isObject],
  root: TEXT,
  update: SWITCH,
  onProgress: ['a function', (value) => typeof value === 'function'],
};

/** The first wrong key or value, and what is wrong with it. */
export function findMistake(
  options: object,
  rules: Record<string, Rule>,
): { name: string; message: string } | undefined {
  const names = Object.keys(rules);
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) {
      const meant = closest(name, names);
      return {
        name,
        message: `has no option "${name}". ${distance(name, meant) <= 2 ? `Did you mean "${meant}"?` : `It takes: ${names.join(', ')}.`}`,
      };
    }
    if (value !== undefined && !rule[1](value))
      return {
        name,
        message: `needs ${rule[0]} for "${name}", not ${JSON.stringify(value) ?? typeof value}.`,
      };
  }
  return undefined;
}

/** The configuration file of the root, if there is one, with the given options laid over it. */
export async function withConfig<Options extends CheckOptions>(options: Options): Promise<Options & Config> {
  const folder = resolve(options.root ?? '.');
  const config = await readConfig(resolve(folder, CONFIG_FILE));
  const given = Object.entries(options).filter(
    ([name, value]) => value !== undefined && !(name === 'paths' && options.paths?.length === 0),
  );
  return {
    ...config,
    ...(Object.fromEntries(given) as Options),
    root: resolve(folder, config.root ?? '.'),
    limits: { ...config.limits, ...options.limits },
  };
}

async function readConfig(path: string): Promise<Config> {
  if (!existsSync(path)) return {};
  let text = '';
  let config: unknown;
  try {
    text = readFileSync(path, 'utf8');
    // Node keeps a module for good, so an edited one needs a new address.
    ({ default: config } = (await import(/* @vite-ignore */ `${pathToFileURL(path).href}?${hash(text)}`)) as {
      default?: unknown;
    });
  } catch (error) {
    const line =
      /shapebook\.config\.mjs\?\w+(:\d+)/.exec(String((error as Error | undefined)?.stack))?.[1] ?? '';
    throw new SetupError(`${CONFIG_FILE}${line} cannot be loaded: ${messageOf(error)}`);
  }
  if (!isObject(config))
    throw new SetupError(
      `${CONFIG_FILE} must have an object as its default export, as in \`export default { paths: ['docs'] }\`.`,
    );

  const placeOf = (name: string): string => {
    const index = text
      .split('\n')
      .findIndex((line) => line.split(/[^\w$]+/).includes(name) && !line.trimStart().startsWith('//'));
    return index === -1 ? CONFIG_FILE : `${CONFIG_FILE}:${index + 1}`;
  };
  const mistake = findMistake(config, CONFIG_RULES);
  if (mistake) throw new SetupError(`${placeOf(mistake.name)} ${mistake.message}`);
  try {
    withDefaultLimits((config as Config).limits);
  } catch (error) {
    throw new SetupError(`${placeOf('limits')}: ${messageOf(error)}`);
  }
  return config;
}
