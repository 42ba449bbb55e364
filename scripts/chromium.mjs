import { existsSync } from 'node:fs';
import { installPackages, onPath } from './debian.mjs';
import { fail, succeeds } from './shell.mjs';

/** The headless shell comes first: with no window of its own to draw, it opens a page much sooner. */
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];
const APPLICATIONS = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

export function findChromium() {
  return (
    process.env.CHROMIUM_PATH ||
    NAMES.map((name) => onPath(name)).find(Boolean) ||
    APPLICATIONS.find(existsSync)
  );
}

/** Prefers a browser that is there, then the system's package, and only then Playwright's own. */
export function ensureChromium() {
  if (findChromium()) return;
  installPackages('chromium');
  if (findChromium()) return;
  if (succeeds('playwright install chromium')) return;
  fail('The browser tests need Chromium or Chrome. Install one, or set CHROMIUM_PATH to it.');
}
