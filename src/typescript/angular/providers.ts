import type ts from 'typescript';
import { declaresMember } from '../evaluator/classes';
import type { Evaluator } from '../evaluator/evaluator';
import { isCore } from '../evaluator/foreign';
import { truthOf } from '../evaluator/operators';
import { arityOf, nameOf } from '../evaluator/signatures';
import {
  ClassValue,
  entryOf,
  Foreign,
  ObjectValue,
  Unknown,
  valueAt,
  type Entry,
  type Value,
} from '../evaluator/values';
import type { InvalidDefinition } from '../findings';
import { alternativesOf, gapOf, isDefinite, isUnread, labelOf, type Gap } from '../tokens';
import { CORE, definitionOf, fieldValue, flatField, flatten, isDecorated, within, type FlatEntry } from './definitions';
import type { Request, RequestReader } from './requests';

/** How one provider makes its value. */
export interface Recipe {
  readonly kind: 'class' | 'value' | 'factory' | 'alias';
  readonly certain: boolean;
  readonly node?: ts.Node;
  readonly type?: ClassValue;
  readonly requests: () => readonly Request[];
  /** The value of `useValue`, or what the factory returns. */
  readonly result: () => Value;
}

/** What one injector has for a token: one recipe, those that a condition chooses among, or all of a multi provider. */
export interface ProviderRecord {
  readonly token: Value;
  readonly label: string;
  /** The name of the injector. */
  readonly group: string;
  readonly multi: boolean;
  readonly recipes: readonly Recipe[];
}

/** A fault that shows when the injector is made. */
export type ListFault = Pick<InvalidDefinition, 'node' | 'subject' | 'fault'> & { readonly certain: boolean };

/** The providers of an environment injector, or those that one directive adds to an element. */
export class ProviderSet {
  readonly records = new Map<Value, ProviderRecord>();
  readonly gaps: Gap[] = [];
  readonly faults: ListFault[] = [];
  /** The NgModules whose providers it holds, and whether surely. */
  readonly modules = new Map<ClassValue, boolean>();
  private readonly walked = new Map<ClassValue, boolean>();

  constructor(
    private readonly reader: RequestReader,
    private readonly ev: Evaluator,
    readonly group: string,
    readonly kind: 'environment' | 'providers' | 'viewProviders',
    /** The object whose `providers` a fix can add to. */
    readonly literal?: ts.Node,
  ) {}

  addProviders(entries: readonly FlatEntry[]): this {
    const pending = flatten(this.ev, entries).reverse();
    for (let entry = pending.pop(); entry; entry = pending.pop()) {
      const outer = entry;
      const { value } = entry;
      const wrapped = value instanceof ObjectValue && value.properties.has('ɵproviders') ? value : undefined;
      if (!wrapped) {
        this.addProvider(entry);
        continue;
      }
      if (this.kind !== 'environment') this.addFault(entry, this.group, { kind: 'environment-providers' });
      const inside = (key: string): FlatEntry[] =>
        flatField(this.ev, wrapped, key).map((inner) => within(this.ev, outer, inner));
      this.addImports(inside('ɵimports'));
      for (const inner of inside('ɵproviders').reverse()) pending.push(inner);
    }
    return this;
  }

  /** Mirrors `walkProviderTree`: each NgModule's imports and then its providers, and last those of any `forRoot()`. */
  addImports(entries: readonly FlatEntry[]): this {
    const steps: (() => void)[] = [];
    const schedule = (imports: readonly FlatEntry[]): void => {
      const withProviders = imports.flatMap((entry) => {
        const list = entry.value instanceof ObjectValue ? entry.value.properties.get('providers') : undefined;
        return list ? [within(this.ev, entry, list)] : [];
      });
      steps.push(() => this.addProviders(withProviders));
      for (const entry of imports.toReversed()) steps.push(() => visit(entry));
    };
    const visit = (entry: FlatEntry): void => {
      const { ev } = this;
      const type = entry.value instanceof ObjectValue ? fieldValue(ev, entry.value, 'ngModule') : entry.value;
      if (!(type instanceof ClassValue)) return this.addGap({ ...entry, value: type ?? entry.value });
      if (this.walked.get(type) === true || (this.walked.has(type) && !entry.certain)) return undefined;
      this.walked.set(type, entry.certain);
      const injector = definitionOf(ev, type, 'injector')?.metadata;
      const listed = (metadata: ObjectValue | undefined, key: string): FlatEntry[] =>
        flatField(ev, metadata, key).map((inner) => within(ev, entry, inner));
      if (injector) steps.push(() => this.addModule(type, entry, listed(injector, 'providers')));
      else if (!type.inWorkspace && !isDecorated(ev, type)) this.addGap(entry);
      const component = definitionOf(ev, type, 'component')?.metadata;
      const exportedModules = listed(injector, 'exports').filter(
        ({ value }) => !(value instanceof ClassValue) || definitionOf(ev, value, 'injector'),
      );
      return schedule([
        ...listed(injector, 'imports'),
        ...exportedModules,
        ...listed(component, type.inWorkspace ? 'imports' : 'dependencies').map((each) => dependencyType(ev, each)),
      ]);
    };
    schedule(flatten(this.ev, entries));
    for (let step = steps.pop(); step; step = steps.pop()) step();
    return this;
  }

