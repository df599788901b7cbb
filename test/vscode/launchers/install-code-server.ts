import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const VERSION = '4.139.1';

/** About 800 MB, so it lives outside the checkout and is shared by all of them. */
export const TEST_CACHE =
  process.env.WIRELENS_TEST_CACHE ??
  path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'wirelens-tests');

/** code-server holds the workbench, extension host and tsserver of VS Code, and needs only an npm registry. */
export function installCodeServer() {
  const home = path.join(TEST_CACHE, `code-server-${VERSION}`);
  const nodePackage = `node-${process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-' : ''}${process.platform}-${process.arch}`;
  if (!fs.existsSync(home)) install(home, nodePackage);
  return {
    node: path.join(home, 'node_modules', nodePackage, 'bin/node'),
    entry: path.join(home, 'node_modules/code-server/out/node/entry.js'),
  };
}

/** The folder gets its name last, so that an interrupted installation is never taken for a whole one. */
function install(home: string, nodePackage: string) {
  console.log(`Installing code-server ${VERSION} into ${home}`);
  fs.mkdirSync(TEST_CACHE, { recursive: true });
  const staging = fs.mkdtempSync(`${home}-partial-`);
  try {
    fs.writeFileSync(path.join(staging, 'package.json'), '{ "private": true }');
    npmInstall(staging, `code-server@${VERSION}`, `${nodePackage}@24`);
    const vscode = path.join(staging, 'node_modules/code-server/lib/vscode');
    npmInstall(vscode, '--omit=dev');
    npmInstall(path.join(vscode, 'extensions'), '--omit=dev');
    if (!fs.existsSync(home)) fs.renameSync(staging, home);
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

function npmInstall(dir: string, ...args: string[]) {
  const quiet = ['--no-audit', '--no-fund', '--loglevel=error'];
  execFileSync('npm', ['install', '--prefix', dir, '--ignore-scripts', ...quiet, ...args], {
    cwd: dir,
    stdio: 'inherit',
  });
}
