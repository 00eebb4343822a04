import { join } from 'node:path';
import type { StarlightPlugin } from '@astrojs/starlight/types';
import { findMistake } from '../gate/config.ts';
import { codeDirectory } from '../package-info.ts';
import { createIntegration, userError } from './integration.ts';
import { OPTION_RULES, type ShapebookOptions } from './options.ts';
import { englishTranslations, readTranslations } from './translations.ts';

export type { ShapebookOptions };

/** The Starlight plugin: checks every sample, fails the build on a false page, and renders the rest. */
export default function shapebook(options: ShapebookOptions = {}): StarlightPlugin {
  return {
    name: 'shapebook',
    hooks: {
      'i18n:setup': ({ injectTranslations }) => injectTranslations(englishTranslations),
      'config:setup'(parameters) {
        const { addIntegration, config, updateConfig } = parameters;
        const mistake = findMistake(options, OPTION_RULES);
        if (mistake) throw userError(`shapebook() ${mistake.message}`);
        for (const name of ['render', 'editor'] as const) {
          if (options[name] === false && options.playground)
            throw userError(
              `shapebook()'s option "playground" needs the editor, which \`${name}: false\` switches off.`,
            );
        }
        // First, so that the site's own styles win.
        if (options.render !== false)
          updateConfig({
            customCss: [join(codeDirectory, 'styles', 'index.css'), ...(config.customCss ?? [])],
          });
        addIntegration(createIntegration(options, readTranslations(parameters)));
      },
    },
  };
}
