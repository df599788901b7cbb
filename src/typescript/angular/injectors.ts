import type { Evaluator } from '../evaluator/evaluator';
import { isCore } from '../evaluator/foreign';
import { ClassValue, isNullish, type Value } from '../evaluator/values';
import { isDefinite, isUnread, reasonOf, type Gap } from '../tokens';
import { selfProvisionOf, type ProviderRecord, type ProviderSet } from './providers';
import type { Request } from './requests';

/** Angular's `R3Injector`: the platform, the application, a route, a lazy module or a standalone component's imports. */
export interface EnvironmentInjector {
  readonly kind: 'environment';
  readonly providers: ProviderSet;
  readonly parent?: EnvironmentInjector;
  readonly scope?: 'platform' | 'root';
}

/** The injector of one element of a template, in one place where that template is rendered. */
export interface ElementInjector {
  readonly kind: 'element';
  readonly environment: EnvironmentInjector;
  /** The element around it, or at the top of a view that view's host. */
  readonly parent?: ElementInjector;
  /** The element of the component whose template it is written in. */
  readonly host?: ElementInjector;
  readonly component?: ClassValue;
  /** Those of its directives, the one that wins first. */
  readonly providers: readonly ProviderSet[];
  readonly viewProviders?: ProviderSet;
  readonly isTemplate?: boolean;
  /** Directives that may be on it and could not be read, or ancestors that are not known. */
  readonly gaps: readonly Gap[];
}

export type Injector = EnvironmentInjector | ElementInjector;

export interface Match {
  readonly injector: Injector;
  readonly record: ProviderRecord;
}

export interface Lookup {
  /** Nearest first. More than one if the nearer ones are not surely there. */
  readonly matches: Match[];
  /** Whether the last match, or Angular itself, surely supplies the token. */
  isSupplied: boolean;
  /** Why something unseen may supply it, nearer than the last match. */
  doubt?: string;
}

/** The tokens of `@angular/core` that only an element has. All its others are taken to be supplied everywhere. */
const ELEMENT_TOKENS = ['ElementRef', 'TemplateRef', 'ViewContainerRef', 'ChangeDetectorRef', 'Renderer2'];

/** Mirrors `getOrCreateInjectable` and `R3Injector.get`. `seesView` lets it find the starting element's `viewProviders`. */
export function lookUp(ev: Evaluator, start: Injector, request: Request, seesView: boolean): Lookup {
  const { token } = request;
  const lookup: Lookup = { matches: [], isSupplied: false, doubt: undefined };
  if (!isDefinite(token)) return { ...lookup, doubt: reasonOf(token) };
  if (start.kind === 'environment') searchEnvironments(ev, start, request, lookup);
  else {
    searchElements(start, request, seesView, lookup);
    const goesOn = !lookup.isSupplied && !request.self && !request.host;
    if (goesOn) searchEnvironments(ev, start.environment, { token, self: false, skipSelf: false }, lookup);
  }
  if (isUnread(ev, token) && !lookup.isSupplied) lookup.doubt = reasonOf(token);
  if (isCore(ev, token) && !(token.isNew && token.name === 'InjectionToken')) {
    const isTemplateRef = token.name === 'TemplateRef' && !request.skipSelf;
    lookup.isSupplied ||=
      start.kind === 'element' ? !isTemplateRef || start.isTemplate !== false : !ELEMENT_TOKENS.includes(token.name);
  }
  return lookup;
}

function searchElements(
  start: ElementInjector,
  { token, self, skipSelf, host }: Request,
  seesView: boolean,
  lookup: Lookup,
): void {
  let below: ElementInjector | undefined;
  let searchedGaps: readonly Gap[] | undefined;
  for (let element: ElementInjector | undefined = start; element; below = element, element = element.parent) {
    const isBoundary = host && element === start.host;
    if (element !== start || !skipSelf) {
      const { viewProviders, providers, gaps } = element;
      const isInView = below ? below.host === element : seesView;
      if (isInView && viewProviders && searchSet(element, viewProviders, token, lookup)) return;
      // At its host, `host` sees only the view's providers and the component itself.
      if (!isBoundary || token === element.component)
        for (const set of providers) if (searchSet(element, set, token, lookup)) return;
      // The elements of one template share their gaps.
      if (!isBoundary && gaps !== searchedGaps) lookup.doubt ??= gaps.find((gap) => gap.mayProvide(token))?.reason;
      searchedGaps = gaps;
    }
    if (self || isBoundary || (host && !start.host)) return;
  }
}

function searchEnvironments(
  ev: Evaluator,
  start: EnvironmentInjector,
  { token, self, skipSelf }: Pick<Request, 'token' | 'self' | 'skipSelf'>,
  lookup: Lookup,
): void {
  const own = selfProvisionOf(ev, token);
  for (let injector = skipSelf ? start.parent : start; injector; injector = self ? undefined : injector.parent) {
    const { providers, scope } = injector;
    if (own && !providers.records.has(token) && isInScope(own.providedIn, providers, scope))
      providers.addDeclared(token, own.metadata);
    if (searchSet(injector, providers, token, lookup)) return;
  }
  const providedIn = own?.providedIn;
  if (!isNullish(providedIn) && typeof providedIn !== 'string' && !(providedIn instanceof ClassValue))
    lookup.doubt ??= reasonOf(providedIn);
}

function isInScope(providedIn: Value, { modules }: ProviderSet, scope: string | undefined): boolean {
  if (providedIn instanceof ClassValue) return modules.has(providedIn);
  return providedIn === 'any' || providedIn === 'environment' || (scope !== undefined && providedIn === scope);
}

/** Returns whether the search is over. */
function searchSet(injector: Injector, { records, gaps }: ProviderSet, token: Value, lookup: Lookup): boolean {
  const record = records.get(token);
  if (record) lookup.matches.push({ injector, record });
  lookup.isSupplied = record?.recipes.some(({ certain }) => certain) ?? false;
  if (!lookup.isSupplied)
    lookup.doubt ??= record
      ? `whether \`${record.group}\` provides it in this run`
      : gaps.find((gap) => gap.mayProvide(token))?.reason;
  return lookup.isSupplied;
}
