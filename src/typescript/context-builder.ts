import type ts from 'typescript';
import type { Bean, Context, Injection, InjectionStatus } from '../model/context';
import type { Sources } from './sources';

export type BeanDraft = Omit<Bean, 'location' | 'registeredBy'> & {
  readonly node?: ts.Node;
  readonly registeredBy?: { readonly message: string; readonly node?: ts.Node };
};

export type InjectionDraft = Omit<Injection, 'location'> & { readonly node?: ts.Node };

/** When one point is judged several times, the answer that is shown: a fault first, then knowledge. */
const PRECEDENCE: readonly InjectionStatus[] = ['missing', 'ambiguous', 'resolved', 'absent', 'unknown'];

/** Gathers a context, merging beans that share a name and points that are met more than once. */
export class ContextBuilder {
  private readonly beans = new Map<string, BeanDraft>();
  private readonly injections = new Map<string, InjectionDraft>();
  private readonly cycles = new Map<string, readonly string[]>();

  constructor(private readonly sources: Sources) {}

  has(name: string): boolean {
    return this.beans.has(name);
  }

  addBean(bean: BeanDraft): void {
    const known = this.beans.get(bean.name);
    if (!known || (known.state !== 'active' && bean.state === 'active')) this.beans.set(bean.name, bean);
  }

  addInjection(injection: InjectionDraft): void {
    const { bean, member, type, node, status, targets } = injection;
    const key = `${bean} ${member} ${type} ${node?.pos}`;
    const known = this.injections.get(key);
    if (known?.status === status)
      this.injections.set(key, { ...known, targets: [...new Set([...known.targets, ...targets])] });
    else if (!known || PRECEDENCE.indexOf(status) < PRECEDENCE.indexOf(known.status))
      this.injections.set(key, injection);
  }

  addCycle(names: readonly string[]): void {
    this.cycles.set(names.toSorted().join('\n'), names);
  }

  build(name: string, framework: string, start: ts.Node): Context {
    const { sources } = this;
    // V8 gives each object that extends a spread a shape of its own, which takes more memory than the object.
    const beans = [...this.beans.values()].map(({ node, registeredBy, ...bean }) =>
      Object.assign(bean, {
        location: sources.locate(node),
        registeredBy: registeredBy && { message: registeredBy.message, location: sources.locate(registeredBy.node) },
      }),
    );
    const injections = [...this.injections.values()].map(({ node, ...rest }) =>
      Object.assign(rest, { location: sources.locate(node) }),
    );
    const cycles = [...this.cycles.values()].filter((cycle) => cycle.every((each) => this.beans.has(each)));
    return {
      name,
      framework,
      kind: 'application',
      profiles: [],
      location: sources.locate(start),
      beans,
      injections,
      cycles,
    };
  }
}
