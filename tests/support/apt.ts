import { execFileSync } from 'node:child_process';
import which from 'which';

/** Installs Debian packages, and returns false where that takes rights or tools that are not there. */
export function installWithApt(...packages) {
  if (process.getuid?.() !== 0 || !which.sync('apt-get', { nothrow: true })) return false;
  const options = { stdio: ['ignore', 2, 2], env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  execFileSync('apt-get', ['update'], options);
  execFileSync('apt-get', ['install', '--yes', '--no-install-recommends', ...packages], options);
  return true;
}
