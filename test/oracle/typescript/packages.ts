import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CACHE, fingerprint, writeFiles } from '../scratch';

type Versions = Record<string, string>;
interface Packages {
  readonly dependencies: Versions;
  readonly devDependencies?: Versions;
}

export const VERSION: Versions = { nest: '12.6.3', angular: '22.3.3', inversify: '8.3.0' };

const family = (scope: string, names: string[], version: string): Versions =>
  Object.fromEntries(names.map((name) => [`${scope}/${name}`, version]));
const typescript = '6.0.3';
const rxjs = '7.8.2';

/** The pinned packages of each stack. */
export const PACKAGES: Record<string, Packages> = {
  nest: {
    dependencies: {
      ...family('@nestjs', ['common', 'core', 'platform-express'], VERSION.nest),
      '@nestjs/config': '12.1.1',
      '@nestjs/jwt': '12.0.5',
      'reflect-metadata': '0.2.2',
      rxjs,
    },
    devDependencies: { '@types/node': '24.19.5', typescript },
  },
  angular: {
    dependencies: {
      ...family('@angular', ['common', 'compiler', 'core', 'forms', 'platform-browser', 'router'], VERSION.angular),
      rxjs,
      tslib: '2.9.1',
    },
    devDependencies: { '@angular/compiler-cli': VERSION.angular, esbuild: '0.28.2', jsdom: '29.1.1', typescript },
  },
  inversify: {
    dependencies: { inversify: VERSION.inversify, 'reflect-metadata': '0.2.2' },
    devDependencies: { '@types/node': '24.19.5', typescript },
  },
};

/** The `node_modules` folder that holds these packages, installed on first use. */
export function install(name: string, packages: Packages = PACKAGES[name]): string {
  const manifest = JSON.stringify(packages);
  const dir = path.join(CACHE, `${name}-${fingerprint(manifest)}`);
  if (!fs.existsSync(dir)) {
    const draft = `${dir}.${process.pid}`;
    writeFiles(draft, [['package.json', manifest]]);
    execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd: draft, stdio: 'pipe' });
    if (fs.existsSync(dir)) fs.rmSync(draft, { recursive: true });
    else fs.renameSync(draft, dir);
  }
  return path.join(dir, 'node_modules');
}

/** Angular 22 and the recorders need Node 24, whichever Node runs the oracle. */
export function node24(): string {
  const name = `node-${process.platform}-${process.arch}`;
  return path.join(install('node', { dependencies: { [name]: '24.24.0' } }), name, 'bin', 'node');
}
