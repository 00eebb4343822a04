import { existsSync } from 'node:fs';
import { chromium } from 'playwright-core';
import which from 'which';

/** The shell comes first: it is the same engine, without the cost of a window for each page. */
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];

/** The Chromium that CHROMIUM names, or one on PATH, or Playwright's. The tests and the benchmark use the same one. */
export function findChromium(): string | undefined {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  const onPath = NAMES.flatMap((name) => which.sync(name, { nothrow: true }) ?? []);
  return [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}
