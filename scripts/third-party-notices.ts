import fs from 'node:fs';
import path from 'node:path';
import { ASSETS } from './assets';

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
}

const SHIPPED_SOURCES = ['src', 'webview'];
const PACKAGE_IMPORT = /(?:from |import\(?\s*|require\()'((?:@[\w.-]+\/)?\w[\w.-]*)[/']/g;

/** The licence of every package that shipped code imports, of all that those depend on, and of each asset's package. */
export function thirdPartyNotices(root: string): string {
  const dirs = new Set(importedPackages(root).flatMap((name) => locate(name, root) ?? []));
  for (const dir of dirs) {
    for (const name of Object.keys(readManifest(dir).dependencies ?? {})) {
      const dependency = locate(name, dir);
      if (dependency && !name.startsWith('@types/')) dirs.add(dependency);
    }
  }
  for (const source of Object.values(ASSETS)) {
    const name = /^node_modules\/([^/]+)/.exec(source)?.[1];
    if (name) dirs.add(path.join(root, 'node_modules', name));
  }
  const notices = [...new Set([...dirs].map(notice))].sort();
  return ['Wirelens includes the following software.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`) + '\n';
}

function importedPackages(root: string): string[] {
  return SHIPPED_SOURCES.map((folder) => path.join(root, folder))
    .filter((dir) => fs.existsSync(dir))
    .flatMap((dir) => fs.readdirSync(dir, { recursive: true, encoding: 'utf8' }).map((file) => path.join(dir, file)))
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => [...fs.readFileSync(file, 'utf8').matchAll(PACKAGE_IMPORT)])
    .flatMap(([, name]) => name ?? []);
}

/** As Node looks for a package. `require.resolve` would fail on those that do not export their manifest. */
function locate(name: string, from: string): string | undefined {
  for (let dir = from; dir !== path.dirname(dir); dir = path.dirname(dir)) {
    const candidate = path.join(dir, 'node_modules', name);
    if (fs.existsSync(path.join(candidate, 'package.json'))) return candidate;
  }
  return undefined;
}

function notice(dir: string): string {
  const { name, version, license = 'see below' } = readManifest(dir);
  const texts = fs
    .readdirSync(dir)
    .filter((file) => /^(licen[cs]e|copying|notice|thirdpartynotice)/i.test(file))
    .map((file) => fs.readFileSync(path.join(dir, file), 'utf8').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

function readManifest(dir: string): Manifest {
  return JSON.parse(fs.readFileSync(path.join(dir, 'package.json'), 'utf8'));
}
