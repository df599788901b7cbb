import type { Location } from '../../model/location';
import type { BeanDefinition, ExplicitQualifier, NamedCallback, Need } from '../definition/bean-definition';

/** A `<bean>` as written: before its parent is merged in, its class looked up and its placeholders resolved. */
export interface XmlBean {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly abstract?: boolean;
  readonly parent?: Written;
  readonly className?: Written;
  readonly factoryBean?: Written;
  readonly factoryMethod?: Written;
  readonly scope?: string;
  readonly initMethod?: NamedCallback;
  readonly destroyMethod?: NamedCallback;
  readonly arguments: readonly XmlArgument[];
  readonly properties: readonly XmlProperty[];
  readonly qualifiers?: readonly ExplicitQualifier[];
  readonly attributes?: BeanDefinition['attributes'];
  /** Of `<lookup-method>` and `<replaced-method>`. */
  readonly methodNeeds?: readonly Need[];
  /** What a child does not inherit. It is laid over the definition as it stands. */
  readonly own: Partial<BeanDefinition>;
}

export interface Written {
  readonly text: string;
  readonly location?: Location;
}

export interface XmlProperty {
  readonly name: string;
  readonly value: XmlValue;
  readonly location?: Location;
}

export interface XmlArgument {
  readonly index?: number;
  readonly name?: string;
  readonly type?: string;
  readonly value: XmlValue;
  readonly location?: Location;
}

export type XmlValue =
  | ({ readonly kind: 'text' } & Written)
  | ({ readonly kind: 'reference'; readonly inParent?: boolean } & Written)
  | { readonly kind: 'inner'; readonly bean: XmlBean }
  /** `merge`: its items follow those of the parent bean's value. */
  | { readonly kind: 'collection'; readonly items: readonly XmlValue[]; readonly merge?: boolean }
  /** A `<props>`. */
  | { readonly kind: 'properties'; readonly values: Readonly<Record<string, string>> }
  | { readonly kind: 'null' };

/** Mirrors `AbstractBeanDefinition.overrideFrom`. */
export function inherit(parent: XmlBean, child: XmlBean): XmlBean {
  return {
    ...child,
    parent: parent.parent,
    className: child.className ?? parent.className,
    factoryBean: child.factoryBean ?? parent.factoryBean,
    factoryMethod: child.factoryMethod ?? parent.factoryMethod,
    scope: child.scope ?? parent.scope,
    initMethod: child.initMethod ?? parent.initMethod,
    destroyMethod: child.destroyMethod ?? parent.destroyMethod,
    arguments: overlay(parent.arguments, child.arguments, ({ index, name }) => index ?? name),
    properties: overlay(parent.properties, child.properties, ({ name }) => name),
    qualifiers: [...(parent.qualifiers ?? []), ...(child.qualifiers ?? [])],
    attributes: { ...parent.attributes, ...child.attributes },
    methodNeeds: [...(parent.methodNeeds ?? []), ...(child.methodNeeds ?? [])],
  };
}

/** An entry with no key replaces nothing. */
function overlay<Entry extends { readonly value: XmlValue }>(
  inherited: readonly Entry[],
  own: readonly Entry[],
  keyOf: (entry: Entry) => string | number | undefined,
): Entry[] {
  const entries = new Map<unknown, Entry>(inherited.map((entry) => [keyOf(entry) ?? entry, entry]));
  for (const entry of own) {
    const key = keyOf(entry) ?? entry;
    entries.set(key, { ...entry, value: mergedValue(entries.get(key)?.value, entry.value) });
  }
  return [...entries.values()];
}

function mergedValue(inherited: XmlValue | undefined, own: XmlValue): XmlValue {
  if (own.kind !== 'collection' || !own.merge || inherited?.kind !== 'collection') return own;
  return { kind: 'collection', items: [...inherited.items, ...own.items] };
}
