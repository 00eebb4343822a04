// Test files run side by side, and two installs at once would fight over apt's lock.
import { ensureChromium } from './chromium.ts';
import { ensureFirefox } from './firefox.ts';

ensureChromium();
await ensureFirefox();
