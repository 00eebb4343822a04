/** `7` means any 7.x, and `5.9` any 5.9.x. */
export function matchesVersion(label: string, version: string): boolean {
  return `${version}.`.startsWith(`${label}.`);
}
