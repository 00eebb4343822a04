import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import which from 'which';
import { repository } from './project.ts';

function findChromium() {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'].map((name) =>
    which.sync(name, { nothrow: true }),
  );
  return [...onPath, chromium.executablePath()].find((path) => path && existsSync(path));
}

function installChromium() {
  const run = (program, ...args) =>
    execFileSync(program, args, {
      stdio: ['ignore', 2, 2],
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
  if (process.getuid?.() === 0 && which.sync('apt-get', { nothrow: true })) {
    run('apt-get', 'update');
    run('apt-get', 'install', '--yes', '--no-install-recommends', 'chromium', 'fonts-liberation');
  } else {
    run(process.execPath, join(repository, 'node_modules/playwright-core/cli.js'), 'install', 'chromium');
  }
}

/** The Chromium that CHROMIUM names, or one on PATH, or one installed now. Without one, the tests fail. */
export function launchChromium() {
  if (!process.env.CHROMIUM && !findChromium()) installChromium();
  const executablePath = process.env.CHROMIUM || findChromium();
  if (!executablePath)
    throw new Error('Chromium could not be installed. Install it, or set CHROMIUM to its path.');
  return chromium.launch({
    executablePath,
    args: ['--disable-quic', '--disable-background-networking', '--disable-component-update'],
  });
}
