import { lineageOf } from '../evaluator/classes';
import { nameOf } from '../evaluator/signatures';
import { ClassValue, ObjectValue, uncertain } from '../evaluator/values';
import { later } from '../findings';
import { gapOf, isOwnToken, type Gap } from '../tokens';
import { readTemplate } from './component-template';
import { definitionOf, directiveOf, fieldValue, flatField, type FlatEntry } from './definitions';
import type { Environments } from './environments';
import type { ElementInjector, EnvironmentInjector } from './injectors';
import type { ProviderSet } from './providers';
import type { Resolver, Trail } from './resolver';
import type { Declarable, TemplateScopes } from './scopes';
import { attributeOf, type Template, type TemplateElement } from './templates';

/** A component's template is judged in at most this many different surroundings, and views nest at most this deep. */
const MAX_SURROUNDINGS = 8;
const MAX_DEPTH = 60;

/** A `<router-outlet>`. */
export interface Outlet {
  readonly name: string;
  readonly element: ElementInjector;
}

type Placement = Pick<ElementInjector, 'environment' | 'parent' | 'host' | 'gaps' | 'isTemplate'>;

interface DirectiveProviders {
  readonly providers: ProviderSet;
  readonly viewProviders: ProviderSet;
}

/** Walks components through the templates that use them, building each element's directives. */
export class Renderer {
  private readonly providersByType = new Map<ClassValue, DirectiveProviders>();
  private readonly hostDirectives = new Map<ClassValue, readonly FlatEntry[]>();
  private readonly templates = new Map<ClassValue, Template | undefined>();
  private readonly surroundings = new Map<ClassValue, Set<string>>();
  private readonly withOutlets = new Set<ClassValue>();
  private readonly standaloneProviders = new Map<ClassValue, ProviderSet>();
  private readonly rendering: ClassValue[] = [];

  constructor(
    private readonly resolver: Resolver,
    private readonly environments: Environments,
    private readonly scopes: TemplateScopes,
  ) {}

  /** Makes a component that no template names: the root, a routed one, or one made by code. Returns its outlets. */
  create(type: ClassValue, placement: Omit<Placement, 'host'>, trail: Trail): Outlet[] {
    const outlets: Outlet[] = [];
    const { ev } = this.resolver;
    const imports = this.scopes.isStandalone(type)
      ? flatField(ev, definitionOf(ev, type, 'component')?.metadata, 'imports')
      : [];
    let { environment } = placement;
    if (imports.length > 0) {
      const providers =
        this.standaloneProviders.get(type) ?? this.resolver.newProviders(type.name, 'environment').addImports(imports);
      this.standaloneProviders.set(type, providers);
      environment = this.environments.start({ kind: 'environment', providers, parent: environment }, trail);
    }
    this.place([{ type }], { ...placement, environment }, trail, outlets);
    return outlets;
  }

  /** Builds an element's directives or a pipe, and renders its component's view. */
  private place(
    declarables: readonly Declarable[],
    placement: Placement,
    trail: Trail,
    outlets: Outlet[],
  ): ElementInjector {
    const { resolver } = this;
    const { ev } = resolver;
    if (declarables.length === 0) return elementAt(placement, placement.gaps, []);
    const unread: Gap[] = [];
    const directives = this.withHostDirectives(declarables, unread);
    const gaps = unread.length > 0 ? [...placement.gaps, ...unread] : placement.gaps;
    const component = directives.find(({ type }) => definitionOf(ev, type, 'component'))?.type;
    // The providers of a directive win over those of the component that it is on, and those over its host directives'.
    const last = component ? this.withHostDirectives([{ type: component }], []).map(({ type }) => type) : [];
    const ordered = [...directives.map(({ type }) => type).filter((type) => !last.includes(type)), ...last];
    const providers = ordered.map((type) => this.providersOf(type).providers);
    const viewProviders = component && this.providersOf(component).viewProviders;
    const element = elementAt(placement, gaps, providers, component, viewProviders);
    for (const { type, node } of directives) {
      const own = this.providersOf(type);
      const record = own.providers.records.get(type);
      const anchor = type.inWorkspace ? nameOf(type) : (node ?? trail.anchor);
      const inner = { timing: trail.timing, anchor, forgivesMissing: trail.forgivesMissing };
      for (const set of [own.providers, own.viewProviders]) resolver.open(set, inner);
      if (record) resolver.build({ injector: element, record }, inner);
    }
    if (component?.inWorkspace) this.renderView(component, element, trail, outlets);
    return element;
  }

