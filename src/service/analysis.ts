import type { AnalyserStatus, PropertyUse, Report } from '../model/analyser';
import type { Context } from '../model/context';
import { compareLocations, type Location } from '../model/location';
import type { Problem, Severity } from '../model/problem';

/** A whole workspace folder at one moment. */
export interface Analysis {
  /** Applications first, then tests; within each, parents before children and then by name. */
  readonly contexts: readonly Context[];
  /** As the user should see them: merged across contexts, with the configured severities, less the silenced ones. */
  readonly problems: readonly Problem[];
  readonly properties: readonly PropertyUse[];
  readonly status: Status;
}

/** All analysers' statuses together. */
export interface Status extends AnalyserStatus {
  /** False when an analyser broke down, so that problems may be missing. A notice says why. */
  readonly complete: boolean;
}

const SEVERITY_RANK: Readonly<Record<Severity, number>> = { info: 0, warning: 1, error: 2 };

/**
 * One problem for each code and place, at its highest severity and with the contexts that have it, in file order.
 * The places are copies, since an analyser moves its own as the text changes.
 */
export function mergeProblems(reports: readonly Report[]): Problem[] {
  const merged = new Map<string, { worst: Problem; contexts: Set<string> }>();
  for (const problem of inContextOrder(reports).flatMap((report) => report.problems)) {
    const key = problemKey(problem);
    const entry = merged.get(key) ?? { worst: problem, contexts: new Set() };
    merged.set(key, entry);
    // An error says of each of its contexts that it will not start.
    if (problem.severity === 'error' && entry.worst.severity !== 'error') entry.contexts.clear();
    if (isWorse(problem.severity, entry.worst.severity)) entry.worst = problem;
    if (problem.severity === 'error' || entry.worst.severity !== 'error')
      for (const context of problem.contexts) entry.contexts.add(context);
  }
  return [...merged.values()]
    .map(({ worst, contexts }) => ({
      ...worst,
      contexts: [...contexts],
      location: { ...worst.location },
      related: worst.related.map(({ message, location }) => ({ message, location: location && { ...location } })),
    }))
    .sort(compareProblems);
}

export function problemKey({ code, location }: Pick<Problem, 'code' | 'location'>): string {
  return `${code} ${locationKey(location)}`;
}

export function locationKey({ file, line, column, endLine, endColumn }: Location): string {
  return `${file}:${line}:${column}:${endLine}:${endColumn}`;
}

export function compareProblems(a: Problem, b: Problem): number {
  return compareLocations(a.location, b.location) || compareText(a.code, b.code);
}

export function isWorse(a: Severity, b: Severity): boolean {
  return SEVERITY_RANK[a] > SEVERITY_RANK[b];
}

export function contextsOf(reports: readonly Report[]): Context[] {
  return inContextOrder(reports).flatMap((report) => report.context ?? []);
}

export function propertiesOf(reports: readonly Report[]): PropertyUse[] {
  return inContextOrder(reports).flatMap((report) => report.properties ?? []);
}

export function mergeStatuses(statuses: readonly AnalyserStatus[], complete: boolean): Status {
  const sum = (count: (status: AnalyserStatus) => number): number =>
    statuses.reduce((total, status) => total + count(status), 0);
  const union = (names: (status: AnalyserStatus) => readonly string[]): string[] =>
    [...new Set(statuses.flatMap(names))].sort();
  const notices = statuses.flatMap((status) => status.notices);
  return {
    complete,
    sourceFiles: sum((status) => status.sourceFiles),
    contexts: sum((status) => status.contexts),
    skippedTests: sum((status) => status.skippedTests ?? 0),
    evaluations: sum((status) => status.evaluations),
    profiles: union((status) => status.profiles),
    missingLibraries: union((status) => status.missingLibraries),
    notices: [...new Map(notices.map((notice) => [`${notice.file} ${notice.message}`, notice])).values()],
  };
}

/** Reports arrive with the open files' contexts first; what is made from them must not depend on that. */
function inContextOrder(reports: readonly Report[]): Report[] {
  const rank = ({ context }: Report): number => (context ? ['application', 'test'].indexOf(context.kind) : 2);
  const parents = new Map(reports.map(({ context }) => [context?.name, context?.parent]));
  const depth = ({ context }: Report): number => {
    const ancestors = new Set([context?.parent]);
    for (const name of ancestors) ancestors.add(parents.get(name));
    return ancestors.size;
  };
  return reports.toSorted(
    (a, b) => rank(a) - rank(b) || depth(a) - depth(b) || compareText(a.context?.name ?? '', b.context?.name ?? ''),
  );
}

function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
