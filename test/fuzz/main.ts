import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { cpuSeconds, fuzz } from './fuzz';
import type { FuzzTarget } from './target';

const TARGETS = path.join(__dirname, 'targets');
const FINDINGS = path.resolve(__dirname, '../../.cache/fuzz');

/** `npm run fuzz -- [NAME...] [--minutes N] [--seed S]`: N minutes of CPU time for each target. */
async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      minutes: { type: 'string', default: '10' },
      seed: { type: 'string', default: String(Date.now() % 1e9) },
    },
  });
  const known = fs.readdirSync(TARGETS).map((file) => path.basename(file, '.ts'));
  const [minutes, seed] = [Number(values.minutes), Number(values.seed)];
  if (positionals.some((name) => !known.includes(name)) || !(minutes > 0) || !Number.isInteger(seed)) {
    console.error(`usage: npm run fuzz -- [NAME...] [--minutes N] [--seed S]\ntargets: ${known.join(', ')}`);
    return 2;
  }
  fs.mkdirSync(FINDINGS, { recursive: true });
  let found = 0;
  for (const name of positionals.length > 0 ? positionals : known) found += await fuzzTarget(name, minutes, seed);
  return found > 0 ? 1 : 0;
}

async function fuzzTarget(name: string, minutes: number, seed: number) {
  const { target }: { target: FuzzTarget } = await import(path.join(TARGETS, `${name}.ts`));
  const current = path.join(FINDINGS, `${name}-current`);
  const descriptor = fs.openSync(current, 'w');
  const deadline = cpuSeconds() + minutes * 60;
  const { runs, findings } = await fuzz(target, {
    seed,
    goesOn: () => cpuSeconds() < deadline,
    beforeRun: (input) => fs.ftruncateSync(descriptor, fs.writeSync(descriptor, input, 0, input.length, 0)),
  });
  fs.closeSync(descriptor);
  fs.rmSync(current);
  console.log(`${name}: ${runs} inputs with seed ${seed}, ${findings.length} findings`);
  findings.forEach(({ input, problem }, index) => {
    const file = path.join(FINDINGS, `${name}-${seed}-${index}`);
    fs.writeFileSync(file, input);
    console.log(`\n${file}\n${problem}`);
  });
  return findings.length;
}

void main().then((status) => (process.exitCode = status));
