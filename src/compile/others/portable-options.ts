/** States the defaults that TypeScript 6 changed, so that another version compiles the same program. */
export function portableOptions(options: Record<string, unknown>): Record<string, unknown> {
  const isBundled = /^(es|preserve)/.test(String(options.module));
  return {
    types: [],
    noUncheckedSideEffectImports: true,
    libReplacement: false,
    ...(isBundled && { moduleResolution: 'bundler' }),
    ...Object.fromEntries(Object.entries(options).filter(([name]) => name !== 'ignoreDeprecations')),
  };
}
