import type { JavaType } from '../../jvm/class-summary';
import { erasure, OBJECT } from '../../jvm/types/java-type';
import type { Reflection } from '../reflection';
import type { BeanDefinition } from './bean-definition';
import { furtherProductsOf, isFactoryBean, productOf } from './factory-bean';

/** One way in which a definition answers to a type. */
export interface Candidate {
  readonly definition: BeanDefinition;
  /** With `&` before it for a `FactoryBean` itself. */
  readonly name: string;
  readonly type: JavaType;
  /** The class of the object, once that exists and where it is narrower than `type`. */
  readonly actual?: JavaType;
  /** It has this type only because it has been created already. */
  readonly revealed?: boolean;
}

const NO_CANDIDATES: readonly Candidate[] = [];
/** Before its proxy's name, that of a scoped bean itself. */
const SCOPED_TARGET = 'scopedTarget.';

/** The definitions of one context, in registration order, with an index by type. It applies no rule of overriding. */
export class BeanRegistry {
  private readonly byName = new Map<string, BeanDefinition>();
  private readonly aliases = new Map<string, string>();
  private readonly positions = new Map<BeanDefinition, number>();
  private readonly byType = new Map<string, Candidate[]>();
  private readonly seen = new Set<BeanDefinition>();
  private unindexed: BeanDefinition[] = [];
  private next = 0;
  /** The last answers, until a definition comes or goes. */
  private ordered?: readonly BeanDefinition[];
  private readonly answers = new Map<string, readonly Candidate[]>();

  constructor(
    private readonly reflection: Reflection,
    readonly parent?: BeanRegistry,
  ) {}

  /** In this context only, by name or alias. */
  get(name: string): BeanDefinition | undefined {
    return this.byName.get(this.canonicalName(name));
  }

  /** In this context, or else in its ancestors. */
  find(name: string): BeanDefinition | undefined {
    return this.get(name) ?? this.parent?.find(this.canonicalName(name));
  }

  holds(definition: BeanDefinition): boolean {
    return this.positions.has(definition);
  }

  isAlias(name: string): boolean {
    return this.aliases.has(name);
  }

  canonicalName(name: string): string {
    let canonical = name.startsWith('&') ? name.slice(1) : name;
    for (let hops = this.aliases.size; hops > 0 && this.aliases.has(canonical); hops--) {
      canonical = this.aliases.get(canonical) ?? canonical;
    }
    const proxy = canonical.startsWith(SCOPED_TARGET) ? canonical.slice(SCOPED_TARGET.length) : undefined;
    return proxy !== undefined && this.byName.get(proxy)?.scopedProxy ? proxy : canonical;
  }

  answersTo(definition: BeanDefinition, name: string): boolean {
    return this.canonicalName(name) === definition.name || definition.aliases.includes(name);
  }

  aliasesOf(definition: BeanDefinition): string[] {
    return [...this.aliases.keys()].filter((alias) => this.canonicalName(alias) === definition.name);
  }

  all(): readonly BeanDefinition[] {
    if (this.ordered) return this.ordered;
    const places = new Array<BeanDefinition | undefined>(this.next).fill(undefined);
    this.positions.forEach((position, definition) => (places[position] = definition));
    return (this.ordered = places.filter((definition) => definition !== undefined));
  }

  /** Makes this registry, which is empty, a copy of another. */
  takeAll(other: BeanRegistry): void {
    other.index();
    other.byName.forEach((definition, name) => this.byName.set(name, definition));
    other.aliases.forEach((name, alias) => this.aliases.set(alias, name));
    other.positions.forEach((position, definition) => this.positions.set(definition, position));
    other.byType.forEach((candidates, className) => this.byType.set(className, candidates.slice()));
    other.seen.forEach((definition) => this.seen.add(definition));
    this.next = other.next;
  }

