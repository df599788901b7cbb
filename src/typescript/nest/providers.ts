import type ts from 'typescript';
import { declaresMember, lineageOf } from '../evaluator/classes';
import { annotationsOf, classAnnotation } from '../evaluator/decorators';
import type { Evaluator } from '../evaluator/evaluator';
import { force } from '../evaluator/foreign';
import { getMember } from '../evaluator/members';
import { nameOf } from '../evaluator/signatures';
import { ClassValue, Foreign, ObjectValue, Uninitialised, valueAt, type Entry, type Value } from '../evaluator/values';
import type { Finding } from '../findings';
import { alternativesOf, isDefinite, isUnread, labelOf } from '../tokens';
import { resolveForwardRef, type NestModule } from './modules';
import { pointOfEntry, pointsOfClass, pointsOfList, type Point } from './points';

export type ProviderScope = 'singleton' | 'transient' | 'request';

export interface Provider {
  readonly role: 'provider' | 'controller' | 'enhancer' | 'middleware' | 'module';
  readonly module: NestModule;
  readonly token: Value;
  readonly label: string;
  /** Whether the module surely has it. */
  readonly certain: boolean;
  /** Where a module's list names it. */
  readonly node?: ts.Node;
  readonly recipe: 'class' | 'value' | 'factory' | 'alias';
  readonly type?: ClassValue;
  readonly scope: ProviderScope;
  readonly points: readonly Point[];
  /** For an enhancer, the controllers and providers that use it. */
  readonly hosts?: Provider[];
}

type Recipe = Pick<Provider, 'recipe' | 'type' | 'scope' | 'points'>;

const GLOBAL_ENHANCERS: readonly Value[] = ['APP_GUARD', 'APP_PIPE', 'APP_FILTER', 'APP_INTERCEPTOR'];
const ENHANCER_DECORATORS: readonly (string | undefined)[] = ['UseGuards', 'UseInterceptors', 'UsePipes', 'UseFilters'];
const SCOPES: readonly ProviderScope[] = ['singleton', 'transient', 'request'];

export function beanNameOf({ module, label }: Provider): string {
  return `${module.name}/${label}`;
}

export function isGlobalEnhancer({ token }: Provider): boolean {
  return GLOBAL_ENHANCERS.includes(token);
}

export function membersOf(module: NestModule): Provider[] {
  return [...[...module.providers.values()].flat(), ...module.consumers];
}

/** Fills modules with their providers, controllers and exports, as `scanModulesForDependencies` does. */
export class ProviderReader {
  readonly findings: Finding[] = [];
  private readonly recipes = new Map<ClassValue, Recipe>();

  constructor(private readonly ev: Evaluator) {}

  fill(module: NestModule): void {
    module.providers.set(module.type, [
      this.ofClass(module, 'module', { value: module.type, node: module.site, certain: true }),
    ]);
    for (const entry of this.entries(module, 'providers')) this.addProvider(module, entry);
    for (const entry of this.entries(module, 'controllers'))
      module.consumers.push(this.ofClass(module, 'controller', entry));
    for (const host of membersOf(module)) this.addEnhancers(host);
    for (const entry of this.entries(module, 'exports')) {
      const token = exportedToken(this.ev, entry.value);
      if (isDefinite(token)) module.exports.set(token, entry.certain || module.exports.get(token) === true);
      if (!isDefinite(token) || isUnread(this.ev, token))
        module.exportGaps.push(module.gapAt({ ...entry, value: token }));
    }
  }

  ofClass(module: NestModule, role: Provider['role'], { value, node, certain }: Entry): Provider {
    return { role, module, token: value, label: labelOf(this.ev, value, node), certain, node, ...this.recipeOf(value) };
  }

  private entries(module: NestModule, list: 'providers' | 'controllers' | 'exports'): Entry[] {
    const { ev } = this;
    return module
      .listed(list)
      .flatMap((entry) => alternativesOf(ev, entry))
      .map((entry) => ({ ...entry, value: this.initialised(module, entry) }));
  }

  /** Reports a name that is still undefined when its module is defined, and returns what was meant. */
  private initialised(module: NestModule, { value, certain }: Entry): Value {
    if (!(value instanceof Uninitialised)) return value;
    const { read, actual } = value;
    const timing = certain && module.certain ? 'startup' : 'conditional';
    this.findings.push({ kind: 'file-cycle', ev: this.ev, node: read.node, timing, read, throws: false });
    return actual;
  }

  private addProvider(module: NestModule, entry: Entry): void {
    const { ev } = this;
    const { value } = entry;
    const provide = value instanceof ObjectValue ? value.properties.get('provide') : undefined;
    if (provide && value instanceof ObjectValue) {
      for (const token of alternativesOf(ev, provide))
        this.addCustom(module, entry, value, { ...token, value: this.initialised(module, token) });
    } else if (value instanceof ClassValue || (value instanceof Foreign && !value.args && entry.certain)) {
      register(this.ofClass(module, 'provider', entry));
      // What was not read may be a custom provider of some other token.
      if (isUnread(ev, value)) module.providerGaps.push(module.gapAt(entry));
    } else module.providerGaps.push(module.gapAt(entry));
  }

