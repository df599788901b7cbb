import type ts from 'typescript';
import type { InjectionStatus } from '../../model/context';
import { findCycles } from '../../model/cycles';
import { constructorOf, lineageOf } from '../evaluator/classes';
import { arityOf, hasParameterTypes, nameOf } from '../evaluator/signatures';
import { ClassValue, Uninitialised } from '../evaluator/values';
import type { FileCycle, Finding, FindingBase, Timing } from '../findings';
import { alternativesOf, isDefinite, isOwnToken, isUnread, labelOf, reasonOf } from '../tokens';
import type { Container, Lookup } from './container';
import { importsOf, type NestModule } from './modules';
import type { Point } from './points';
import { beanNameOf, exportedToken, isGlobalEnhancer, type Provider } from './providers';

export interface NestMissing extends FindingBase {
  readonly kind: 'nest-missing';
  readonly container: Container;
  readonly consumer: Provider;
  readonly point: Point;
}

/** A point with its answer. */
export interface Edge {
  readonly consumer: Provider;
  readonly point: Point;
  readonly status: InjectionStatus;
  readonly target?: Provider;
  readonly reason?: string;
}

/** The points of one application, resolved, and the faults that they show. */
export class Wiring {
  readonly edges = new Map<Provider, readonly Edge[]>();
  /** Providers that are made for each request because something that they need is, and which that is. */
  readonly requestScoped = new Map<Provider, Provider | undefined>();
  readonly cycles: (readonly Edge[])[] = [];
  readonly findings: Finding[] = [];

  constructor(readonly container: Container) {
    for (const consumer of container.members)
      this.edges.set(
        consumer,
        consumer.points.map((point) => this.resolve(consumer, point)),
      );
    this.spreadRequestScope();
    for (const [consumer, edges] of this.edges) {
      for (const edge of edges) this.checkEdge(edge);
      this.checkProvider(consumer);
    }
    for (const module of container.modules) this.checkExports(module);
    this.checkCycles();
  }

  /** Ties a read that throws to the point or the module import that it is made for, so that a fix can delay it. */
  withContext(crash: FileCycle): FileCycle {
    const { node } = crash;
    const holds = (outer: ts.Node | undefined): boolean =>
      outer?.getSourceFile() === node.getSourceFile() && outer.pos <= node.pos && node.end <= outer.end;
    const edge = [...this.edges.values()].flat().find(({ point }) => holds(point.slot?.declaration));
    if (edge) {
      const { consumer, point } = edge;
      return {
        ...crash,
        point,
        back: () => ({
          imports: [],
          points: this.pointsBetween(this.container.lookup(consumer.module, point.token), consumer),
        }),
      };
    }
    const importer = this.container.modules.find(({ imports }) => imports.some((link) => link.node === node));
    const imported = importer?.imports.find((link) => link.node === node)?.module;
    return importer
      ? { ...crash, isModuleImport: true, back: () => ({ points: [], imports: importsOf(imported, importer) }) }
      : crash;
  }

  private resolve(consumer: Provider, point: Point): Edge {
    const { container } = this;
    const { token, optional, erased, written } = point;
    const edge = { consumer, point };
    const unmet = { ...edge, status: optional ? 'absent' : 'missing' } as const;
    const unknown = (reason: string): Edge => ({ ...edge, status: 'unknown', reason: `it depends on ${reason}` });
    if (token instanceof Uninitialised) return unmet;
    if (!isDefinite(token)) return unknown(reasonOf(token));
    // Nest never gives a provider its own token, even if an import exports another provider of it.
    if (token === consumer.token && consumer.role !== 'enhancer') return unmet;
    const found = container.lookup(consumer.module, token);
    if (found.status === 'built-in') return { ...edge, status: 'resolved' };
    if (found.status === 'found') {
      if (found.certain) return { ...edge, status: 'resolved', target: found.provider };
      return {
        ...unknown(`whether \`${found.provider.module.name}\` provides it in this run`),
        target: found.provider,
      };
    }
    if (erased) return unmet;
    if (found.status === 'unknown') return unknown(found.reason);
    // A constant of a package that was not read may hold any string.
    if (isUnread(container.ev, token) && written) return unknown(reasonOf(token));
    return this.anchorOf(edge) ? unmet : unknown(`\`${consumer.module.name}\`, a library's module`);
  }

