import type ts from 'typescript';
import type { BeanKind, InjectionStatus } from '../../model/context';
import { ContextBuilder } from '../context-builder';
import type { Evaluator } from '../evaluator/evaluator';
import { nameOf } from '../evaluator/signatures';
import { ClassValue } from '../evaluator/values';
import { later, WorstFindings, type Finding, type Timing } from '../findings';
import { labelOf } from '../tokens';
import { definitionOf, directiveOf } from './definitions';
import { lookUp, type Injector, type Lookup, type Match } from './injectors';
import { ProviderSet, type ProviderRecord } from './providers';
import type { Request, RequestReader } from './requests';

/** Angular's own stack would give out well after this. */
const MAX_CHAIN = 300;

/** How the walk came to where it is. */
export interface Trail {
  readonly timing: Timing;
  /** The last place in the workspace, where a fault inside a library is shown. */
  readonly anchor?: ts.Node;
  /** Below an optional request to an environment injector, which takes any missing provider for its own absence. */
  readonly forgivesMissing?: boolean;
}

interface Step extends Match {
  request?: Request;
}

/** Builds providers as Angular would, noting the graph and the faults on the way. */
export class Resolver {
  readonly graph: ContextBuilder;
  readonly allProviders: ProviderSet[] = [];
  /** The classes that have been built in some injector. */
  readonly built = new Set<ClassValue>();
  private readonly worst = new WorstFindings();
  private readonly timings = new Map<Injector, Map<ProviderRecord, Timing>>();
  private readonly lastDrawn = new Map<
    Request,
    { record: ProviderRecord; matches: readonly Match[]; status: InjectionStatus }
  >();
  private readonly chain: Step[] = [];

  constructor(
    readonly ev: Evaluator,
    readonly reader: RequestReader,
  ) {
    this.graph = new ContextBuilder(ev.sources);
  }

  get findings(): Finding[] {
    return this.worst.all;
  }

  newProviders(group: string, kind: ProviderSet['kind'], literal?: ts.Node): ProviderSet {
    const providers = new ProviderSet(this.reader, this.ev, group, kind, literal);
    this.allProviders.push(providers);
    return providers;
  }

  /** Reports what is wrong with a list of providers, which shows when its injector is made. */
  open({ faults }: ProviderSet, { timing }: Trail): void {
    for (const { certain, ...fault } of faults) {
      // Only development mode checks for mixed multi providers.
      const isSure = certain && fault.fault.kind !== 'mixed-multi';
      this.worst.add({
        ...fault,
        kind: 'invalid-definition',
        ev: this.ev,
        timing: isSure ? timing : later(timing, 'conditional'),
      });
    }
  }

  isBuilt({ injector, record }: Match): boolean {
    return this.timings.get(injector)?.has(record) ?? false;
  }

  build(match: Match, trail: Trail): void {
    const { injector, record } = match;
    const start = this.chain.findIndex((step) => step.injector === injector && step.record === record);
    if (start >= 0) return this.reportCycle(this.chain.slice(start), trail);
    const timings = this.timings.get(injector) ?? new Map<ProviderRecord, Timing>();
    const before = timings.get(record);
    const timing = trail.forgivesMissing ? 'silent' : trail.timing;
    if ((before && later(before, timing) === timing) || this.chain.length >= MAX_CHAIN) return undefined;
    this.timings.set(injector, timings.set(record, timing));
    if (!before && this.isOwn(record)) this.draw(match);
    const step: Step = { injector, record, request: undefined };
    this.chain.push(step);
    for (const { type, certain, requests } of record.recipes) {
      if (type) this.built.add(type);
      const inner = certain ? trail : { ...trail, timing: later(trail.timing, 'conditional') };
      for (const request of requests()) {
        step.request = request;
        this.ask(match, type?.name ?? record.label, request, inner);
      }
    }
    this.chain.pop();
    return undefined;
  }

  /** Resolves one request of something that lives in `from.injector`. */
  ask(from: Match, asker: string, request: Request, outer: Trail): void {
    const { ev } = this;
    const { injector, record } = from;
    const isOwn = ev.sources.owns(request.node);
    // A library that asks only under some condition is trusted to know when it may.
    if (!isOwn && !request.certain) return;
    const timing = later(outer.timing, !request.certain ? 'conditional' : request.deferred ? 'first-use' : 'startup');
    const anchor = isOwn ? request.node : outer.anchor;
    const seesView =
      injector.kind === 'element' &&
      (record.token === injector.component || injector.viewProviders?.records.get(record.token) === record);
    const lookup = lookUp(
      ev,
      request.skipsElements && injector.kind === 'element' ? injector.environment : injector,
      request,
      seesView,
    );
    const status = statusOf(lookup, request);
    if (isOwn) this.drawRequest(from, request, lookup, status);
    if (status === 'missing' && anchor) {
      const bean = this.isOwn(record) ? beanNameOf(record) : undefined;
      this.worst.add({
        kind: 'angular-missing',
        ev,
        node: anchor,
        timing: outer.forgivesMissing ? 'silent' : timing,
        bean,
        asker,
        request,
        injector,
        allProviders: this.allProviders,
      });
    }
    const forgivesMissing = outer.forgivesMissing || (request.optional && injector.kind === 'environment');
    const trail = { anchor, forgivesMissing, timing: lookup.doubt ? later(timing, 'conditional') : timing };
    // What is asked for after construction closes no cycle with what is being constructed.
    const suspended = request.deferred ? this.chain.splice(0) : [];
    for (const match of lookup.matches) this.build(match, trail);
    this.chain.push(...suspended);
  }

