import { execSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { measurePlugin } from './plugin';
import { median } from './statistics';

const ROOT = path.resolve(__dirname, '../..');
const DOCTOR = 'nestjs-doctor@0.4.30';

const USAGE = 'usage: npm run bench:typescript -- DIR [--runs N] [--file SERVICE.ts] [--only check|plugin]';

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { runs: { type: 'string', default: '3' }, file: { type: 'string' }, only: { type: 'string' } },
  });
  const [given] = positionals;
  if (given === undefined) throw new Error(USAGE);
  const folder = path.resolve(given);
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'wirelens-bench-'));
  console.log(`${folder}, Node ${process.version}, ${os.availableParallelism()} × ${os.cpus()[0]?.model}`);
  try {
    if (values.only !== 'plugin') compareChecks(folder, scratch, Number(values.runs));
    if (values.only !== 'check') await measurePlugin(folder, values.file, scratch, path.join(ROOT, 'dist/tsplugin.js'));
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/** The three commands take turns, so that a busy moment costs them alike. */
function compareChecks(folder: string, scratch: string, runs: number): void {
  const doctor = [installDoctor(), folder, '--json'];
  const check = [path.join(ROOT, 'dist/cli.js'), 'check', folder];
  const rounds = Array.from({ length: runs }, (_, round) => {
    const cache = path.join(scratch, `cache-${round}`);
    return { doctor: seconds(doctor, cache), cold: seconds(check, cache), warm: seconds(check, cache) };
  });
  const [theirs = 0, ...ours] = (['doctor', 'cold', 'warm'] as const).map((key) =>
    median(rounds.map((round) => round[key])),
  );
  console.log(`${DOCTOR}: ${theirs.toFixed(2)} s (median of ${runs})`);
  for (const [index, time] of ours.entries()) {
    console.log(
      `wirelens check, ${index === 0 ? 'empty' : 'filled'} cache: ${time.toFixed(2)} s, ${(theirs / time).toFixed(1)} times as fast`,
    );
  }
}

function seconds(args: readonly string[], cache: string): number {
  const start = performance.now();
  const env = { ...process.env, XDG_CACHE_HOME: cache };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, encoding: 'utf8', maxBuffer: 1 << 28 });
  // Both tools end with 1 when they have found something.
  if (status === null || status > 1 || stdout === '') throw new Error(`${args.join(' ')} failed: ${stderr}`);
  return (performance.now() - start) / 1000;
}

function installDoctor(): string {
  const folder = path.join(ROOT, '.cache', DOCTOR);
  const script = path.join(folder, 'node_modules/nestjs-doctor/dist/cli/index.mjs');
  if (!fs.existsSync(script)) {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, 'package.json'), '{}');
    execSync(`npm install ${DOCTOR} --ignore-scripts --no-audit --no-fund`, { cwd: folder, stdio: 'pipe' });
  }
  return script;
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
