import fs from 'node:fs';
import path from 'node:path';
import { ASSETS } from './assets';
import { build as buildCompiler } from './bundles/compiler';
import { build as buildPrograms } from './bundles/programs';
import { build as buildTsPlugin } from './bundles/tsplugin';
import { build as buildWebview } from './bundles/webview';

const root = path.resolve(__dirname, '..');

async function main(): Promise<void> {
  fs.mkdirSync(path.join(root, 'dist'), { recursive: true });
  for (const [name, source] of Object.entries(ASSETS))
    fs.copyFileSync(path.join(root, source), path.join(root, 'dist', name));
  for (const build of [buildPrograms, buildCompiler, buildTsPlugin, buildWebview]) await build(root);
}

void main();
