import { chromium } from 'playwright-core';
import { findTool } from './tools.js';

export const PORTRAIT = { width: 768, height: 1024 };
export const LANDSCAPE = { width: 1024, height: 768 };

// The shell has no browser window to draw for each context.
const chromiumPath =
  process.env.CHROMIUM ??
  findTool('chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome');
export const hasChromium = chromiumPath !== undefined;

/** Headless, and with none of Chromium's own network traffic. The caller closes it. */
export function launchBrowser() {
  return chromium.launch({
    executablePath: chromiumPath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}
