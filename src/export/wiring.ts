import type { Bean, Context, Injection } from '../model/context';

/** A bean with its injections linked both ways. */
export interface WiredBean {
  readonly bean: Bean;
  readonly context: Context;
  readonly needs: Need[];
  readonly neededBy: Need[];
}

export interface Need {
  readonly owner: WiredBean;
  readonly injection: Injection;
  readonly targets: readonly WiredBean[];
}

export type Direction = 'needs' | 'neededBy' | 'both';

/** The beans of some contexts as one graph. A name is looked up in its own context, then in that one's ancestors. */
export class Wiring {
  readonly beans: WiredBean[] = [];
  private readonly names = new Map<Context, Map<string, WiredBean>>();
  private readonly lineages = new Map<Context, readonly Context[]>();

  constructor(contexts: readonly Context[]) {
    for (const context of contexts) this.register(context, lineage(context, contexts));
    for (const context of contexts) {
      for (const injection of context.injections) this.link(context, injection);
    }
  }

  find(context: Context, name: string): WiredBean | undefined {
    let inactive: WiredBean | undefined;
    for (const ancestor of this.lineages.get(context) ?? []) {
      const found = this.names.get(ancestor)?.get(name);
      if (found && found.bean.state !== 'inactive') return found;
      inactive ??= found;
    }
    return inactive;
  }

  private register(context: Context, ancestry: readonly Context[]): void {
    const names = new Map<string, WiredBean>();
    for (const bean of context.beans) {
      const wired = { bean, context, needs: [], neededBy: [] };
      const rival = names.get(bean.name);
      if (!rival || PRECEDENCE[bean.state] > PRECEDENCE[rival.bean.state]) names.set(bean.name, wired);
      this.beans.push(wired);
    }
    this.names.set(context, names);
    this.lineages.set(context, ancestry);
  }

  private link(context: Context, injection: Injection): void {
    const owner = this.names.get(context)?.get(injection.bean);
    if (!owner) return;
    const need = { owner, injection, targets: injection.targets.flatMap((name) => this.find(context, name) ?? []) };
    owner.needs.push(need);
    for (const target of need.targets) target.neededBy.push(need);
  }
}

/** Of the beans that share a name, the one that injections mean. */
const PRECEDENCE = { active: 2, unknown: 1, inactive: 0 };

/** The context, then its ancestors. */
export function lineage(context: Context, contexts: readonly Context[]): Context[] {
  const found = new Set([context]);
  for (const { parent } of found) {
    const next = contexts.find(({ name }) => name === parent);
    if (next) found.add(next);
  }
  return [...found];
}

/** The beans within `depth` injections of `start`. `both` walks down and up, but never sideways. */
export function neighbourhood(start: WiredBean, depth: number, direction: Direction): Set<WiredBean> {
  const ways = direction === 'both' ? (['needs', 'neededBy'] as const) : [direction];
  return new Set(ways.flatMap((way) => [...distances(start, way, depth).keys()]));
}

/** How many injections away each bean is that can be reached. */
export function distances(start: WiredBean, way: 'needs' | 'neededBy', depth = Infinity): Map<WiredBean, number> {
  const found = new Map([[start, 0]]);
  for (const [{ needs, neededBy }, steps] of found) {
    if (steps >= depth) break;
    const next = way === 'needs' ? needs.flatMap(({ targets }) => targets) : neededBy.map(({ owner }) => owner);
    for (const wired of next) if (!found.has(wired)) found.set(wired, steps + 1);
  }
  return found;
}

/** The workspace's own beans, and the library beans that they use directly. */
export function isForeground({ bean, neededBy }: WiredBean): boolean {
  if (bean.state === 'inactive') return false;
  return bean.origin === 'workspace' || neededBy.some(({ owner }) => owner.bean.origin === 'workspace');
}

/** Every step of the contexts' cycles, as the beans that each bean needs next. */
export function cycleSteps(wiring: Wiring, contexts: readonly Context[]): Map<WiredBean, Set<WiredBean>> {
  const steps = new Map<WiredBean, Set<WiredBean>>();
  for (const context of contexts) {
    for (const cycle of context.cycles) {
      const beans = cycle.map((name) => wiring.find(context, name));
      beans.forEach((from, index) => {
        const to = beans[(index + 1) % beans.length];
        if (from && to) steps.set(from, (steps.get(from) ?? new Set<WiredBean>()).add(to));
      });
    }
  }
  return steps;
}
