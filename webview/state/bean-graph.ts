import { cycleSteps, lineage, Wiring, type Need, type WiredBean } from '../../src/export/wiring';
import type { Context } from '../../src/model/context';
import type { GraphData } from '../../src/model/graph';

export type ShownProblem = GraphData['problems'][number];

/** One context with its ancestors, indexed for the view. A bean's id stays the same from one edit to the next. */
export class BeanGraph {
  readonly contexts: readonly Context[];
  readonly wiring: Wiring;
  /** Errors first, then warnings. Advice is shown only with its bean. */
  readonly problems: readonly ShownProblem[];
  private readonly beansById = new Map<string, WiredBean>();
  private readonly ids = new Map<WiredBean, string>();
  private readonly problemsByBean = new Map<WiredBean, ShownProblem[]>();
  private readonly cycles: ReadonlyMap<WiredBean, ReadonlySet<WiredBean>>;

  constructor(
    readonly data: GraphData,
    readonly context: Context,
  ) {
    this.contexts = lineage(context, data.contexts);
    this.wiring = new Wiring(this.contexts);
    this.cycles = cycleSteps(this.wiring, this.contexts);
    for (const wired of this.wiring.beans) this.identify(wired);

    const names = this.contexts.map(({ name }) => name);
    const own = data.problems.filter(
      ({ contexts }) => contexts.length === 0 || contexts.some((n) => names.includes(n)),
    );
    this.problems = ['error', 'warning'].flatMap((wanted) => own.filter(({ severity }) => severity === wanted));
    for (const problem of own) {
      const wired = this.beanAtFault(problem);
      if (wired) this.problemsByBean.set(wired, [...this.problemsOf(wired), problem]);
    }
  }

  get beans(): readonly WiredBean[] {
    return this.wiring.beans;
  }

  idOf(wired: WiredBean): string {
    return this.ids.get(wired) ?? '';
  }

  bean(id: string | undefined): WiredBean | undefined {
    return id === undefined ? undefined : this.beansById.get(id);
  }

  named(name: string): WiredBean | undefined {
    return this.wiring.find(this.context, name);
  }

  beanAtFault({ bean }: ShownProblem): WiredBean | undefined {
    return bean === undefined ? undefined : this.named(bean);
  }

  problemsOf(wired: WiredBean): readonly ShownProblem[] {
    return this.problemsByBean.get(wired) ?? [];
  }

  /** The worst that is wrong with a bean. */
  faultOf(wired: WiredBean): 'error' | 'warning' | undefined {
    const severities = this.problemsOf(wired).map(({ severity }) => severity);
    return (['error', 'warning'] as const).find((severity) => severities.includes(severity));
  }

  isCycleStep({ owner, injection }: Need, target: WiredBean): boolean {
    return !injection.deferred && (this.cycles.get(owner)?.has(target) ?? false);
  }

  /** Workspace beans that nothing injects, here or in a child context, and that the container does not call itself. */
  unusedBeans(): WiredBean[] {
    const children = this.data.contexts.filter(
      (other) => other !== this.context && lineage(other, this.data.contexts).includes(this.context),
    );
    const usedBelow = new Set(children.flatMap(({ injections }) => injections.flatMap(({ targets }) => targets)));
    return this.beans.filter((wired) => {
      const { name, origin, state, kind, entryPoint } = wired.bean;
      if (origin !== 'workspace' || state === 'inactive' || entryPoint || usedBelow.has(name)) return false;
      return kind !== 'configuration' && kind !== 'controller' && wired.neededBy.every(({ owner }) => owner === wired);
    });
  }

  /** Of namesakes, the one that injections mean has the plain id, so that a profile switch keeps it selected. */
  private identify(wired: WiredBean): void {
    const plain = `bean ${this.contexts.indexOf(wired.context)} ${wired.bean.name}`;
    const meant = this.wiring.find(wired.context, wired.bean.name);
    let id = plain;
    for (let copy = 1; this.beansById.has(id) || (id === plain && meant !== wired); copy++) id = `${copy} ${plain}`;
    this.beansById.set(id, wired);
    this.ids.set(wired, id);
  }
}
