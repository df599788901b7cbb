import type ts from 'typescript';
import type { InjectionStatus } from '../../model/context';
import { all } from '../../model/truth';
import { ContextBuilder } from '../context-builder';
import { classAnnotation } from '../evaluator/decorators';
import type { Evaluator } from '../evaluator/evaluator';
import { nameOf } from '../evaluator/signatures';
import { ClassValue, ObjectValue, Uninitialised } from '../evaluator/values';
import { later, WorstFindings, type Finding, type Timing } from '../findings';
import { isDefinite, isUnread, labelOf, reasonOf, variableHolding } from '../tokens';
import type { Binding, Container } from './container';
import { needsOf, type ClassNeeds, type Request } from './requests';

const MAX_CHAIN = 300;
const MAX_STEPS = 200_000;

/** A binding that is being planned, and the request that led to it. */
interface Step {
  readonly binding: Binding;
  readonly request: Request;
}

interface Answer {
  readonly status: InjectionStatus;
  readonly matches: readonly { readonly binding: Binding; readonly certain: boolean }[];
  readonly doubt?: string;
}

/** Mirrors the container's planning for one container: what each request is given, all the way down. */
export class Planner {
  readonly graph: ContextBuilder;
  /** The bindings that some plan has reached. */
  readonly reached = new Set<Binding>();
  private readonly worst = new WorstFindings();
  private readonly needs = new Map<ClassValue, ClassNeeds>();
  private readonly names = new Map<ts.Node, Map<string, string>>();
  private readonly taken = new Set<string>();
  private planned = new Map<Binding, Timing>();
  private steps = 0;

  constructor(
    private readonly ev: Evaluator,
    readonly container: Container,
    private readonly alwaysInherits: boolean,
  ) {
    this.graph = new ContextBuilder(ev.sources);
  }

  get findings(): Finding[] {
    return this.worst.all;
  }

  /** Plans a call of `get` against the bindings as they are now. */
  get(request: Request, timing: Timing): void {
    this.planned = new Map();
    this.resolve(request, [], timing);
  }

  /** Plans a binding as if something asked for it. */
  planUnasked(binding: Binding): void {
    const { token, node, name } = binding;
    const request = { token, node, name, member: 'get', tags: new Map(), multi: false, optional: false, certain: true };
    this.plan({ binding, request }, [], 'first-use');
  }

  /** A bean is its identifier, with `#name` if it has one. Further bindings that would share a name are numbered. */
  beanNameOf({ token, node, name }: Binding): string {
    const { ev } = this;
    const base =
      labelOf(ev, token, node).replace(/^Symbol\((.+)\)$/, '$1') + (name === undefined ? '' : `#${labelOf(ev, name)}`);
    const byBase = this.names.get(node) ?? new Map<string, string>();
    let unique = byBase.get(base) ?? base;
    for (let count = 2; !byBase.has(base) && this.taken.has(unique); count++) unique = `${base} (${count})`;
    this.names.set(node, byBase.set(base, unique));
    this.taken.add(unique);
    return unique;
  }

  draw(binding: Binding): void {
    const { type, token, node, kind, scope, certain, module } = binding;
    const { ev, container } = this;
    const owner = container.lineage.find(({ bindings }) => bindings.includes(binding)) ?? container;
    this.graph.addBean({
      name: this.beanNameOf(binding),
      type: type?.name ?? labelOf(ev, token, node),
      kind: ({ class: 'service', factory: 'factory', value: 'configuration', alias: 'component' } as const)[kind],
      scope,
      origin: ev.sources.owns(node) ? 'workspace' : 'library',
      state: certain ? 'active' : 'unknown',
      reason: certain ? undefined : 'a condition that only running code decides leaves it in or out',
      group: moduleNameOf(ev, module) ?? owner.name,
      node: type?.inWorkspace ? nameOf(type) : node,
      registeredBy: { message: `a binding in \`${moduleNameOf(ev, module) ?? owner.name}\``, node },
    });
  }

  private resolve(request: Request, chain: readonly Step[], outer: Timing): void {
    const { ev, container } = this;
    const [asker] = chain;
    const timing = later(outer, request.certain ? 'startup' : 'conditional');
    const { status, matches, doubt } = this.answer(request, chain);
    const node = [request.node, ...chain.map(({ binding }) => binding.node)].find((each) => ev.sources.owns(each));
    const bean = asker && this.beanNameOf(asker.binding);
    for (const { binding } of matches) this.draw(binding);
    if (bean !== undefined) {
      const { member, token, optional, multi } = request;
      const targets = matches.map(({ binding }) => this.beanNameOf(binding));
      const flags = {
        optional: optional || undefined,
        collection: multi || undefined,
        reason: doubt && `it depends on ${doubt}`,
      };
      this.graph.addInjection({
        bean,
        member,
        type: labelOf(ev, token, request.node),
        status,
        targets,
        node: request.node,
        ...flags,
      });
    }
    const base = node && {
      ev,
      node,
      timing,
      bean,
      request,
      container,
      asker: asker && (asker.binding.type?.name ?? bean),
    };
    if (base && request.token instanceof Uninitialised)
      this.worst.add({ ...base, kind: 'file-cycle', read: request.token.read, throws: false });
    else if (base && status === 'missing')
      this.worst.add({
        ...base,
        kind: 'inversify-missing',
        bindings: container.bindingsOf(request.token),
        beside: asker?.binding,
      });
    if (base && status === 'ambiguous')
      this.worst.add({ ...base, kind: 'inversify-ambiguous', bindings: matches.map(({ binding }) => binding) });
    if (status === 'ambiguous') return;
    for (const { binding, certain } of matches)
      this.plan({ binding, request }, chain, certain ? timing : later(timing, 'conditional'));
  }

