import fs from 'node:fs';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { strToU8, unzipSync, zipSync } from 'fflate';
import manifest from '../package.json';
import { thirdPartyNotices } from './third-party-notices';

const MAX_BYTES = 5_000_000;
const root = path.resolve(__dirname, '..');
const vsix = path.join(root, 'wirelens.vsix');

async function main(): Promise<void> {
  // Beside the bundles, so that the npm package carries the notices too.
  fs.writeFileSync(path.join(root, 'dist/THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(root));

  await createVSIX({
    cwd: root,
    packagePath: vsix,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  amendVsix({
    'package.json': JSON.stringify({ ...manifest, bin: undefined, scripts: undefined, devDependencies: undefined }),
    ...readmeWithoutRelativeLinks(),
    ...tsserverPlugins(),
  });

  const { size } = fs.statSync(vsix);
  if (size > MAX_BYTES) throw new Error(`wirelens.vsix has ${size} bytes; the limit is ${MAX_BYTES}.`);
  console.log(`Wrote wirelens.vsix (${(size / 1e6).toFixed(2)} MB)`);
}

/** vsce can neither add generated files nor take one package from `node_modules`. */
function amendVsix(files: Record<string, string>): void {
  const entries = unzipSync(fs.readFileSync(vsix));
  for (const [name, text] of Object.entries(files)) entries[`extension/${name}`] = strToU8(text);
  fs.writeFileSync(vsix, zipSync(entries));
}

/** An extension's page shows only pictures and links that are on the web. */
function readmeWithoutRelativeLinks(): Record<string, string> {
  const readme = path.join(root, 'README.md');
  if (!fs.existsSync(readme)) return {};
  const text = fs
    .readFileSync(readme, 'utf8')
    .replace(/!\[[^\]]*\]\((?!https:)[^)]*\)\n*/g, '')
    .replace(/\[([^\]]*)\]\((?!https?:|#)[^)]*\)/g, '$1');
  return { 'readme.md': text };
}

/** tsserver loads a plugin only as a package in the extension's `node_modules`. */
function tsserverPlugins(): Record<string, string> {
  return Object.fromEntries(
    manifest.contributes.typescriptServerPlugins.flatMap(({ name }) => [
      [`node_modules/${name}/package.json`, JSON.stringify({ name, version: manifest.version, main: 'index.js' })],
      [`node_modules/${name}/index.js`, "module.exports = require('../../dist/tsplugin.js');\n"],
    ]),
  );
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
