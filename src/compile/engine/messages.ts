const QUOTED_PATH = /(?<=["'])(?:[A-Za-z]:)?\/[^"'\n]+(?=["'])/g;
const EXTENSION = /(\.d)?\.([cm]?[jt]sx?|json)$/;

/** The way from one folder to a path, both with forward slashes. */
export function relativePath(from: string, to: string): string {
  const [folders, parts] = [from.split('/'), to.split('/')];
  const shared = folders.findIndex((name, index) => name !== parts[index]);
  return shared === -1
    ? parts.slice(folders.length).join('/')
    : '../'.repeat(folders.length - shared) + parts.slice(shared).join('/');
}

/**
 * Names files from the project's folder, so that a claim holds on every machine. A string literal that only
 * looks like a path, such as "/home/about", is left alone. `filePaths` are those of the program.
 */
export function withPortablePaths(text: string, root: string, filePaths: () => readonly string[]): string {
  return text.replace(QUOTED_PATH, (path) => {
    const isFile =
      path.includes('/node_modules/') ||
      (path.startsWith(`${root}/`) && EXTENSION.test(path)) ||
      filePaths().some((file) => file === path || file.replace(EXTENSION, '') === path);
    // The standard library is at the top of no real disk.
    return isFile && path.lastIndexOf('/') > 0 ? relativePath(root, path) : path;
  });
}
