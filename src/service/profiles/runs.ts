import type { Context } from '../../model/context';
import type { Problem, Severity } from '../../model/problem';

/** One application under one set of profiles. */
export interface ProfileRun {
  readonly context: string;
  readonly profiles: readonly string[];
  readonly errors: number;
  readonly warnings: number;
  /** The workspace's injection points that could not be decided, any of which may still fail. */
  readonly unknownPoints: number;
  /** For a profile that has faults by itself: the company in which it has fewer. */
  readonly betterWith?: readonly string[];
}

/** The context under some profiles, and its problems as the user would see them. */
export type Evaluate = (
  context: string,
  profiles: readonly string[],
) => Promise<{ readonly context: Context; readonly problems: readonly Problem[] }>;

export interface Run extends ProfileRun {
  /** With groups and includes expanded. */
  readonly active: readonly string[];
  readonly problems: readonly Problem[];
  /** Whether anyone would start the application like this. */
  readonly isMeant: 'yes' | 'maybe' | 'no';
}

interface Company {
  readonly profiles: readonly string[];
  /** What success in this company says about starting the profile by itself. */
  readonly isMeantAlone: 'maybe' | 'no';
}

interface Improvement {
  readonly run: Run;
  readonly company: Company;
}

/** Nothing in the code tells a deployment that lacks a bean from an add-on that was never to have it. Names do. */
const DEPLOYMENT =
  /^(dev|develop|development|local|test|testing|ci|int|integration|qa|sit|uat|demo|sandbox|stage|staging|preprod|prod|production|prd|live)$/i;

/** Chooses and evaluates the sets of profiles that are worth trying on one application. */
export class ProfileRuns {
  private readonly evaluated = new Map<string, Run>();

  constructor(
    private readonly context: Context,
    private readonly evaluate: Evaluate,
  ) {}

  async of(names: readonly string[], combinations: readonly (readonly string[])[]): Promise<Run[]> {
    const singles = names.filter((name) => name !== 'default' && !combinations.flat().includes(name));
    const asked: Run[] = [];
    for (const profiles of [...combinations, ...singles.map((name) => [name])]) asked.push(await this.run(profiles));

    // What is active when nobody chooses, by the name of its group if it has one.
    const active = this.context.profiles.filter((name) => name !== 'default');
    const usual = asked.find((run) => keyOf(run.active) === keyOf(active))?.profiles ?? active;
    const first = usual.length > 0 ? [await this.run(usual), ...asked] : asked;
    const runs = new Map(first.map((run) => [keyOf(run.profiles), run]));
    const [soundest] = first.toSorted(compareFaults);

    for (const name of singles.filter((each) => each !== keyOf(usual))) {
      const alone = await this.run([name]);
      const better = await this.improve(alone, companiesOf(name, usual, first), soundest ?? alone);
      if (!better) continue;
      runs.set(name, { ...alone, isMeant: better.company.isMeantAlone, betterWith: better.run.profiles });
      if (!runs.has(keyOf(better.run.profiles))) runs.set(keyOf(better.run.profiles), better.run);
    }
    return [...runs.values()];
  }

  private async run(profiles: readonly string[]): Promise<Run> {
    const known = this.evaluated.get(keyOf(profiles));
    if (known) return known;
    const { context, problems } = await this.evaluate(this.context.name, profiles);
    const count = (wanted: Severity): number => problems.filter(({ severity }) => severity === wanted).length;
    const counts = { errors: count('error'), warnings: count('warning'), unknownPoints: unknownPoints(context) };
    const run: Run = { context: context.name, profiles, active: context.profiles, problems, ...counts, isMeant: 'yes' };
    this.evaluated.set(keyOf(profiles), run);
    return run;
  }

  /** The first company with the fewest faults, if that is fewer than the profile has by itself. */
  private async improve(alone: Run, companies: readonly Company[], goal: Run): Promise<Improvement | undefined> {
    let best: Improvement | undefined;
    for (const company of companies) {
      const soFar = best?.run ?? alone;
      if (soFar.errors === 0 && compareFaults(soFar, goal) <= 0) break;
      const run = await this.run(company.profiles);
      if (compareFaults(run, soFar) < 0) best = { run, company };
    }
    return best;
  }
}

/**
 * A profile is surely an add-on when the workspace itself activates it with others, or when it can stand in for one
 * of the usual ones. That it works beside a sound set is no such proof: a deployment that lacks a bean does too.
 */
function companiesOf(name: string, usual: readonly string[], others: readonly Run[]): Company[] {
  const usualAddOns = usual.filter((each) => !DEPLOYMENT.test(each));
  if (DEPLOYMENT.test(name) && !usual.includes(name)) {
    return usual.length > 1 ? [{ profiles: [name, ...usualAddOns], isMeantAlone: 'maybe' }] : [];
  }
  const activating = others.filter(({ active }) => active.includes(name)).map((run) => run.profiles);
  const swaps = usualAddOns.map((replaced) => usual.map((each) => (each === replaced ? name : each)));
  const hosts = [usual, ...others.filter(({ errors }) => errors === 0).map((run) => run.profiles)];
  return [
    ...[...activating, ...swaps].map((profiles): Company => ({ profiles, isMeantAlone: 'no' })),
    ...hosts.map((profiles): Company => ({ profiles: [...profiles, name], isMeantAlone: 'maybe' })),
  ].filter(({ profiles }) => new Set(profiles).size === profiles.length);
}

function unknownPoints({ beans, injections }: Context): number {
  const own = new Set(beans.filter(({ origin }) => origin === 'workspace').map(({ name }) => name));
  return injections.filter(({ bean, status }) => status === 'unknown' && own.has(bean)).length;
}

function compareFaults(a: Run, b: Run): number {
  return a.errors - b.errors || a.warnings - b.warnings;
}

function keyOf(profiles: readonly string[]): string {
  return profiles.toSorted().join();
}
