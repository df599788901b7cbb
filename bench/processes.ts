import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { EXIT } from '../src/cli/exit';
import { cacheFolder } from '../src/node/disk-cache';
import { median } from './table';

export const DIST = path.resolve(__dirname, '../dist');

/** The least that any checker must do. */
const READ_JAVA_FILES = `
  const fs = require('node:fs');
  let files = 0;
  for (const folders = [process.argv[1]]; folders.length > 0; ) {
    const dir = folders.pop();
    for (const entry of fs.readdirSync(dir, { withFileTypes: true })) {
      if (entry.isDirectory()) folders.push(dir + '/' + entry.name);
      else if (entry.name.endsWith('.java')) files += Number(fs.readFileSync(dir + '/' + entry.name, 'utf8') !== null);
    }
  }
  console.log(files);`;

const CHECK_AND_TELL_MEMORY = `
  process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS * 1024)));
  process.argv.splice(1, 0, 'wirelens');
  require(${JSON.stringify(path.join(DIST, 'cli.js'))});`;

export interface Cost {
  /** Wall-clock time, process start included. */
  readonly ms: number;
  readonly peakBytes: number;
}

export function readingTime(dir: string, runs: number): { ms: number; files: number } {
  const results = Array.from({ length: runs }, () => {
    const start = performance.now();
    const { stdout } = spawnSync(process.execPath, ['-e', READ_JAVA_FILES, dir], { encoding: 'utf8' });
    return { ms: performance.now() - start, files: Number(stdout) };
  });
  return { ms: median(results.map((result) => result.ms)), files: results[0]?.files ?? 0 };
}

/** `wirelens check`, with `prepare` called before each run and not timed. */
export function checkCost(dir: string, runs: number, prepare?: (run: number) => void): Cost {
  const costs = Array.from({ length: runs }, (_, run) => {
    prepare?.(run);
    const start = performance.now();
    const { status, stderr, output } = spawnSync(process.execPath, ['-e', CHECK_AND_TELL_MEMORY, 'check', dir], {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
      encoding: 'utf8',
    });
    if (status !== EXIT.clean && status !== EXIT.faults) throw new Error(`wirelens check failed:\n${stderr}`);
    return { ms: performance.now() - start, peakBytes: Number(output[3]) };
  });
  return { ms: median(costs.map((cost) => cost.ms)), peakBytes: median(costs.map((cost) => cost.peakBytes)) };
}

export function emptyCache(): void {
  fs.rmSync(cacheFolder(), { recursive: true, force: true });
}
