import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';

/** Writes the driver extension into `dir`. */
export function buildDriver(dir: string) {
  bundle(path.join(__dirname, 'extension.ts'), path.join(dir, 'extension.js'));
  const manifest = {
    name: 'driver',
    publisher: 'wirelens-tests',
    version: '1.0.0',
    engines: { vscode: '^1.100.0' },
    main: 'extension.js',
    activationEvents: ['onStartupFinished'],
    capabilities: { untrustedWorkspaces: { supported: true } },
  };
  fs.writeFileSync(path.join(dir, 'package.json'), JSON.stringify(manifest));
}

/** The suite goes into the driver's folder, because VS Code serves `vscode` by the extension that a file lies in. */
export function buildSuite(driverDir: string) {
  const file = path.join(driverDir, 'suite.js');
  bundle(path.join(__dirname, '../suite/index.ts'), file);
  return file;
}

function bundle(entry: string, outfile: string) {
  const mocha = require.resolve('mocha');
  buildSync({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: 'node',
    alias: { mocha },
    external: ['vscode', mocha],
  });
}
