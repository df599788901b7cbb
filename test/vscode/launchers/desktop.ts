import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { downloadAndUnzipVSCode, resolveCliArgsFromVSCodeExecutablePath, runTests } from '@vscode/test-electron';
import { buildDriver, buildSuite } from '../driver/build';
import { TEST_CACHE } from './install-code-server';
import { createProfile, VSIX } from './profile';

const CACHE = path.join(TEST_CACHE, 'desktop');

/** Nothing is downloaded from Microsoft unless that is asked for, or code-server cannot run. */
export function wantsDesktop() {
  const choice = process.env.WIRELENS_VSCODE;
  return choice ? choice !== 'code-server' : process.platform === 'win32' || cachedVersion() !== undefined;
}

/** Runs the suite in desktop VS Code, whose DOM is out of reach. Rejects when a test fails. */
export async function runOnDesktop(workspace: string, env: NodeJS.ProcessEnv) {
  const choice = process.env.WIRELENS_VSCODE ?? 'desktop';
  const executable =
    choice === 'desktop' ? await downloadAndUnzipVSCode({ cachePath: CACHE, version: cachedVersion() }) : choice;
  const profile = createProfile();
  try {
    const [cli] = resolveCliArgsFromVSCodeExecutablePath(executable, { reuseMachineInstall: true });
    const isBatchFile = process.platform === 'win32';
    const quote = (argument: string) => (isBatchFile ? `"${argument}"` : argument);
    execFileSync(quote(cli!), [...profile.args, '--install-extension', VSIX].map(quote), { shell: isBatchFile });
    const driver = path.join(profile.dir, 'driver');
    buildDriver(driver);
    await runTests({
      vscodeExecutablePath: executable,
      extensionDevelopmentPath: driver,
      extensionTestsPath: buildSuite(driver),
      extensionTestsEnv: env,
      launchArgs: [workspace, ...profile.args],
    });
  } finally {
    profile.remove();
  }
}

function cachedVersion() {
  const copies = fs.existsSync(CACHE) ? fs.readdirSync(CACHE) : [];
  return copies.flatMap((name) => /^vscode-.*-(\d+\.\d+\.\d+)$/.exec(name)?.[1] ?? []).at(-1);
}