  private answer(request: Request, chain: readonly Step[]): Answer {
    const { ev, container } = this;
    const { token, multi, optional, chained } = request;
    if (token instanceof Uninitialised) return { status: 'missing', matches: [] };
    if (!isDefinite(token)) return { status: 'unknown', matches: [], doubt: reasonOf(token) };
    const path = [request, ...chain.map((step) => step.request)];
    const matches = container.bindingsOf(token, chained).flatMap((binding) => {
      const truth = all([binding.certain || 'unknown', binding.constraint?.(path) ?? true]);
      return truth === false ? [] : { binding, certain: truth === true };
    });
    const sure = matches.filter(({ certain }) => certain);
    if (sure.length > 1 && !multi) return { status: 'ambiguous', matches: sure };
    if (sure.length < matches.length)
      return { status: 'unknown', matches, doubt: 'a condition or constraint that only running code decides' };
    if (matches.length > 0) return { status: 'resolved', matches };
    const doubt = container.gapFor(token)?.reason ?? (isUnread(ev, token) ? reasonOf(token) : undefined);
    if (doubt !== undefined) return { status: 'unknown', matches, doubt };
    const binds = container.lineage.some(({ autobind }) => autobind) || path.at(-1)?.autobind === true;
    if (binds && token instanceof ClassValue)
      return { status: 'resolved', matches: [{ binding: this.automaticBinding(token), certain: true }] };
    return { status: optional || multi ? 'absent' : 'missing', matches };
  }

  private plan(step: Step, chain: readonly Step[], timing: Timing): void {
    const { binding } = step;
    const isContextual = this.container.lineage.some(({ bindings }) =>
      bindings.some(({ dependsOnAncestors }) => dependsOnAncestors),
    );
    // With constraints on ancestors a binding may come round again and still end, so only the same request is a cycle.
    const start = chain.findIndex(
      (other) => other.binding === binding && (!isContextual || other.request === step.request),
    );
    if (start >= 0) return this.reportCycle([step, ...chain.slice(0, start + 1)].reverse(), timing);
    const before = this.planned.get(binding);
    const isDone = before !== undefined && !isContextual && later(before, timing) === timing;
    if (isDone || chain.length >= MAX_CHAIN || ++this.steps > MAX_STEPS) return undefined;
    this.planned.set(binding, timing);
    this.reached.add(binding);
    for (const request of this.requestsOf(binding, timing)) this.resolve(request, [step, ...chain], timing);
    return undefined;
  }

  private requestsOf(binding: Binding, timing: Timing): readonly Request[] {
    const { ev } = this;
    const { type } = binding;
    if (!type) return binding.requests?.() ?? [];
    const needs = this.needs.get(type) ?? needsOf(ev, type, this.alwaysInherits);
    this.needs.set(type, needs);
    const [slot] = needs.unmarked;
    if (slot && ev.sources.owns(slot.node)) {
      const fault = classAnnotation(ev, type, 'injectable')
        ? ({ kind: 'unmarked-parameter', parameter: slot.name } as const)
        : ({ kind: 'undecorated', type: type.node, decorator: 'injectable', from: 'inversify' } as const);
      this.worst.add({
        kind: 'invalid-definition',
        ev,
        node: slot.node,
        timing,
        bean: this.beanNameOf(binding),
        subject: type.name,
        fault,
      });
    }
    return needs.requests;
  }

  /** `steps` go from a binding round to the same binding, each with the request that led to it. */
  private reportCycle(steps: readonly Step[], timing: Timing): void {
    const { ev } = this;
    const cycle = steps
      .slice(0, -1)
      .map(({ binding }, index) => ({ name: this.beanNameOf(binding), node: steps[index + 1]?.request.node }));
    const node = cycle.map((step) => step.node).find((each) => each && ev.sources.owns(each));
    const isKnown = cycle.some(
      (step) => step.node && step.node !== node && this.worst.at(step.node)?.kind === 'provider-cycle',
    );
    this.graph.addCycle(cycle.map(({ name }) => name));
    if (node && !isKnown)
      this.worst.add({
        kind: 'provider-cycle',
        framework: 'inversify',
        ev,
        node,
        timing,
        bean: cycle[0]?.name,
        steps: cycle,
      });
  }

  private automaticBinding(type: ClassValue): Binding {
    const { automatic, defaultScope } = this.container;
    const node = nameOf(type);
    const binding = automatic.get(type) ?? {
      token: type,
      type,
      node,
      end: node,
      kind: 'class',
      certain: true,
      scope: defaultScope,
    };
    automatic.set(type, binding);
    return binding;
  }
}

function moduleNameOf(ev: Evaluator, module: Binding['module']): string | undefined {
  return module instanceof ObjectValue && module.node ? variableHolding(ev, module.node) : undefined;
}
