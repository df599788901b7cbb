import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Outcome } from '../case-file';
import { CACHE, readIfPresent, writeFiles } from '../scratch';
import type { Job, Stack } from '../stack';
import { install, node24, VERSION } from './packages';
import { projectFiles } from './project';

/** Turns a case into an npm project, and starts it under the real NestJS, Angular or InversifyJS. */
export const typescript: Stack = {
  versions: ({ stack }) => [VERSION[stack]],

  unpack({ testCase, dir }) {
    writeFiles(dir, projectFiles(testCase));
    const link = path.join(dir, 'node_modules');
    fs.rmSync(link, { force: true });
    fs.symlinkSync(install(testCase.stack), link);
  },

  /** All are compiled by one process; then each runs in its own. */
  start(jobs) {
    const dirs = jobs.map(({ dir }) => dir);
    const timeout = 60_000 + 30_000 * jobs.length;
    const log = run('compile', [jobs[0].testCase.stack], { cwd: dirs[0], input: dirs.join('\n'), timeout });
    return jobs.map((job) => {
      const errors = readIfPresent(path.join(job.dir, 'dist/compile.log')) ?? `the compiler ended early: ${log}`;
      return errors ? { unusable: `does not compile: ${errors}` } : runRecorder(job);
    });
  },
};

function runRecorder({ testCase, dir }: Job): Outcome {
  const log = run(testCase.stack, testCase.visit, { cwd: dir, timeout: 120_000 });
  writeFiles(dir, [['dist/start.log', log]]);
  const json = readIfPresent(path.join(dir, 'dist/record.json'));
  return json === undefined ? { unusable: `it ended without a record: ${log}` } : JSON.parse(json);
}

/** Node 24 runs the scripts' TypeScript as it is. The caller's environment is left out, so it changes no outcome. */
function run(script: string, args: readonly string[], options: SpawnSyncOptions): string {
  const env = { NO_COLOR: '1', NODE_COMPILE_CACHE: path.join(CACHE, 'node-code') };
  const file = path.join(__dirname, 'recorders', `${script}.mts`);
  const { stdout, stderr } = spawnSync(node24(), [file, ...args], { ...options, env, killSignal: 'SIGKILL' });
  return `${stdout}${stderr}`;
}