  addClass(type: ClassValue, certain = true, node: ts.Node = nameOf(type)): void {
    this.register(type, false, [this.classRecipe(type, { certain, node })]);
  }

  /** The record that an injector makes for a class or token with `providedIn`. */
  addDeclared(token: Value, metadata: ObjectValue): void {
    const node = token instanceof ClassValue ? nameOf(token) : metadata.node;
    const factory = metadata.properties.get('factory');
    const recipes = factory
      ? [this.factoryRecipe(factory, undefined, { certain: true, node })]
      : this.recipesOf(token, metadata, { value: token, certain: true, node });
    this.register(token, false, recipes);
  }

  private addModule(type: ClassValue, entry: FlatEntry, providers: readonly FlatEntry[]): void {
    this.modules.set(type, entry.certain);
    this.addClass(type, entry.certain, type.inWorkspace ? nameOf(type) : entry.node);
    this.addProviders(providers);
  }

  private addProvider(entry: FlatEntry): void {
    const { ev } = this;
    const { value } = entry;
    const provide = value instanceof ObjectValue ? value.properties.get('provide') : undefined;
    if (value instanceof ClassValue) return this.register(value, false, [this.classRecipe(value, entry)]);
    if (value instanceof Foreign && !value.args && entry.certain)
      this.register(value, false, [plainRecipe('class', entry)]);
    if (!provide || !(value instanceof ObjectValue)) return this.addGap(entry);
    const multi = truthOf(ev, value.properties.get('multi')?.value) !== false;
    for (const token of alternativesOf(ev, provide)) {
      if (!isDefinite(token.value) || isUnread(ev, token.value)) this.addGap({ ...entry, value: token.value });
      if (!isDefinite(token.value)) continue;
      if (this.records.get(token.value)?.multi === !multi && entry.certain)
        this.addFault(entry, labelOf(ev, token.value), { kind: 'mixed-multi' });
      this.register(
        token.value,
        multi,
        this.recipesOf(token.value, value, { ...entry, certain: entry.certain && token.certain }),
        token.node,
      );
    }
    return undefined;
  }

  private recipesOf(token: Value, { properties }: ObjectValue, entry: Entry): Recipe[] {
    const { ev, reader } = this;
    const [useValue, useFactory, useExisting, deps] = ['useValue', 'useFactory', 'useExisting', 'deps'].map((key) =>
      properties.get(key),
    );
    if (useValue) return [{ ...plainRecipe('value', entry), result: () => useValue.value }];
    if (useFactory) return [this.factoryRecipe(useFactory, deps, entry)];
    const at = useExisting?.node;
    if (useExisting && at)
      return [{ ...plainRecipe('alias', entry), requests: () => [reader.ofToken(useExisting, 'useExisting', at)] }];
    const classes = alternativesOf(ev, properties.get('useClass') ?? entryOf(token));
    return classes.map(({ value, certain }) => {
      const base = { ...entry, certain: entry.certain && (classes.length === 1 || !certain) };
      if (!(value instanceof ClassValue)) return plainRecipe('class', base);
      const recipe = this.classRecipe(value, base, deps);
      // Whichever class a condition picks, the token is there; only what it asks for is in doubt.
      return certain
        ? recipe
        : { ...recipe, requests: once(() => recipe.requests().map((request) => ({ ...request, certain: false }))) };
    });
  }

