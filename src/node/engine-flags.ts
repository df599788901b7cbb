import v8 from 'node:v8';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

/** Under this key, every bundle and thread of the process sees the flag that was changed, and its default. */
const TUNING = 'wirelens: flags of V8';
/** V8 complains of a flag that it does not know, so later versions are left alone. */
const NEWEST_KNOWN_V8 = 13;

/**
 * A check runs much code a few times each. Inlining makes V8 compile for longer than the result then saves, on a core
 * that the analysis could use.
 */
export function tuneForShortRun(): void {
  tune('--no-turbo-inlining', '--turbo-inlining');
}

/** Each edit leaves an evaluation behind, and V8 would let those pile up to four times what is in use. */
export function tuneForLongRun(): void {
  tune('--heap-growing-percent=30', '--heap-growing-percent=0');
}

/** V8 takes stored bytecode only under the flags that it was made with. */
export function withDefaultFlags<Result>(task: () => Result): Result {
  const tuning = getEnvironmentData(TUNING);
  if (!Array.isArray(tuning)) return task();
  const [tuned, byDefault] = tuning;
  v8.setFlagsFromString(byDefault);
  try {
    return task();
  } finally {
    v8.setFlagsFromString(tuned);
  }
}

function tune(flag: string, byDefault: string): void {
  if (Number.parseInt(process.versions.v8) > NEWEST_KNOWN_V8) return;
  setEnvironmentData(TUNING, [flag, byDefault]);
  v8.setFlagsFromString(flag);
}
