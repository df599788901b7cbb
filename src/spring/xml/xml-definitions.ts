import { erasure } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../definition/bean-definition';
import type { Registration } from '../registration/registration';
import { DefinitionMaker } from './definition-maker';
import type { XmlBean } from './xml-bean';

/** Factory beans that are defined after their products need one pass for each link. */
const MAX_PASSES = 10;

interface Entry {
  readonly bean: XmlBean;
  /** What stands for it in the registry, unless it is abstract. */
  definition?: BeanDefinition;
  /** Whether the definition depends on other beans or on properties, and so may change. */
  readonly provisional: boolean;
}

/**
 * The XML beans of one context. Spring looks at a bean's parent, factory and placeholders only when all is loaded, but
 * conditions need its place and type earlier. So each is registered at once, and made again as more becomes known.
 */
export class XmlDefinitions {
  private static readonly all = new WeakMap<Registration, XmlDefinitions>();
  private readonly entries = new Map<string, Entry>();
  private readonly variableAliases = new Map<string, string>();
  private readonly counters = new Map<string, number>();

  private constructor(private readonly registration: Registration) {}

  static of(registration: Registration): XmlDefinitions {
    const definitions = this.all.get(registration) ?? new XmlDefinitions(registration);
    this.all.set(registration, definitions);
    return definitions;
  }

  static existIn(registration: Registration): boolean {
    return this.all.has(registration);
  }

  register(written: XmlBean): void {
    const { registration } = this;
    const bean = written.name ? written : this.withGeneratedName(written);
    if (bean.abstract) {
      if (registration.allowsOverriding === true && !registration.doubt) registration.registry.remove(bean.name);
      for (const alias of bean.aliases) registration.registry.putAlias(alias, bean.name);
      this.entries.set(bean.name, { bean, provisional: false });
      return;
    }
    const maker = this.newMaker();
    const definition = registration.stamp(maker.definitionOf(bean));
    registration.register(definition);
    this.entries.set(bean.name, { bean, definition, provisional: maker.looksElsewhere });
  }

  addAlias(alias: string, name: string): void {
    if (name.includes('${')) this.variableAliases.set(alias, name);
    else this.registration.registry.putAlias(alias, name);
  }

  /** The definition that a bean would have, which is not registered. */
  preview(bean: XmlBean): BeanDefinition {
    const name = bean.name || `${nameStem(bean)}#0`;
    return this.registration.stamp(this.newMaker().definitionOf({ ...bean, name }));
  }

  /** As written, from this context or its ancestors. */
  find(name: string, child?: XmlBean): XmlBean | undefined {
    const { registry, parent } = this.registration;
    const own = this.entries.get(registry.canonicalName(name))?.bean;
    return own && own.name !== child?.name ? own : parent && XmlDefinitions.of(parent).find(name);
  }

  /** Those that no later definition has replaced, in order, each as it is registered. */
  registered(): { readonly bean: XmlBean; readonly definition: BeanDefinition }[] {
    return [...this.entries.values()].flatMap((entry) => {
      const definition = this.current(entry);
      return definition ? [{ bean: entry.bean, definition }] : [];
    });
  }

  settle(): void {
    const { registry, environment } = this.registration;
    for (const [alias, name] of this.variableAliases) {
      const resolved = environment.resolvePlaceholders(name);
      if (resolved.kind === 'resolved') registry.putAlias(alias, resolved.text);
    }
    const provisional = [...this.entries.values()].filter((entry) => entry.provisional);
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      if (!provisional.map((entry) => this.remake(entry)).includes(true)) return;
    }
  }

  /** Reports what is wrong with the settled definitions. */
  report(): void {
    const { registration } = this;
    for (const { bean, definition } of this.registered()) {
      const maker = this.newMaker();
      maker.definitionOf(bean);
      if (definition.uncertain) continue;
      const isEager = definition.scope === 'singleton' && !definition.lazy;
      for (const facts of maker.complaints) {
        const when = facts.code === 'missing-property' ? 'unproven' : isEager ? 'start-up' : 'first-use';
        registration.faults.push({ ...facts, bean: definition, when });
      }
    }
    for (const [alias, name] of this.variableAliases) {
      if (registration.registry.isAlias(alias)) continue;
      registration.opaque.add({ description: `the alias \`${alias}\` of \`${name}\`` });
    }
  }

  /** Says whether its type has changed. */
  private remake(entry: Entry): boolean {
    const current = this.current(entry);
    if (!current) return false;
    entry.definition = { ...current, ...this.newMaker().definitionOf(entry.bean), aliases: current.aliases };
    this.registration.registry.put(entry.definition);
    return erasure(entry.definition.type) !== erasure(current.type);
  }

  /** An amended copy of a definition still shares its `instantiation`. */
  private current({ bean, definition }: Entry): BeanDefinition | undefined {
    const registered = this.registration.registry.get(bean.name);
    return registered?.instantiation === definition?.instantiation ? registered : undefined;
  }

  private newMaker(): DefinitionMaker {
    return new DefinitionMaker(this.registration, (name, child) => this.find(name, child));
  }

  /** Mirrors `BeanDefinitionReaderUtils.generateBeanName`. */
  private withGeneratedName(bean: XmlBean): XmlBean {
    const isUsed = (name: string): boolean => this.entries.has(name) || !!this.registration.registry.get(name);
    const stem = nameStem(bean);
    let count = this.counters.get(stem) ?? 0;
    while (isUsed(`${stem}#${count}`)) count++;
    this.counters.set(stem, count);
    return { ...bean, name: `${stem}#${count}`, aliases: bean.className && !isUsed(stem) ? [stem] : [] };
  }
}

function nameStem({ className, parent, factoryBean }: XmlBean): string {
  return className?.text ?? (parent ? `${parent.text}$child` : `${factoryBean?.text}$created`);
}
