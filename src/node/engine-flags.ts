import v8 from 'node:v8';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { favourMainThread } from './thread-priority';

/** V8 complains of a flag that it does not know, so each is set only on the versions that are known to have it. */
type Flag = readonly [tuned: string, byDefault: string, versions: RegExp];

/** Under this key, every bundle of the process sees the flags that were changed. */
const TUNING = 'wirelens: flags of V8';
const NODE_20 = /^11\.3\./;
const NODE_20_TO_24 = /^1[1-3]\./;

/** Optimising tree-sitter's lexer takes 30 MB and a third of a second, which only thousands of bodies repay. */
const LATE_WASM: Flag = ['--wasm-tiering-budget=200000000', '--wasm-tiering-budget=1800000', NODE_20];

/** Most of an evaluation's code runs too seldom to repay being optimised as early as V8 would. */
const LATE_OPTIMISING: Flag = ['--interrupt-budget=500000', '--interrupt-budget=67584', NODE_20];

/**
 * A check runs much code a few times each. Optimising it early, or with inlining, makes V8 compile for longer than the
 * result then saves, on a core that the analysis could use.
 */
export function tuneForShortRun(): void {
  tune([['--no-turbo-inlining', '--turbo-inlining', NODE_20_TO_24], LATE_OPTIMISING, LATE_WASM]);
  favourMainThread();
}

/** Each edit leaves an evaluation behind, and V8 would let those pile up to four times what is in use. */
export function tuneForLongRun(): void {
  tune([['--heap-growing-percent=10', '--heap-growing-percent=0', NODE_20_TO_24], LATE_OPTIMISING, LATE_WASM]);
}

/** V8 takes stored bytecode only under the flags that it was made with. */
export function withDefaultFlags<Result>(task: () => Result): Result {
  const tuning = getEnvironmentData(TUNING);
  const flags: readonly Flag[] = Array.isArray(tuning) ? tuning : [];
  for (const [, byDefault] of flags) v8.setFlagsFromString(byDefault);
  try {
    return task();
  } finally {
    for (const [tuned] of flags) v8.setFlagsFromString(tuned);
  }
}

function tune(wanted: readonly Flag[]): void {
  const flags = wanted.filter(([, , versions]) => versions.test(process.versions.v8));
  setEnvironmentData(TUNING, flags);
  for (const [tuned] of flags) v8.setFlagsFromString(tuned);
}
