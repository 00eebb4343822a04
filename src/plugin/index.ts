import { join } from 'node:path';
import type { StarlightPlugin } from '@astrojs/starlight/types';
import { codeDirectory } from '../package-info.ts';
import { createIntegration, userError } from './integration.ts';
import { optionNames, type ShapebookOptions } from './options.ts';

export type { ShapebookOptions };

/** The Starlight plugin: checks every sample, fails the build on a false page, and renders the rest. */
export default function shapebook(options: ShapebookOptions = {}): StarlightPlugin {
  return {
    name: 'shapebook',
    hooks: {
      'config:setup'({ addIntegration, config, updateConfig }) {
        const unknown = Object.keys(options).find((name) => !optionNames.includes(name));
        if (unknown)
          throw userError(`shapebook() has no option "${unknown}". It takes: ${optionNames.join(', ')}.`);
        // First, so that the site's own styles win.
        updateConfig({
          customCss: [join(codeDirectory, 'styles', 'index.css'), ...(config.customCss ?? [])],
        });
        addIntegration(createIntegration(options));
      },
    },
  };
}