  /** Where in the workspace a point is reported. A library's own wiring is trusted, and has no such place. */
  private anchorOf({ consumer, point }: Pick<Edge, 'consumer' | 'point'>): ts.Node | undefined {
    const { ev } = this.container;
    const { type, node, role, module } = consumer;
    const isModelled = module.type.scope.module.origin === 'model';
    const places = [
      point.node,
      type && nameOf(type),
      role === 'module' ? undefined : node,
      isModelled ? module.site : undefined,
    ];
    return places.find((place) => place && ev.sources.owns(place));
  }

  private timingOf({ consumer, point }: Edge): Timing {
    const rivals = consumer.module.providers.get(consumer.token) ?? [];
    const mayBeReplaced = consumer.role === 'provider' && rivals.some((rival) => rival !== consumer);
    return point.certain && consumer.certain && consumer.module.certain && !mayBeReplaced ? 'startup' : 'conditional';
  }

  private checkEdge(edge: Edge): void {
    const { container } = this;
    const { ev } = container;
    const { consumer, point, status } = edge;
    const node = this.anchorOf(edge);
    if (!node) return;
    const base = { ev, node, timing: this.timingOf(edge), bean: beanNameOf(consumer.hosts?.[0] ?? consumer) };
    if (point.token instanceof Uninitialised) {
      const { read, actual } = point.token;
      const back: FileCycle['back'] = () => ({
        imports: [],
        points: this.pointsBetween(container.lookup(consumer.module, actual), consumer),
      });
      this.findings.push({
        ...base,
        kind: 'file-cycle',
        timing: point.optional ? 'silent' : base.timing,
        read,
        throws: false,
        point,
        back,
      });
    } else if (status === 'missing') this.findings.push({ ...base, kind: 'nest-missing', container, consumer, point });
  }

  private pointsBetween(from: Lookup, to: Provider): Point[] {
    const edges = from.status === 'found' ? (this.edges.get(from.provider) ?? []) : [];
    return edges.filter(({ target }) => target === to).map(({ point }) => point);
  }

  private checkProvider(provider: Provider): void {
    const { ev } = this.container;
    const { type, node, label } = provider;
    const base = { ev, timing: 'silent', bean: beanNameOf(provider), subject: label } as const;
    if (type?.inWorkspace && constructorOf(ev, type) && arityOf(ev, type) > 0 && provider.role !== 'module') {
      const { classes, beyond } = lineageOf(ev, type);
      const fault = { kind: 'undecorated', type: type.node, decorator: 'Injectable', from: '@nestjs/common' } as const;
      const isBare = beyond === undefined && !classes.some((each) => hasParameterTypes(ev, each));
      if (isBare)
        this.findings.push({ ...base, kind: 'invalid-definition', node: nameOf(type), subject: type.name, fault });
    }
    const through = this.requestScoped.get(provider);
    if (through && isGlobalEnhancer(provider) && provider.scope === 'singleton' && node && ev.sources.owns(node)) {
      this.findings.push({ ...base, kind: 'scope-mismatch', node, scope: 'request', through: through.label });
    }
  }

