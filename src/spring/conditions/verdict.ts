import type { Verdict } from '../registration/code-model';

/** The answer of a condition that has nothing to say here, as in a phase that is not its own. */
export const NOT_APPLICABLE: Verdict = { truth: true, reason: '' };

/** The first that fails, else the first that is unknown, else all reasons together. */
export function allOf(verdicts: readonly Verdict[]): Verdict {
  const decisive = verdicts.find(({ truth }) => truth === false) ?? verdicts.find(({ truth }) => truth === 'unknown');
  return decisive ?? { truth: true, reason: joinReasons(verdicts) };
}

export function anyOf(verdicts: readonly Verdict[]): Verdict {
  const decisive = verdicts.find(({ truth }) => truth === true) ?? verdicts.find(({ truth }) => truth === 'unknown');
  return decisive ?? { truth: false, reason: joinReasons(verdicts), remedy: verdicts[0]?.remedy };
}

export function negated({ truth, reason }: Verdict): Verdict {
  return { truth: truth === 'unknown' ? truth : !truth, reason };
}

function joinReasons(verdicts: readonly Verdict[]): string {
  if (verdicts.length < 2) return verdicts[0]?.reason ?? '';
  return [...new Set(verdicts.map(({ reason }) => reason).filter(Boolean))].join(', and ');
}
