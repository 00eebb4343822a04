import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findChromium } from '../../bench/find-chromium.ts';
import { installWithApt } from './apt.ts';
import { repository } from './project.ts';

function installChromium() {
  if (installWithApt('chromium-headless-shell', 'fonts-liberation')) return;
  const playwright = join(repository, 'node_modules/playwright-core/cli.js');
  execFileSync(process.execPath, [playwright, 'install', 'chromium'], { stdio: ['ignore', 2, 2] });
}

/** The Chromium that CHROMIUM names, or one on PATH, or one installed now. Without one, the tests fail. */
export function ensureChromium() {
  if (!findChromium()) installChromium();
  const executablePath = findChromium();
  if (!executablePath)
    throw new Error('Chromium could not be installed. Install it, or set CHROMIUM to its path.');
  return executablePath;
}

export function launchChromium() {
  return chromium.launch({
    executablePath: ensureChromium(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
    ],
  });
}
