import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { generateWorkspace } from './generate';
import { checkCost, emptyCache, type Cost } from './processes';
import { Subject } from './subject';
import { median, megabytes, ms, times, type Row } from './table';

const SMALL_BEANS = 500;

export async function checkRows(dir: string, reading: number, runs: number): Promise<Row[]> {
  const row = (what: string, cost: Cost, limit: number): Row => ({
    what: `\`wirelens check\`, ${what}`,
    measured: `${ms(cost.ms)} (${times(cost.ms, reading)})`,
    baseline: `reading: ${ms(reading)}`,
    target: `${limit}×`,
    met: cost.ms <= limit * reading,
  });
  const cold = checkCost(dir, runs, emptyCache);
  const warm = checkCost(dir, runs);
  const subject = await Subject.in(dir);
  const original = fs.readFileSync(subject.file);
  const edited = checkCost(dir, runs, (run) => fs.writeFileSync(subject.file, subject.withFault(run)));
  fs.writeFileSync(subject.file, original);
  return [row('nothing changed', warm, 5), row('after a change of wiring', edited, 5), row('empty cache', cold, 12)];
}

export function scalingRows(scratch: string, runs: number): Row[] {
  const costOf = (beans: number): Cost => {
    generateWorkspace(`${scratch}/${beans}`, beans);
    return checkCost(`${scratch}/${beans}`, runs, emptyCache);
  };
  const [small, large] = [costOf(SMALL_BEANS), costOf(10 * SMALL_BEANS)];
  const row = (what: string, key: keyof Cost, show: (value: number) => string): Row => ({
    what: `${what} for ${10 * SMALL_BEANS} generated beans, empty cache`,
    measured: `${show(large[key])} (${times(large[key], small[key])})`,
    baseline: `${SMALL_BEANS} beans: ${show(small[key])}`,
    target: '12×',
    met: large[key] <= 12 * small[key],
  });
  return [row('Time', 'ms', ms), row('Peak memory', 'peakBytes', megabytes)];
}

/** `command` is split at spaces and run with no shell, so that it can be stopped. */
export async function startRow(dir: string, command: string, runs: number): Promise<Row> {
  const starts: number[] = [];
  for (let run = 0; run < runs; run++) starts.push(await startTime(command));
  checkCost(dir, 1);
  const [start, check] = [median(starts), checkCost(dir, runs).ms];
  return {
    what: '`wirelens check` against starting the application',
    measured: `${ms(check)} (${times(start, check)} faster)`,
    baseline: `starting: ${ms(start)}`,
    target: '20× faster',
    met: start >= 20 * check,
  };
}

async function startTime(command: string): Promise<number> {
  const [program = '', ...args] = command.split(' ').filter(Boolean);
  const start = performance.now();
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  const exited = once(child, 'exit');
  let log = '';
  let elapsed: number | undefined;
  child.stdout.on('data', (chunk: Buffer) => {
    log = log.slice(-2000) + chunk.toString();
    if (elapsed !== undefined || !/Started \S+ in [\d.]+ seconds/.test(log)) return;
    elapsed = performance.now() - start;
    child.kill();
  });
  await exited;
  if (elapsed === undefined) throw new Error(`The application did not start:\n${log}`);
  return elapsed;
}
