import { type Browser, chromium } from 'playwright-core';
import { findProgram } from './programs.ts';

const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** The Chromium on the PATH, headless, with hinting off so that advances are the font's own. */
export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: findProgram('chromium') ?? 'chromium',
    args: [...OFFLINE, '--font-render-hinting=none'],
  });
}
