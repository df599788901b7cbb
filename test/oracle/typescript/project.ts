import type { Case } from '../case-file';
import { PACKAGES } from './packages';

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

const COMPILER_OPTIONS = {
  strict: true,
  isolatedModules: true,
  experimentalDecorators: true,
  skipLibCheck: true,
  rootDir: './src',
  outDir: './dist',
};
const SERVER = { target: 'ES2023', module: 'nodenext', emitDecoratorMetadata: true, types: ['node'] };
const BROWSER = { target: 'ES2022', module: 'preserve', importHelpers: true, types: [] };

const build = { builder: '@angular/build:application', options: { browser: 'src/main.ts', tsConfig: 'tsconfig.json' } };
const app = { projectType: 'application', root: '', sourceRoot: 'src', architect: { build } };
const ANGULAR_FILES = new Map([
  ['angular.json', json({ version: 1, projects: { app } })],
  [
    'src/index.html',
    '<!doctype html>\n<html>\n<head><base href="/"></head>\n<body><app-root></app-root></body>\n</html>\n',
  ],
]);

/** The text files of a case's npm project. Its own `tsconfig.json` is laid over the default. */
export function projectFiles({ stack, files, build }: Case): Map<string, string> {
  const isAngular = stack === 'angular';
  const own = JSON.parse(files.get('tsconfig.json') ?? '{}');
  const compilerOptions = { ...COMPILER_OPTIONS, ...(isAngular ? BROWSER : SERVER), ...own.compilerOptions };
  const manifest = { name: 'app', private: true, ...(build === 'esm' && { type: 'module' }), ...PACKAGES[stack] };
  return new Map([
    ...(isAngular ? ANGULAR_FILES : []),
    ...files,
    ['package.json', json(manifest)],
    ['tsconfig.json', json({ ...own, compilerOptions, include: ['src'] })],
  ]);
}