  private classRecipe(type: ClassValue, entry: Pick<Entry, 'certain' | 'node'>, deps?: Entry): Recipe {
    const { ev, reader } = this;
    if (
      type.inWorkspace &&
      !deps &&
      arityOf(ev, type) > 0 &&
      !isDecorated(ev, type) &&
      !ev.ts.getDecorators(type.node)
    ) {
      this.addFault(entry, type.name, { kind: 'undecorated', type: type.node, decorator: 'Injectable', from: CORE });
    }
    return {
      ...plainRecipe('class', entry),
      type,
      requests: once(() => reader.ofClass(type, deps && reader.ofDeps(deps, type.node))),
    };
  }

  private factoryRecipe(factory: Entry, deps: Entry | undefined, entry: Pick<Entry, 'certain' | 'node'>): Recipe {
    const { reader } = this;
    const at = factory.node;
    if (!at) return plainRecipe('factory', entry);
    const run = once(() => reader.ofFunction(factory.value, at, reader.ofDeps(deps, at)));
    return { ...plainRecipe('factory', entry), requests: () => run().requests, result: () => run().result };
  }

  private register(token: Value, multi: boolean, recipes: readonly Recipe[], written?: ts.Node): void {
    const replaces = !multi && recipes.every(({ certain }) => certain);
    const earlier = replaces ? [] : (this.records.get(token)?.recipes ?? []);
    // A provider that may be replaced is still there, but may never be built.
    const kept = multi
      ? earlier
      : earlier.map((recipe) => ({
          ...recipe,
          requests: once(() => recipe.requests().map((request) => ({ ...request, certain: false }))),
        }));
    this.records.set(token, {
      token,
      label: labelOf(this.ev, token, written),
      group: this.group,
      multi,
      recipes: [...kept, ...recipes],
    });
  }

  /** What the core's own functions provide, such as `provideZoneChangeDetection()`, is taken to be there anyway. */
  private addGap({ value, via }: FlatEntry): void {
    if (!isCore(this.ev, value)) this.gaps.push(gapOf(this.ev, value, via instanceof Foreign ? via : undefined));
  }

  private addFault(
    { node, certain }: Pick<Entry, 'certain' | 'node'>,
    subject: string,
    fault: ListFault['fault'],
  ): void {
    if (node && this.ev.sources.owns(node)) this.faults.push({ node, certain, subject, fault });
  }
}

/** Where a class or an `InjectionToken` provides itself, and with what: `providedIn`, a `factory`, or `@Service()`. */
export function selfProvisionOf(ev: Evaluator, token: Value): { providedIn: Value; metadata: ObjectValue } | undefined {
  if (isCore(ev, token) && token.isNew && token.name === 'InjectionToken') {
    const options = valueAt(token.args ?? [], 1);
    if (options === undefined) return undefined;
    if (!(options instanceof ObjectValue))
      return { providedIn: new Unknown('the options of a token'), metadata: new ObjectValue(Symbol()) };
    return { providedIn: fieldValue(ev, options, 'providedIn') ?? 'root', metadata: options };
  }
  const definition = definitionOf(ev, token, 'injectable');
  if (!definition) {
    return token instanceof ClassValue && hasUnreadDefinition(ev, token)
      ? { providedIn: new Unknown(`how \`${token.name}\` defines itself`), metadata: new ObjectValue(Symbol()) }
      : undefined;
  }
  const { madeBy, metadata } = definition;
  const asService = fieldValue(ev, metadata, 'autoProvided') === false ? undefined : 'root';
  return {
    providedIn: madeBy.endsWith('Service') ? asService : (fieldValue(ev, metadata, 'providedIn') ?? metadata.open),
    metadata,
  };
}

/** One that is written by hand, or compiled to a form that is not understood. */
function hasUnreadDefinition(ev: Evaluator, type: ClassValue): boolean {
  return ['ɵprov', '__NG_ELEMENT_ID__'].some((field) =>
    type.inWorkspace ? declaresMember(ev, type, field) : type.node.getText().includes(field),
  );
}

/** A compiled component lists its dependencies as `{ kind, type }`. */
function dependencyType(ev: Evaluator, entry: FlatEntry): FlatEntry {
  const { value } = entry;
  return value instanceof ObjectValue && value.properties.has('type')
    ? { ...entry, value: fieldValue(ev, value, 'type') }
    : entry;
}

function plainRecipe(kind: Recipe['kind'], { certain, node }: Pick<Entry, 'certain' | 'node'>): Recipe {
  return { kind, certain, node, requests: () => [], result: () => undefined };
}

function once<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}
