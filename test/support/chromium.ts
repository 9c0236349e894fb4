import { chromium } from 'playwright-core';
import { findProgram } from './tools';

/** The headless shell has none of a browser's own windows and services, and so needs less time. */
export const CHROMIUM = findProgram('chromium-headless-shell') ? 'chromium-headless-shell' : 'chromium';

export const OFFLINE = [
  ...['--disable-gpu', '--disable-quic', '--no-first-run', '--disable-sync'],
  ...['--disable-background-networking', '--disable-component-update'],
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
/** A page lives for seconds, which is too short for optimized code to repay its compiling. */
const SHORT_LIVED = ['--v8-cache-options=code', '--js-flags=--no-maglev --no-turbofan --liftoff-only'];

/** Starts a browser that reaches no other host. With its profile on disk, it keeps the code that it has compiled. */
export function startChromium(profileFolder) {
  return chromium.launchPersistentContext(profileFolder, {
    executablePath: findProgram(CHROMIUM),
    args: [...OFFLINE, ...SHORT_LIVED],
  });
}
