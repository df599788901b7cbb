import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { DIST } from './processes';
import { median, ms, type Row } from './table';

const MAX_ACTIVATION_MS = 50;

/** The editor's API is a stand-in that does nothing, so this is the time of the extension's own code. */
const LOAD_AND_ACTIVATE = `
  const Module = require('node:module');
  const anything = new Proxy(function () {}, {
    get: (_, key) => (key === Symbol.iterator ? () => [].values() : key === Symbol.toPrimitive ? () => '' : key === 'then' ? undefined : anything),
    set: () => true,
    apply: () => anything,
    construct: () => anything,
  });
  const names = [...require('node:fs').readFileSync(process.argv[1], 'utf8').matchAll(/\\bvscode\\d*\\.(\\w+)/g)];
  const vscode = Object.fromEntries(names.map(([, name]) => [name, anything]));
  const load = Module._load;
  Module._load = (name, ...rest) => (name === 'vscode' ? vscode : load(name, ...rest));
  const start = performance.now();
  require(process.argv[1]).activate(anything);
  require('node:fs').writeSync(1, String(performance.now() - start));
  process.exit();`;

export function activationRow(runs: number): Row {
  const measure = (): number =>
    Number(execFileSync(process.execPath, ['-e', LOAD_AND_ACTIVATE, path.join(DIST, 'extension.js')]));
  const time = median(Array.from({ length: runs }, measure));
  return {
    what: 'Loading and activating the extension',
    measured: ms(time),
    target: ms(MAX_ACTIVATION_MS),
    met: time < MAX_ACTIVATION_MS,
  };
}
