import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { buildSuite } from './driver/build';
import { runOnDesktop, wantsDesktop } from './launchers/desktop';
import { screenOf, type Screen } from './screen';
import type { Phase } from './suite';
import { withWorkbench, type Workbench } from './workbench';
import { writeWorkspace } from './workspace';

const FAILURE_PICTURES = path.resolve(__dirname, '../../.cache/vscode-failures');

/** Runs the suite against `wirelens.vsix`. An argument selects tests by title. */
async function main() {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wirelens-workspace-')));
  const env = { XDG_CACHE_HOME: path.join(dir, 'cache'), WIRELENS_TEST_GREP: process.argv[2] ?? '' };
  try {
    const open = writeWorkspace(path.join(dir, 'trusted'));
    if (wantsDesktop()) return await runOnDesktop(open, env);
    let failures = await withWorkbench({ open, env }, async (workbench) => {
      const beforeReload = await runPhase(workbench, 'main');
      await workbench.reload();
      return beforeReload + (await runPhase(workbench, 'reloaded'));
    });
    const untrusted = { open: writeWorkspace(path.join(dir, 'untrusted')), env, trusted: false };
    failures += await withWorkbench(untrusted, (workbench) => runPhase(workbench, 'untrusted'));
    if (failures > 0) throw new Error(`${failures} failed. What the screen showed is in ${FAILURE_PICTURES}.`);
  } finally {
    fs.rmSync(dir, { recursive: true, force: true, maxRetries: 5 });
  }
}

function runPhase({ driver, page, profile }: Workbench, phase: Phase) {
  const screen = screenOf(page);
  driver().onRequest('screen', ({ action, args }: { action: keyof Screen; args: [string, string] }) =>
    screen[action](...args),
  );
  driver().onNotification('log', ({ line }) => console.log(line));
  driver().onRequest('failed', async ({ title }) => {
    await page.screenshot({ path: path.join(FAILURE_PICTURES, `${title.replace(/\W+/g, '-')}.png`) });
  });
  return driver().sendRequest<number>('runSuite', { file: buildSuite(profile.driver), phase });
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
