import { ownWiring, type Context } from '../model/context';
import type { Problem, Severity } from '../model/problem';
import type { Status } from '../service/analysis';
import type { ProfileProblem } from '../service/profiles/check';
import type { ProfileRun } from '../service/profiles/runs';

/** What every format of `wirelens check` is made from. */
export interface CheckResult {
  readonly problems: readonly ProfileProblem[];
  readonly summary: Summary;
  readonly status: Status;
  /** With `--all-profiles`. */
  readonly runs?: readonly ProfileRun[];
}

export interface Summary {
  readonly errors: number;
  readonly warnings: number;
  readonly advice: number;
  /** Findings left out because the baseline records them. */
  readonly baselined: number;
  readonly contexts: number;
  /** The workspace's own in its applications, each counted once however many have it. */
  readonly beans: number;
  readonly injectionPoints: number;
  /** Points that are unknown in at least one application. */
  readonly unknownPoints: number;
}

export function summarise(problems: readonly Problem[], contexts: readonly Context[], baselined: number): Summary {
  const beans = new Map<string, Set<string>>();
  const unknown = new Set<string>();
  const applications = contexts.filter(({ kind }) => kind === 'application');
  for (const context of applications.length > 0 ? applications : contexts) {
    const own = ownWiring(context);
    const keys = new Map(own.beans.map(({ name, type }) => [name, `${name} ${type}`]));
    for (const key of keys.values()) if (!beans.has(key)) beans.set(key, new Set());
    for (const { bean, member, status, location } of own.injections) {
      const key = keys.get(bean);
      if (key === undefined) continue;
      const point = `${member} ${location?.line}`;
      beans.get(key)?.add(point);
      if (status === 'unknown') unknown.add(`${key} ${point}`);
    }
  }
  const at = (severity: Severity): number => problems.filter((problem) => problem.severity === severity).length;
  return {
    errors: at('error'),
    warnings: at('warning'),
    advice: at('info'),
    baselined,
    contexts: contexts.length,
    beans: beans.size,
    injectionPoints: [...beans.values()].reduce((sum, points) => sum + points.size, 0),
    unknownPoints: unknown.size,
  };
}
