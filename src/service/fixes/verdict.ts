import type { Report } from '../../model/analyser';
import { contains, type Location } from '../../model/location';
import type { Problem } from '../../model/problem';
import { isWorse } from '../analysis';
import type { EditedFile } from './text-edits';

/** The same contexts, analysed without and with a fix. `before` holds the places as they were. */
export interface Trial {
  readonly before: Snapshot;
  readonly after: Snapshot;
  readonly edited: ReadonlyMap<string, EditedFile>;
}

export interface Snapshot {
  readonly problems: readonly Problem[];
  /** The files that declare each bean that is not inactive, by its name. */
  readonly beans: ReadonlyMap<string, string | undefined>;
}

export function beansOf(reports: readonly Report[]): Snapshot['beans'] {
  const beans = reports.flatMap((report) => report.context?.beans ?? []);
  return new Map(beans.filter((bean) => bean.state !== 'inactive').map((bean) => [bean.name, bean.location?.file]));
}

/** Whether the fault is gone and the fix has caused no other. */
export function cures(fault: Problem, trial: Trial): boolean {
  const isSame = (old: Problem, now: Problem): boolean => {
    if (old.code !== now.code || old.location.file !== now.location.file) return false;
    return overlap(trial.edited.get(old.location.file)?.move(old.location) ?? old.location, now.location);
  };
  if (trial.after.problems.some((now) => isSame(fault, now))) return false;
  return !trial.after.problems
    .filter((now) => now.severity !== 'info' && !followsFromScope(now, fault))
    .filter((now) => !trial.before.problems.some((old) => isSame(old, now) && !isWorse(now.severity, old.severity)))
    .some((now) => !wasHidden(now, fault, trial));
}

/** With its right scope the application starts. That a singleton then keeps the bean is no reason to withhold the fix. */
function followsFromScope(now: Problem, fault: Problem): boolean {
  return [now, fault].every(({ code }) => code === 'scope-mismatch') && isWorse(fault.severity, now.severity);
}

/**
 * A container that gives up at one fault may hide another. A fault that shows after the fix counts as such when it
 * has nothing to do with the cured one, with the edited files, or with a bean that the fix added or took away.
 */
function wasHidden(revealed: Problem, fault: Problem, { before, after, edited }: Trial): boolean {
  if (revealed.code === fault.code || (revealed.bean !== undefined && revealed.bean === fault.bean)) return false;
  if ([...before.beans.keys()].some((name) => !after.beans.has(name))) return false;
  const added = [...after.beans].filter(([name]) => !before.beans.has(name));
  if (added.some(([name]) => name === revealed.bean)) return false;
  const involved = new Set([...edited.keys(), ...added.flatMap(([, file]) => file ?? []), ...filesOf(fault)]);
  return !filesOf(revealed).some((file) => involved.has(file));
}

function filesOf(problem: Problem): string[] {
  return [problem.location.file, ...problem.related.flatMap((remark) => remark.location?.file ?? [])];
}

function overlap(a: Location, b: Location): boolean {
  return contains(a, b.file, b) || contains(b, a.file, a);
}
