import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Browser, detectBrowserPlatform, install, resolveBuildId } from '@puppeteer/browsers';
import puppeteer from 'puppeteer-core';
import which from 'which';
import { installWithApt } from './apt.ts';
import { repository } from './project.ts';

/** What Firefox would do in the background, beyond what Puppeteer turns off. */
const QUIET = {
  'app.normandy.enabled': false,
  'browser.region.network.url': '',
  'browser.region.update.enabled': false,
  'browser.topsites.contile.enabled': false,
  'dom.push.connection.enabled': false,
  'extensions.blocklist.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disablePrefetch': true,
  'network.trr.mode': 5,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
};

const onPath = () =>
  ['firefox-esr', 'firefox'].map((name) => which.sync(name, { nothrow: true })).find(Boolean);

async function installFirefox() {
  if (installWithApt('firefox-esr', 'fonts-liberation')) return onPath();
  const buildId = await resolveBuildId(Browser.FIREFOX, detectBrowserPlatform(), 'esr');
  const cacheDir = join(repository, 'node_modules/.cache/firefox');
  return (await install({ browser: Browser.FIREFOX, buildId, cacheDir })).executablePath;
}

/** The Firefox that FIREFOX names, or one on PATH, or one installed now. */
export async function ensureFirefox() {
  return process.env.FIREFOX || onPath() || installFirefox();
}

/** A Firefox that can reach this machine and no other. */
export async function launchFirefox() {
  const executablePath = await ensureFirefox();
  // Each release has new services, so whatever the list above misses goes to a proxy that hangs up.
  const deadEnd = createServer((socket) => socket.destroy())
    .listen(0, '127.0.0.1')
    .unref();
  await once(deadEnd, 'listening');
  const { port } = deadEnd.address();
  return puppeteer.launch({
    browser: 'firefox',
    executablePath,
    // Without this, a release build ignores `services.settings.server`.
    env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' },
    extraPrefsFirefox: {
      ...QUIET,
      'network.proxy.type': 1,
      'network.proxy.http': '127.0.0.1',
      'network.proxy.http_port': port,
      'network.proxy.ssl': '127.0.0.1',
      'network.proxy.ssl_port': port,
      'network.proxy.allow_bypass': false,
      'network.proxy.failover_direct': false,
    },
  });
}
