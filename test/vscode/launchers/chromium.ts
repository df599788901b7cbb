import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** A headless Chromium from PATH that can reach nothing but loopback. */
export function launchChromium() {
  const executablePath =
    process.env.CHROMIUM ??
    (process.env.PATH ?? '')
      .split(path.delimiter)
      .flatMap((dir) => NAMES.map((name) => path.join(dir, name)))
      .find((file) => fs.existsSync(file));
  if (!executablePath) throw new Error(`None of ${NAMES.join(', ')} is on PATH. Install one, or name it in CHROMIUM.`);
  return chromium.launch({
    executablePath,
    // Playwright would close the browser and leave the run waiting for it.
    handleSIGTERM: false,
    args: [
      '--disable-gpu',
      '--disable-background-networking',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}