  private renderView(component: ClassValue, host: ElementInjector, outer: Trail, outlets: Outlet[]): void {
    if (!this.isWorthRendering(component, host, outer)) return;
    const template = this.templateOf(component);
    if (!template) return;
    const { environment } = host;
    const scope = this.scopes.of(component);
    const injectors = new Map<TemplateElement | undefined, ElementInjector>();
    const trailOf = (isEmbedded: boolean): Trail => ({
      anchor: nameOf(component),
      timing: later(outer.timing, isEmbedded ? 'first-use' : 'startup'),
    });
    const firstOutlet = outlets.length;
    this.rendering.push(component);
    const handedOnGaps = [...scope.gaps, this.handedOnGap(template)];
    for (const element of template.elements) {
      const gaps = element.isHandedOn ? handedOnGaps : scope.gaps;
      const placement = {
        environment,
        host,
        gaps,
        parent: injectors.get(element.parent) ?? host,
        isTemplate: element.isTemplate,
      };
      const injector = this.place(scope.directives.match(element), placement, trailOf(element.isEmbedded), outlets);
      injectors.set(element, injector);
      if (element.name === 'router-outlet')
        outlets.push({ name: attributeOf(element, 'name') ?? 'primary', element: injector });
    }
    for (const { name, parent, isEmbedded } of template.pipes) {
      const pipe = scope.pipes.get(name);
      if (pipe)
        this.place(
          [pipe],
          { environment, host, gaps: [], parent: injectors.get(parent) ?? host },
          trailOf(isEmbedded),
          outlets,
        );
    }
    this.rendering.pop();
    if (outlets.length > firstOutlet) this.withOutlets.add(component);
  }

  /** A view that has been judged under the same providers would give the same answers. */
  private isWorthRendering(component: ClassValue, host: ElementInjector, { timing }: Trail): boolean {
    this.resolver.ev.sources.checkCancellation();
    if (this.rendering.includes(component) || this.rendering.length >= MAX_DEPTH) return false;
    const seen = this.surroundings.get(component) ?? new Set<string>();
    const key = `${timing} ${surroundingsOf(host)}`;
    const limit = this.withOutlets.has(component) ? MAX_SURROUNDINGS * 10 : MAX_SURROUNDINGS;
    if (seen.size >= limit || (seen.has(key) && !this.withOutlets.has(component))) return false;
    this.surroundings.set(component, seen.add(seen.has(key) ? `${seen.size}` : key));
    return true;
  }

  private withHostDirectives(declarables: readonly Declarable[], gaps: Gap[]): Declarable[] {
    const { ev } = this.resolver;
    const all = [...declarables];
    for (const { type, node } of all) {
      for (const entry of this.hostDirectivesOf(type)) {
        const added = entry.value instanceof ObjectValue ? fieldValue(ev, entry.value, 'directive') : entry.value;
        if (!(added instanceof ClassValue)) gaps.push(gapOf(ev, added));
        else if (!all.some((other) => other.type === added))
          all.push({ type: added, node: type.inWorkspace ? entry.node : node });
      }
    }
    return all;
  }

  private hostDirectivesOf(type: ClassValue): readonly FlatEntry[] {
    const { ev } = this.resolver;
    const listed =
      this.hostDirectives.get(type) ??
      lineageOf(ev, type).classes.flatMap((each) => flatField(ev, directiveOf(ev, each), 'hostDirectives'));
    this.hostDirectives.set(type, listed);
    return listed;
  }

  private providersOf(type: ClassValue): DirectiveProviders {
    const known = this.providersByType.get(type);
    if (known) return known;
    const { resolver } = this;
    const { ev } = resolver;
    const read = (key: 'providers' | 'viewProviders'): ProviderSet => {
      // Whether a base class's providers are inherited differs between releases.
      const inherited = lineageOf(ev, type)
        .classes.slice(1)
        .flatMap((base) => flatField(ev, directiveOf(ev, base), key).map(uncertain));
      const metadata = directiveOf(ev, type);
      return resolver
        .newProviders(type.name, key, metadata?.node)
        .addProviders([...inherited, ...flatField(ev, metadata, key)]);
    };
    const [providers, viewProviders] = [read('providers'), read('viewProviders')];
    providers.addClass(type);
    this.providersByType.set(type, { providers, viewProviders });
    return { providers, viewProviders };
  }

  private templateOf(component: ClassValue): Template | undefined {
    if (!this.templates.has(component)) this.templates.set(component, readTemplate(this.resolver.ev, component));
    return this.templates.get(component);
  }

  /** Libraries often stamp a template out with tokens of their own; the workspace's take an injector made by code. */
  private handedOnGap({ mentionsInjector }: Template): Gap {
    return {
      reason: 'the code that renders its template',
      mayProvide: (token) => mentionsInjector || !isOwnToken(this.resolver.ev, token),
    };
  }
}

/** There is one for each element in each of its surroundings, and a spread would make them slow to create and to read. */
function elementAt(
  { environment, parent, host, isTemplate }: Placement,
  gaps: readonly Gap[],
  providers: readonly ProviderSet[],
  component?: ClassValue,
  viewProviders?: ProviderSet,
): ElementInjector {
  return { kind: 'element', environment, parent, host, isTemplate, gaps, component, providers, viewProviders };
}

/** The groups around an element that provide something of the workspace's, beyond their own directive. */
function surroundingsOf(start: ElementInjector): string {
  const groups = new Set<string>();
  const note = ({ records, group, kind, literal }: ProviderSet): void => {
    const isOwn = kind === 'environment' ? records.size > 0 && literal : records.size > (kind === 'providers' ? 1 : 0);
    if (isOwn) groups.add(group);
  };
  for (let element = start.parent; element; element = element.parent) element.providers.forEach(note);
  for (let injector: EnvironmentInjector | undefined = start.environment; injector; injector = injector.parent)
    note(injector.providers);
  return [...groups].sort().join();
}