  private addCustom(module: NestModule, entry: Entry, definition: ObjectValue, token: Entry): void {
    const { ev } = this;
    if (!isDefinite(token.value) || isUnread(ev, token.value)) module.providerGaps.push(module.gapAt(token, true));
    const recipes = this.recipesOf(module, definition);
    const scope = definition.properties.get('scope')?.value;
    const certain = entry.certain && token.certain && isDefinite(token.value);
    const base = {
      role: 'provider',
      module,
      token: token.value,
      label: labelOf(ev, token.value, token.node),
      certain,
    } as const;
    // Whichever class a condition picks, the token is there; only what it asks for is in doubt.
    const doubtful = recipes.flatMap(({ points }) => points.map((point) => ({ ...point, certain: false })));
    const [only] = recipes;
    const recipe: Recipe =
      only && recipes.length === 1 ? only : { recipe: 'class', scope: 'singleton', points: doubtful };
    const node = [entry.node, definition.properties.get('useClass')?.node].find(
      (each) => each && ev.sources.owns(each),
    );
    register({
      ...base,
      ...recipe,
      node: node ?? entry.node,
      scope: (typeof scope === 'number' && SCOPES[scope]) || recipe.scope,
    });
  }

  private recipesOf(module: NestModule, { properties, node }: ObjectValue): Recipe[] {
    const { ev } = this;
    const at = node ?? module.type.node;
    const given = (key: string): Entry | undefined =>
      properties.get(key)?.value === undefined ? undefined : properties.get(key);
    const [useClass, useExisting] = [given('useClass'), given('useExisting')];
    if (useClass) return alternativesOf(ev, useClass).map((option) => this.recipeOf(this.initialised(module, option)));
    if (given('useFactory'))
      return [{ recipe: 'factory', scope: 'singleton', points: pointsOfList(ev, properties.get('inject'), at) }];
    if (useExisting)
      return [{ recipe: 'alias', scope: 'singleton', points: [pointOfEntry(ev, 'useExisting', useExisting, at)] }];
    return [{ recipe: 'value', scope: 'singleton', points: [] }];
  }

  private recipeOf(type: Value): Recipe {
    if (!(type instanceof ClassValue)) return { recipe: 'class', scope: 'singleton', points: [] };
    const recipe = this.recipes.get(type) ?? {
      recipe: 'class',
      type,
      scope: scopeOf(this.ev, type),
      points: pointsOfClass(this.ev, type),
    };
    this.recipes.set(type, recipe);
    return recipe;
  }

  /** A guard, pipe, interceptor or filter that is named as a class is built in the module of the class that names it. */
  private addEnhancers(host: Provider): void {
    const { ev } = this;
    const { module, type } = host;
    if (!type?.inWorkspace || host.role === 'module' || isGlobalEnhancer(host)) return;
    const annotations = lineageOf(ev, type).classes.flatMap((each) =>
      annotationsOf(ev, each).map((annotation) => ({ annotation, isOwn: each === type })),
    );
    for (const { annotation, isOwn } of annotations) {
      const onParameter = annotation.member !== undefined && annotation.parameter !== undefined;
      if (!onParameter && !ENHANCER_DECORATORS.includes(annotation.name)) continue;
      // A subclass's method or class decorator takes the place of the inherited one.
      const isReplaced =
        !isOwn &&
        (annotation.member === undefined
          ? classAnnotation(ev, type, annotation.name)
          : declaresMember(ev, type, annotation.member));
      if (isReplaced) continue;
      for (const entry of annotation.args.flatMap((argument) => alternativesOf(ev, argument))) {
        if (!(entry.value instanceof ClassValue) || (onParameter && !isPipe(ev, entry.value))) continue;
        const known = module.consumers.find(({ role, token }) => role === 'enhancer' && token === entry.value);
        if (known) known.hosts?.push(host);
        else
          module.consumers.push({
            ...this.ofClass(module, 'enhancer', { ...entry, certain: entry.certain && host.certain }),
            hosts: [host],
          });
      }
    }
  }
}

/** The token that an element of `exports` stands for: a provider's, or a module's class. */
export function exportedToken(ev: Evaluator, value: Value): Value {
  const target = force(ev, resolveForwardRef(ev, value));
  const key =
    target instanceof ObjectValue ? (target.properties.get('provide') ?? target.properties.get('module')) : undefined;
  return key ? force(ev, key.value) : target;
}

/** A later provider of a token replaces an earlier one. Global enhancers get tokens of their own. */
function register(provider: Provider): void {
  const { module, token, certain } = provider;
  if (isGlobalEnhancer(provider) || !isDefinite(token)) module.consumers.push(provider);
  else module.providers.set(token, certain ? [provider] : [...(module.providers.get(token) ?? []), provider]);
}

function scopeOf(ev: Evaluator, type: ClassValue): ProviderScope {
  const marks = lineageOf(ev, type).classes.flatMap(
    (each) => classAnnotation(ev, each, 'Injectable') ?? classAnnotation(ev, each, 'Controller') ?? [],
  );
  const options = valueAt(marks[0]?.args ?? [], 0);
  const scope = options instanceof ObjectValue ? options.properties.get('scope')?.value : undefined;
  return (typeof scope === 'number' && SCOPES[scope]) || 'singleton';
}

function isPipe(ev: Evaluator, type: ClassValue): boolean {
  return (
    ev.isolated(() => getMember(ev, new ObjectValue(Symbol(), undefined, type), 'transform', nameOf(type))) !==
    undefined
  );
}
