import { InputError } from '../../src/model/host';
import { mutate, seededRandom } from './mutate';
import type { FuzzTarget } from './target';

export interface Finding {
  readonly input: Buffer;
  readonly problem: string;
}

export interface Campaign {
  readonly seed: number;
  /** Asked before each run. */
  goesOn(runs: number): boolean;
  /** Sees each input before it is run, so that one which hangs or kills the process is not lost. */
  beforeRun?(input: Buffer): void;
}

const SLOW_SECONDS = 5;

export function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Runs mutants of a target's seeds, and gives a shrunken input for each distinct failure. */
export async function fuzz(target: FuzzTarget, campaign: Campaign) {
  const random = seededRandom(campaign.seed);
  const seeds = target.seeds().map((seed) => Buffer.from(seed));
  const dictionary = (target.dictionary ?? []).map((word) => Buffer.from(word));
  const findings = new Map<string, Finding>();
  let runs = 0;
  for (; campaign.goesOn(runs); runs++) {
    const input = seeds[runs] ?? mutate(seeds, dictionary, random);
    campaign.beforeRun?.(input);
    const problem = await attempt(target, input);
    if (problem === undefined || findings.has(siteOf(problem))) continue;
    findings.set(siteOf(problem), { problem, input: await shrink(target, input, siteOf(problem)) });
  }
  return { runs, findings: [...findings.values()] };
}

async function attempt(target: FuzzTarget, input: Buffer) {
  const started = cpuSeconds();
  try {
    await target.run(input);
  } catch (error) {
    if (!(error instanceof InputError)) return (error instanceof Error && error.stack) || String(error);
  }
  return cpuSeconds() - started > SLOW_SECONDS ? `It took over ${SLOW_SECONDS} s of CPU time.` : undefined;
}

/** Failures count as one when they are thrown in the same place. */
function siteOf(problem: string) {
  return /^\s+at .*/m.exec(problem)?.[0] ?? problem;
}

async function shrink(target: FuzzTarget, failing: Buffer, site: string) {
  const deadline = cpuSeconds() + 2 * SLOW_SECONDS;
  let input = failing;
  for (let size = Math.ceil(input.length / 2); size >= 1; size = Math.floor(size / 2)) {
    for (let at = 0; at < input.length && cpuSeconds() < deadline;) {
      const shorter = Buffer.concat([input.subarray(0, at), input.subarray(at + size)]);
      const problem = await attempt(target, shorter);
      if (problem !== undefined && siteOf(problem) === site) input = shorter;
      else at += size;
    }
  }
  return input;
}
