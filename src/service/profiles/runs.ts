import type { Context } from '../../model/context';
import type { Problem } from '../../model/problem';

/** One application under one set of profiles. */
export interface ProfileRun {
  readonly context: string;
  readonly profiles: readonly string[];
  readonly errors: number;
  /** For a profile that has errors by itself: the company in which it has fewer. */
  readonly betterWith?: readonly string[];
}

export interface Evaluation {
  /** With groups and includes expanded. */
  readonly active: readonly string[];
  readonly problems: readonly Problem[];
}

export type Evaluate = (context: string, profiles: readonly string[]) => Promise<Evaluation>;

export interface Run extends ProfileRun, Evaluation {
  /** Whether anyone would start the application like this. */
  readonly isMeant: 'yes' | 'maybe' | 'no';
}

interface Company {
  readonly profiles: readonly string[];
  /** What success in this company says about starting the profile by itself. */
  readonly isMeantAlone: 'maybe' | 'no';
}

/** Nothing in the code tells a deployment that lacks a bean from an add-on that was never to have it. Names do. */
const DEPLOYMENT =
  /^(dev|develop|development|local|test|testing|ci|int|integration|qa|sit|uat|demo|sandbox|stage|staging|preprod|prod|production|prd|live)$/i;

/** Chooses and evaluates the sets of profiles that are worth trying on one application. */
export class ProfileRuns {
  private readonly evaluated = new Map<string, Run>();
  /** What is active when nobody chooses. */
  private readonly usual: readonly string[];

  constructor(
    private readonly context: Context,
    private readonly evaluate: Evaluate,
  ) {
    this.usual = context.profiles.filter((name) => name !== 'default');
  }

  async of(names: readonly string[], combinations: readonly (readonly string[])[]): Promise<Run[]> {
    const singles = names.filter((name) => name !== 'default' && !combinations.flat().includes(name));
    const runs = new Map<string, Run>();
    for (const profiles of [this.usual, ...combinations, ...singles.map((name) => [name])]) {
      if (profiles.length > 0) runs.set(keyOf(profiles), await this.run(profiles));
    }
    const firstRuns = [...runs.values()];
    for (const name of singles.filter((each) => each !== keyOf(this.usual))) {
      const alone = await this.run([name]);
      const better = await this.improve(alone, this.companiesOf(name, firstRuns));
      if (!better) continue;
      runs.set(name, { ...alone, isMeant: better.company.isMeantAlone, betterWith: better.run.profiles });
      if (!runs.has(keyOf(better.run.profiles))) runs.set(keyOf(better.run.profiles), better.run);
    }
    // The usual profiles need no row of their own when a group stands for them.
    const usual = keyOf(this.usual);
    if (firstRuns.some(({ profiles, active }) => keyOf(profiles) !== usual && keyOf(active) === usual))
      runs.delete(usual);
    return [...runs.values()];
  }

  private async run(profiles: readonly string[]): Promise<Run> {
    const known = this.evaluated.get(keyOf(profiles));
    if (known) return known;
    const evaluation = await this.evaluate(this.context.name, profiles);
    const errors = evaluation.problems.filter(({ severity }) => severity === 'error').length;
    const run: Run = { ...evaluation, context: this.context.name, profiles, errors, isMeant: 'yes' };
    this.evaluated.set(keyOf(profiles), run);
    return run;
  }

  /** The first company with the fewest errors, if that is fewer than the profile has by itself. */
  private async improve(
    alone: Run,
    companies: readonly Company[],
  ): Promise<{ run: Run; company: Company } | undefined> {
    let best: { run: Run; company: Company } | undefined;
    for (const company of companies) {
      const fewest = (best?.run ?? alone).errors;
      if (fewest === 0) break;
      const run = await this.run(company.profiles);
      if (run.errors < fewest) best = { run, company };
    }
    return best;
  }

  /**
   * A profile is surely an add-on when the workspace itself activates it with others, or when it can stand in for
   * one of the usual ones. That it works beside a sound set is no such proof: a deployment that lacks a bean does too.
   */
  private companiesOf(name: string, others: readonly Run[]): Company[] {
    const usualAddOns = this.usual.filter((each) => !DEPLOYMENT.test(each));
    if (DEPLOYMENT.test(name) && !this.usual.includes(name)) {
      return this.usual.length > 1 ? [{ profiles: [name, ...usualAddOns], isMeantAlone: 'maybe' }] : [];
    }
    const activating = others.filter(({ active }) => active.includes(name)).map((run) => run.profiles);
    const swaps = usualAddOns.map((replaced) => this.usual.map((each) => (each === replaced ? name : each)));
    const hosts = [this.usual, ...others.filter(({ errors }) => errors === 0).map((run) => run.profiles)];
    return [
      ...[...activating, ...swaps].map((profiles): Company => ({ profiles, isMeantAlone: 'no' })),
      ...hosts.map((profiles): Company => ({ profiles: [...profiles, name], isMeantAlone: 'maybe' })),
    ].filter(({ profiles }) => new Set(profiles).size === profiles.length);
  }
}

function keyOf(profiles: readonly string[]): string {
  return profiles.toSorted().join();
}
