import type { Case, Outcome, Run } from './case-file';

/** A problem as `wirelens check --format json` gives it: `file` is relative to the project. */
export interface ReportedProblem {
  readonly code: string;
  readonly severity: string;
  readonly file: string;
  readonly line: number;
  readonly contexts?: readonly string[];
}

export interface ReportedContext {
  readonly beans: readonly { readonly name: string; readonly origin: string; readonly state: string }[];
  readonly injections: readonly {
    readonly bean: string;
    readonly status: string;
    readonly targets: readonly string[];
    readonly deferred?: boolean;
  }[];
}

/** A project's text files by relative path. */
export type ProjectFiles = ReadonlyMap<string, string>;

export const FALSE_ERROR = 'FALSE ERROR';

/** Singletons that have no definition, so a record holds no edge to them. */
const BUILT_IN = new RegExp(
  '^(environment|system(Properties|Environment)|messageSource|application(EventMulticaster|Startup)' +
    '|lifecycleProcessor|servlet(Context|Config)|springApplicationArguments|springBoot\\w+)$',
);
/** Boot adds these edges itself; no injection point asks for them. */
const IMPLICIT = /^org\.springframework\.boot\.context\.|ScriptDatabaseInitializer$|^httpServiceProxyRegistry$/;

/** Holds Wirelens's answers against a record of the real container. Like all here, it gives a list of complaints. */
export function judgeRun(run: Run, problems: readonly ReportedProblem[], context: ReportedContext | undefined) {
  const { testCase, outcome } = run;
  const complaints = judgeProblems(outcome, problemsOf(testCase, problems), testCase.files, {
    lenient: mightBeMendedByProfile(testCase),
    opaque: testCase.opaque !== undefined,
  });
  return comparesGraph(run) ? [...complaints, ...judgeGraph(outcome, context)] : complaints;
}

export function comparesGraph({ testCase, version, outcome }: Run): boolean {
  // Before Framework 7.0, Spring notes no edge through an Optional.
  const hasUnnotedEdges =
    testCase.stack === 'spring' &&
    version < '4' &&
    [...testCase.files.values()].some((text) => text.includes('Optional<'));
  return outcome.beans !== undefined && !testCase.opaque && testCase.graph !== 'skip' && !hasUnnotedEdges;
}

/** A case that starts a test class is about that class's context alone. */
export function problemsOf<T extends ReportedProblem>({ test }: Case, problems: readonly T[]): readonly T[] {
  return test ? problems.filter((problem) => problem.contexts?.includes(test)) : problems;
}

/** `lenient`: a warning will do for the fault. `opaque`: only running code decides, so only a false error is wrong. */
export function judgeProblems(
  outcome: Outcome,
  problems: readonly ReportedProblem[],
  files: ProjectFiles,
  { lenient = false, opaque = false } = {},
): string[] {
  const errors = problems.filter(({ severity }) => severity === 'error');
  const loud = problems.filter(({ severity }) => severity !== 'info');
  if (!outcome.fault) {
    const unwarned = opaque ? [] : (outcome.later ?? []).filter((code) => !loud.some((each) => each.code === code));
    return [
      ...errors.map((error) => `${FALSE_ERROR} ${show(error)}`),
      ...unwarned.map((code) => `missed: no warning of ${code} at first use`),
    ];
  }
  if (opaque) return [];
  const accepted = lenient || outcome.fault === 'missing-property' ? loud : errors;
  const reported = accepted.filter(({ code }) => code === outcome.fault);
  if (reported.length === 0) {
    return [`missed: ${outcome.fault} (${outcome.exception}); got ${errors.map(show).join(', ') || 'no error'}`];
  }
  return isMisplaced(outcome, reported, files)
    ? [`misplaced: ${outcome.fault} is not on the line of "${outcome.point}"`]
    : [];
}

export function judgeGraph(outcome: Outcome, context: ReportedContext | undefined): string[] {
  if (!context) return ['graph: no context'];
  const { beans = {}, library = {} } = outcome;
  const active = context.beans.filter(({ state }) => state === 'active');
  const invented = active.filter(({ name, origin }) => origin === 'workspace' && !(name in beans || name in library));
  return [
    ...invented.map(({ name }) => `graph: no such bean "${name}"`),
    ...Object.entries(beans).flatMap(([name, needs]) => {
      if (!active.some((bean) => bean.name === name)) return [`graph: bean "${name}" is not shown as active`];
      return needs ? judgeEdges(name, needs, context) : [];
    }),
  ];
}

function judgeEdges(name: string, needs: readonly string[], context: ReportedContext): string[] {
  const resolved = context.injections.filter(({ bean, status }) => bean === name && status === 'resolved');
  const targetsOf = (injections: typeof resolved) =>
    injections.flatMap(({ targets }) => targets).map((target) => target.replace(/^&/, ''));
  const claimed = targetsOf(resolved);
  const certain = targetsOf(resolved.filter(({ deferred }) => !deferred));
  return [
    ...needs
      .filter((need) => !claimed.includes(need) && !IMPLICIT.test(need))
      .map((need) => `graph: edge ${name} -> ${need} is missing`),
    ...certain
      .filter((target) => !needs.includes(target) && !BUILT_IN.test(target))
      .map((target) => `graph: edge ${name} -> ${target} is wrong`),
  ];
}

/** A point in a library's class has no line in the workspace to be on. */
function isMisplaced({ point, in: owner }: Outcome, reported: readonly ReportedProblem[], files: ProjectFiles) {
  if (!point) return false;
  const packageFolder = ['java', ...(owner ?? '').split('.').slice(0, -1), ''].join('/');
  if (owner && ![...files.keys()].some((file) => file.includes(packageFolder))) return false;
  return !reported.some(({ file, line }) => files.get(file)?.split(/\r?\n/)[line - 1]?.includes(point));
}

function mightBeMendedByProfile({ profile, files }: Case): boolean {
  return !profile && [...files].some((nameAndText) => /Profile|profile|application-/.test(nameAndText.join()));
}

function show({ code, file, line }: ReportedProblem): string {
  return `${code} at ${file}:${line}`;
}
