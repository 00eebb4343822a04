/** `7` means any 7.x, and `5.9` any 5.9.x. */
export function matchesVersion(label: string, version: string): boolean {
  return `${version}.`.startsWith(`${label}.`);
}

/** How people name a release: by its minor version up to 5.9, and by its major version since. */
export function shortVersion(version: string): string {
  return version.split('.', Number.parseInt(version) < 6 ? 2 : 1).join('.');
}
