import { erasure } from '../../jvm/types/java-type';
import type { BeanDefinition, ExplicitValue, Need } from '../definition/bean-definition';
import { unfilteredReason } from '../environment/build-filtering';
import type { InvalidDefinition, MissingProperty } from '../fault';
import type { Registration } from '../registration/registration';
import { BeanTyper, unknownBean } from './bean-type';
import { productType } from './product-type';
import { inherit, type Written, type XmlBean, type XmlValue } from './xml-bean';

const XML_BEAN_LIMITS = { parents: 100, nesting: 300, innerBeans: 10_000 } as const;

/** Makes the definition of one XML bean and its inner beans, from what is known so far. */
export class DefinitionMaker {
  readonly complaints: (InvalidDefinition | MissingProperty)[] = [];
  /** Whether it has asked about other beans or about properties. */
  looksElsewhere = false;
  private innerBeans = 0;

  constructor(
    private readonly registration: Registration,
    private readonly findParent: (name: string, child: XmlBean) => XmlBean | undefined,
  ) {}

  definitionOf(written: XmlBean, depth = 0): BeanDefinition {
    const bean = this.withAncestors(written);
    const { name, aliases, qualifiers, attributes, initMethod, destroyMethod, own, parent, factoryBean } = bean;
    this.looksElsewhere ||= factoryBean !== undefined;
    const resolved = {
      ...bean,
      className: this.resolveName(bean.className),
      factoryBean: this.resolveName(factoryBean),
    };
    const typer = new BeanTyper(this.registration, (message, location) => {
      this.complaints.push({ code: 'invalid-definition', message, location: location ?? own.location });
    });
    const isVariable = [resolved.className, resolved.factoryBean].some((each) => each?.text.match(/[$#]\{/));
    const typed = parent || isVariable ? unknownBean() : typer.typeOf(resolved);
    const properties = bean.properties.map((each) => ({ ...each, value: this.valueOf(each.value, depth) }));
    const factory = isVariable ? undefined : resolved.factoryBean;
    const lostFactory = factory && !this.registration.registry.find(factory.text) ? factory : undefined;
    return {
      name,
      aliases,
      source: 'xml',
      origin: 'library',
      scope: this.resolve({ text: bean.scope ?? 'singleton' }) ?? 'singleton',
      qualifiers,
      attributes,
      initMethod: initMethod?.name ? initMethod : undefined,
      destroyMethod: destroyMethod?.name ? destroyMethod : undefined,
      arguments: bean.arguments.map((argument) => ({ ...argument, value: this.valueOf(argument.value, depth) })),
      properties,
      productType: productType(this.registration, { ...typed, properties }),
      ...typed,
      ...own,
      needs: [
        ...(own.needs ?? []),
        ...(bean.methodNeeds ?? []).filter((need) => need.name !== undefined),
        ...needOf('parent', parent),
        ...needOf('factory-bean', lostFactory),
      ],
    };
  }

  /** The result still names a parent if that was not found. */
  private withAncestors(written: XmlBean): XmlBean {
    let [bean, child] = [written, written];
    for (let count = 0; bean.parent && count < XML_BEAN_LIMITS.parents; count++) {
      this.looksElsewhere = true;
      const name = this.resolve(bean.parent) ?? bean.parent.text;
      const parent = this.findParent(name, child) ?? this.annotatedParent(name, child);
      if (!parent) break;
      [bean, child] = [inherit(parent, bean), parent];
    }
    return bean;
  }

  private annotatedParent(name: string, child: XmlBean): XmlBean | undefined {
    const definition = name === child.name ? undefined : this.registration.registry.find(name);
    if (!definition) return undefined;
    const className = { text: erasure(definition.type) };
    return { name, aliases: [], className, scope: definition.scope, arguments: [], properties: [], own: {} };
  }

  private valueOf(value: XmlValue, depth: number): ExplicitValue {
    if (depth > XML_BEAN_LIMITS.nesting) return { kind: 'unknown', reason: 'its values nest beyond the limit' };
    switch (value.kind) {
      case 'reference': {
        const name = this.resolve(value);
        if (name === undefined || name.includes('#{')) {
          return { kind: 'unknown', reason: `the value of \`${value.text}\` is not known` };
        }
        return { kind: 'reference', name, inParent: value.inParent, location: value.location };
      }
      case 'inner':
        if (++this.innerBeans > XML_BEAN_LIMITS.innerBeans) {
          return { kind: 'unknown', reason: 'its inner beans are beyond the limit' };
        }
        return { kind: 'inner', definition: this.definitionOf({ ...value.bean, name: '(inner bean)' }, depth + 1) };
      case 'collection':
        return { kind: 'collection', items: value.items.map((item) => this.valueOf(item, depth + 1)) };
      case 'text':
        return { kind: 'plain', text: this.resolve(value) };
      case 'properties':
        for (const text of Object.values(value.values)) this.resolve({ text });
        return { kind: 'plain' };
      case 'null':
        return { kind: 'plain' };
    }
  }

  private resolveName(written: Written | undefined): Written | undefined {
    return written && { ...written, text: this.resolve(written) ?? `\${${written.text}}` };
  }

  private resolve({ text, location }: Written): string | undefined {
    if (unfilteredReason(text)) return undefined;
    if (!text.includes('${')) return text;
    this.looksElsewhere = true;
    const result = this.registration.environment.resolvePlaceholders(text);
    if (result.kind === 'unresolved' && this.registration.strictPlaceholders) {
      this.complaints.push({ code: 'missing-property', key: result.key, location });
    }
    return result.kind === 'resolved' ? result.text : undefined;
  }
}

/** A bean that is not there is reported as any other missing name. */
function needOf(member: string, target: Written | undefined): Need[] {
  if (!target) return [];
  return [
    { member, name: target.text, timing: 'construction', location: target.location, nameLocation: target.location },
  ];
}