  /** Mirrors `Module.validateExportedProvider`. */
  private checkExports(module: NestModule): void {
    const { ev, gaps, modules } = this.container;
    for (const { value, node, certain } of module.listed('exports').flatMap((entry) => alternativesOf(ev, entry))) {
      const token = exportedToken(ev, value);
      if (!node || !ev.sources.owns(node) || !isDefinite(token) || isUnread(ev, token)) continue;
      if (module.providers.has(token) || module.imports.some((link) => link.module.type === token)) continue;
      const doubts = [...module.providerGaps, ...(token instanceof ClassValue || !isOwnToken(ev, token) ? gaps : [])];
      if (doubts.some((gap) => gap.mayProvide(token)) || this.container.isBuiltIn(token)) continue;
      const provider = modules.find((other) => other.providers.has(token));
      const owner = provider && { name: provider.name, importedAs: importsOf(module, provider)[0] };
      const fault = {
        kind: 'foreign-export',
        module: module.name,
        owner,
        isClass: token instanceof ClassValue,
      } as const;
      const timing = certain && module.certain ? 'startup' : 'conditional';
      this.findings.push({ kind: 'invalid-definition', ev, node, timing, subject: labelOf(ev, token, node), fault });
    }
  }

  private spreadRequestScope(): void {
    const neededBy = new Map<Provider, Provider[]>([...this.edges.keys()].map((provider) => [provider, []]));
    for (const [consumer, edges] of this.edges) {
      if (consumer.scope === 'request' || edges.some(({ point }) => point.token === 'REQUEST'))
        this.requestScoped.set(consumer, undefined);
      for (const { target, status } of edges) if (target && status === 'resolved') neededBy.get(target)?.push(consumer);
    }
    for (const provider of this.requestScoped.keys()) {
      for (const consumer of neededBy.get(provider) ?? [])
        if (!this.requestScoped.has(consumer)) this.requestScoped.set(consumer, provider);
    }
  }

  /** Nest does not wait for a provider that has a `forwardRef` anywhere in its constructor; any other cycle is refused. */
  private checkCycles(): void {
    const resolved = (provider: Provider): Edge[] =>
      (this.edges.get(provider) ?? []).filter(({ status }) => status === 'resolved');
    const awaited = (provider: Provider): Edge[] =>
      resolved(provider).filter(({ target }) => !target?.points.some(({ isForwardRef }) => isForwardRef));
    this.cycles.push(...findCycles(this.edges.keys(), resolved, ({ target }) => target));
    for (const cycle of this.cycles.length ? findCycles(this.edges.keys(), awaited, ({ target }) => target) : []) {
      const first = cycle.findIndex((edge) => this.anchorOf(edge));
      const edges = [...cycle.slice(first), ...cycle.slice(0, first)];
      const [start] = edges;
      const node = start && this.anchorOf(start);
      if (!node) continue;
      // With shorter scopes, a cycle that `forwardRef` hides can still leave Nest waiting for ever.
      const mayDelay = edges.every(
        ({ consumer }) => consumer.scope === 'singleton' && !this.requestScoped.has(consumer),
      );
      const steps = edges.map(({ consumer, point }) => ({
        name: consumer.label,
        node: point.node,
        point: mayDelay ? point : undefined,
      }));
      const base = { ev: this.container.ev, node, bean: beanNameOf(start.consumer), timing: this.timingOfCycle(edges) };
      this.findings.push({ ...base, kind: 'provider-cycle', framework: 'nest', steps });
    }
  }

  private timingOfCycle(edges: readonly Edge[]): Timing {
    if (edges.some((edge) => this.timingOf(edge) !== 'startup')) return 'conditional';
    // The provider that comes to the cycle last notices it, and forgives it if its own link is optional. Which one
    // that is can only be told among providers of one module that have nothing else to wait for.
    const last = [...this.edges.keys()].findLast((provider) => edges.some(({ consumer }) => consumer === provider));
    const isOrdered = edges.every(({ consumer }) => consumer.module === last?.module && consumer.points.length === 1);
    if (edges.some(({ consumer, point }) => point.optional && (consumer === last || !isOrdered))) return 'silent';
    const isEager = ({ consumer }: Edge): boolean =>
      consumer.scope === 'singleton' && !this.requestScoped.has(consumer);
    return edges.some(isEager) ? 'startup' : 'first-use';
  }
}