  /** Replaces any definition of that name, and keeps its position. */
  put(definition: BeanDefinition): void {
    const replaced = this.byName.get(definition.name);
    const position = replaced && this.positions.get(replaced);
    if (replaced) this.positions.delete(replaced);
    this.byName.set(definition.name, definition);
    this.aliases.delete(definition.name);
    this.add(definition, position);
  }

  /** Adds a definition that stands in for its namesake if an unknown condition goes the other way. */
  putAlternative(definition: BeanDefinition): void {
    this.add(definition);
  }

  putAlias(alias: string, name: string): void {
    if (alias !== name) this.aliases.set(alias, name);
  }

  /** Gives each alias that `rename` changes its new name as well. */
  renameAliases(rename: (alias: string) => string): void {
    for (const [alias, name] of [...this.aliases]) this.putAlias(rename(alias), name);
  }

  remove(name: string): void {
    const definition = this.byName.get(name);
    if (definition) this.positions.delete(definition);
    this.byName.delete(name);
    this.changed();
  }

  /** Changes a definition in place, as a post-processor does. */
  amend(name: string, changes: Partial<BeanDefinition>): void {
    const definition = this.get(name);
    if (definition) this.put({ ...definition, ...changes });
  }

  /** By declared type, in this context only. A `FactoryBean` matches by its product, or else as itself. */
  ofType(className: string): readonly Candidate[] {
    let found = this.answers.get(className);
    if (!found) {
      this.index();
      const indexed = this.byType.get(className);
      if (!indexed) return NO_CANDIDATES;
      const position = ({ definition }: Candidate): number => this.positions.get(definition) ?? 0;
      found = indexed
        .filter(({ definition }) => this.positions.has(definition))
        .sort((a, b) => position(a) - position(b));
      this.answers.set(className, found);
    }
    return found;
  }

  /** The same, followed by the ancestors' beans that no name here hides. */
  ofTypeWithAncestors(className: string): readonly Candidate[] {
    const inherited = this.parent?.ofTypeWithAncestors(className).filter(({ name }) => !this.get(name));
    return inherited ? [...this.ofType(className), ...inherited] : this.ofType(className);
  }

  /** What asking for the bean by its name gives. Undefined for a `FactoryBean` that does not tell. */
  typeOf(definition: BeanDefinition): JavaType | undefined {
    return isFactoryBean(this.reflection, definition) ? productOf(this.reflection, definition) : definition.type;
  }

  private add(definition: BeanDefinition, position = this.next++): void {
    this.positions.set(definition, position);
    this.changed();
    if (!this.seen.has(definition)) this.unindexed.push(definition);
    this.seen.add(definition);
    for (const alias of definition.aliases) this.putAlias(alias, definition.name);
  }

  private changed(): void {
    this.ordered = undefined;
    if (this.answers.size > 0) this.answers.clear();
  }

  /** Queries do this themselves. */
  index(): void {
    if (this.unindexed.length === 0) return;
    for (const definition of this.unindexed) {
      const { name, type } = definition;
      const product = this.typeOf(definition);
      const taken = product ? this.indexAs({ definition, name, type: product }, []) : [];
      const furtherTypes = product === type ? definition.furtherTypes : furtherProductsOf(this.reflection, definition);
      for (const further of furtherTypes ?? []) taken.push(...this.indexAs({ definition, name, type: further }, taken));
      if (product !== type) this.indexAs({ definition, name: `&${name}`, type }, taken);
    }
    this.unindexed = [];
  }

  private indexAs(candidate: Candidate, taken: readonly string[]): string[] {
    const own = erasure(candidate.type);
    const names = [...this.reflection.hierarchy.supertypes(own).types.keys()];
    if (own !== OBJECT.name) names.push(OBJECT.name);
    for (const name of names) {
      if (taken.includes(name)) continue;
      const candidates = this.byType.get(name);
      if (candidates) candidates.push(candidate);
      else this.byType.set(name, [candidate]);
    }
    return names;
  }
}
