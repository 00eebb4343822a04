import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import which from 'which';
import { installWithApt } from './apt.ts';
import { repository } from './project.ts';

/** The shell comes first: it is the same engine, without the cost of a window for each page. */
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];

function findChromium() {
  const onPath = NAMES.map((name) => which.sync(name, { nothrow: true }));
  return [...onPath, chromium.executablePath()].find((path) => path && existsSync(path));
}

function installChromium() {
  if (installWithApt('chromium-headless-shell', 'fonts-liberation')) return;
  const playwright = join(repository, 'node_modules/playwright-core/cli.js');
  execFileSync(process.execPath, [playwright, 'install', 'chromium'], { stdio: ['ignore', 2, 2] });
}

/** The Chromium that CHROMIUM names, or one on PATH, or one installed now. Without one, the tests fail. */
export function ensureChromium() {
  if (!process.env.CHROMIUM && !findChromium()) installChromium();
  const executablePath = process.env.CHROMIUM || findChromium();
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
