import type { HookParameters } from '@astrojs/starlight/types';
import { EDITOR_ENGLISH } from '../protocol/editor-labels.ts';
import { ENGLISH, type Labels } from '../protocol/labels.ts';

/** How a site words our labels. */
export interface Translations {
  langOf(path: string): string;
  labelsIn(lang: string): Labels;
  /** The labels of all the site's languages. Pages must be rendered again when they change. */
  all: Labels[];
}

const DEFAULTS = Object.entries({ ...ENGLISH, ...EDITOR_ENGLISH });

const keyOf = (name: string): string => `shapebook.${name}`;

export const englishTranslations = {
  en: Object.fromEntries(DEFAULTS.map(([name, text]) => [keyOf(name), text])),
};

export function readTranslations({
  config,
  astroConfig,
  useTranslations,
  absolutePathToLang,
}: HookParameters<'config:setup'>): Translations {
  const known = new Map<string, Labels>();
  function labelsIn(lang: string): Labels {
    // Our keys are in Starlight's types only inside a site.
    const t = useTranslations(lang) as unknown as (key: string, options: object) => string;
    // Starlight falls back on the site's default language, which need not be English.
    const read = ([name, defaultValue]: [string, string]): string[] => [
      name,
      t(keyOf(name), { defaultValue, skipInterpolation: true }),
    ];
    const labels = known.get(lang) ?? (Object.fromEntries(DEFAULTS.map(read)) as Labels);
    known.set(lang, labels);
    return labels;
  }
  const langs = Object.entries(config.locales ?? {}).map(([name, locale]) => locale?.lang ?? name);
  return {
    langOf: absolutePathToLang,
    labelsIn,
    all: [absolutePathToLang(astroConfig.root.pathname), ...langs].map(labelsIn),
  };
}