  private reportCycle(cycle: readonly Step[], { timing, anchor }: Trail): void {
    const { ev } = this;
    const first = Math.max(
      0,
      cycle.findIndex(({ request }) => request && ev.sources.owns(request.node)),
    );
    const ordered = [...cycle.slice(first), ...cycle.slice(0, first)];
    const [start] = ordered;
    const node = start?.request && ev.sources.owns(start.request.node) ? start.request.node : anchor;
    if (!start || !node) return;
    const names = ordered.map(({ record }) => beanNameOf(record));
    const steps = ordered.map(({ record, request }) => ({ name: record.label, node: request?.node }));
    const known = steps
      .map((step) => step.node && this.worst.at(step.node))
      .find((finding) => finding?.kind === 'provider-cycle');
    this.graph.addCycle(names);
    if (!known || later(known.timing, timing) !== timing)
      this.worst.add({ kind: 'provider-cycle', framework: 'angular', ev, node, timing, bean: names[0], steps });
  }

  /** Whether the workspace wrote the provider, as opposed to calling a library that did. */
  isOwn({ recipes }: ProviderRecord): boolean {
    return recipes.some(({ type, node, kind }) =>
      type
        ? type.inWorkspace
        : kind !== 'class' && node && this.ev.sources.owns(node) && !this.ev.ts.isCallExpression(node),
    );
  }

  private drawRequest(from: Match, request: Request, { matches, doubt }: Lookup, status: InjectionStatus): void {
    if (this.isDrawn(from.record, request, matches, status)) return;
    for (const match of [from, ...matches]) this.draw(match);
    this.graph.addInjection({
      bean: beanNameOf(from.record),
      member: request.member,
      type: labelOf(this.ev, request.token, request.written),
      status,
      targets: matches.map(({ record }) => beanNameOf(record)),
      reason: status === 'unknown' ? `it depends on ${doubt}` : undefined,
      optional: request.optional || undefined,
      deferred: request.deferred || undefined,
      collection: matches[0]?.record.multi || undefined,
      node: request.node,
    });
  }

  /** A component is built once for each element that it is on, and nearly always with the same answers. */
  private isDrawn(
    record: ProviderRecord,
    request: Request,
    matches: readonly Match[],
    status: InjectionStatus,
  ): boolean {
    const last = this.lastDrawn.get(request);
    const isSame =
      last?.record === record &&
      last.status === status &&
      last.matches.length === matches.length &&
      last.matches.every((match, index) => match.record === matches[index]?.record);
    if (!isSame) this.lastDrawn.set(request, { record, matches, status });
    return isSame;
  }

  private draw({ injector, record }: Match): void {
    const name = beanNameOf(record);
    if (this.graph.has(name)) return;
    const { label, group, recipes, multi } = record;
    const recipe = recipes.at(-1);
    const type = multi ? undefined : recipe?.type;
    const certain = recipes.some((each) => each.certain);
    const kind = this.kindOf(record);
    this.graph.addBean({
      name,
      type: type?.name ?? label,
      kind,
      scope: injector.kind === 'element' ? 'element' : 'singleton',
      origin: this.isOwn(record) ? 'workspace' : 'library',
      state: certain ? 'active' : 'unknown',
      reason: certain ? undefined : 'a condition that only running code decides leaves it in or out',
      group,
      entryPoint: kind === 'controller' || kind === 'configuration' || multi || undefined,
      node: type?.inWorkspace ? nameOf(type) : recipe?.node,
    });
  }

  private kindOf({ token, recipes }: ProviderRecord): BeanKind {
    const { ev } = this;
    if (directiveOf(ev, token) ?? definitionOf(ev, token, 'pipe')) return 'controller';
    if (token instanceof ClassValue && definitionOf(ev, token, 'injector')) return 'configuration';
    return ({ class: 'service', factory: 'factory', value: 'component', alias: 'component' } as const)[
      recipes.at(-1)?.kind ?? 'value'
    ];
  }
}

function beanNameOf({ group, label }: ProviderRecord): string {
  return `${group}/${label}`;
}

function statusOf({ isSupplied, doubt }: Lookup, { optional }: Request): InjectionStatus {
  if (isSupplied) return 'resolved';
  if (doubt !== undefined) return 'unknown';
  return optional ? 'absent' : 'missing';
}
