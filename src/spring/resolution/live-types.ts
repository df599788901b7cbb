import type { JavaType } from '../../jvm/class-summary';
import { erasure, OBJECT } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../definition/bean-definition';
import type { Candidate } from '../definition/bean-registry';
import { isFactoryBean } from '../definition/factory-bean';
import { runtimeTypeOf } from '../definition/runtime-type';
import type { Registration } from '../registration/registration';
import type { Proxies } from './proxies';

/**
 * The types that a context's beans answer to as creation goes on. Until a bean exists, that is its declared type; from
 * then on it is its object's, which may be narrower, or a proxy. Mirrors `AbstractBeanFactory.isTypeMatch`.
 */
export class LiveTypes {
  private readonly instantiated = new Set<BeanDefinition>();
  private readonly actualTypes = new Map<BeanDefinition, JavaType>();
  /** By class, the beans that match it only since they exist. */
  private readonly revealed = new Map<string, Candidate[]>();

  constructor(
    private readonly registration: Registration,
    private readonly proxies: Proxies,
  ) {
    for (let { parent } = registration; parent; parent = parent.parent) {
      const existing = parent.registry.all().filter(({ scope, lazy }) => scope === 'singleton' && !lazy);
      for (const definition of existing) this.noteInstantiated(definition);
    }
  }

  noteInstantiated(definition: BeanDefinition): void {
    const { registration } = this;
    const { hierarchy } = registration;
    this.instantiated.add(definition);
    const runtime = runtimeTypeOf(registration, definition);
    if (runtime.kind !== 'known' || runtime.type === definition.type || isFactoryBean(registration, definition)) return;
    this.actualTypes.set(definition, runtime.type);
    const candidate = { definition, name: definition.name, type: runtime.type, revealed: true };
    const declared = [definition.type, ...(definition.furtherTypes ?? [])].map(erasure);
    for (const name of hierarchy.supertypes(erasure(runtime.type)).types.keys()) {
      if (!declared.some((each) => hierarchy.isSubclass(each, name)))
        this.revealed.set(name, [...this.revealedAs(name), candidate]);
    }
  }

  ofClass(className: string): Candidate[] {
    const declared = this.registration.registry.ofTypeWithAncestors(className).map((candidate) => {
      const actual = this.actualTypes.get(candidate.definition);
      return actual ? { ...candidate, actual } : candidate;
    });
    return [...declared, ...this.revealedAs(className)];
  }

  /** The beans that are found by this class only because they have been created already. */
  revealedAs(className: string): readonly Candidate[] {
    return this.revealed.get(className) ?? [];
  }

  /** What stands in for the bean and is not of this class, such as a proxy for `@Async`. */
  hiddenBy({ definition }: Candidate, className: string): string | undefined {
    const { hierarchy, classPath } = this.registration;
    const { replacedBy } = definition;
    if (replacedBy)
      return replacedBy.types.some((type) => hierarchy.isA(type, className)) ? undefined : replacedBy.what;
    const proxiedFor = this.proxies.interfaceProxyOf(definition);
    if (!proxiedFor || className === OBJECT.name) return undefined;
    // A type that was not found may be an interface.
    return (classPath.find(className)?.kind ?? 'interface') === 'interface' ? undefined : proxiedFor;
  }

  /** Whether that stand-in is in place already, so that a search passes the bean by. */
  isHiddenAlready(candidate: Candidate, className: string): boolean {
    const { definition } = candidate;
    const exists =
      definition.scopedProxy !== undefined ||
      definition.replacedBy !== undefined ||
      (definition.scope === 'singleton' && this.instantiated.has(definition));
    return exists && this.hiddenBy(candidate, className) !== undefined;
  }
}
