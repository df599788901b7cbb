import { erasure } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../definition/bean-definition';
import type { Registration } from '../registration/registration';
import { findResources } from './resource-locations';
import type { XmlBean, XmlValue } from './xml-bean';
import type { XmlDefinitions } from './xml-definitions';

export const PLACEHOLDER_CONFIGURER = 'org.springframework.context.support.PropertySourcesPlaceholderConfigurer';
const CONFIGURERS = [PLACEHOLDER_CONFIGURER, 'org.springframework.beans.factory.config.PropertyPlaceholderConfigurer'];

export function isPlaceholderConfigurer({ hierarchy }: Registration, { type }: BeanDefinition): boolean {
  return CONFIGURERS.some((name) => hierarchy.isSubclass(erasure(type), name));
}

/** Gives the environment the properties of each configurer that XML defines. An earlier configurer wins. */
export function applyPlaceholderConfigurers(registration: Registration, definitions: XmlDefinitions): void {
  const configurers = definitions
    .registered()
    .filter(({ definition }) => isPlaceholderConfigurer(registration, definition))
    .sort((a, b) => orderOf(a.bean) - orderOf(b.bean));
  if (configurers.length === 0) return;
  registration.strictPlaceholders = configurers.some(({ bean }) => isStrict(bean));
  for (const { bean, definition } of configurers) {
    const local = new LocalProperties(registration, definitions, isOn(bean, 'localOverride'));
    const hasOwnSyntax = valueOf(bean, 'placeholderPrefix') !== undefined;
    if (hasOwnSyntax || definition.uncertain || !CONFIGURERS.includes(erasure(definition.type))) {
      local.addUnknown(`the placeholder configurer \`${definition.name}\` may supply it`);
    } else {
      local.addAllOf(bean);
      // It fails on any key that it lacks, so no later one is ever asked.
      if (isStrict(bean)) return;
    }
  }
}

/** Mirrors `PropertiesLoaderSupport.mergeProperties`. Adds the highest first. */
class LocalProperties {
  private readonly visited = new Set<XmlBean>();

  constructor(
    private readonly registration: Registration,
    private readonly definitions: XmlDefinitions,
    private readonly overrides: boolean,
  ) {}

  addAllOf(bean: XmlBean): void {
    if (this.visited.has(bean)) return;
    this.visited.add(bean);
    const inlineWins = isOn(bean, 'localOverride');
    if (inlineWins) this.addInline(valueOf(bean, 'properties'));
    const locations = [valueOf(bean, 'location'), valueOf(bean, 'locations')].flatMap(textsIn);
    for (const location of locations.reverse()) this.addFiles(location, isOn(bean, 'ignoreResourceNotFound'));
    if (!inlineWins) this.addInline(valueOf(bean, 'properties'));
  }

  addUnknown(reason: string): void {
    this.registration.environment.addOuterSource({ kind: 'unknown', reason }, false);
  }

  private addInline(value: XmlValue | undefined): void {
    if (!value) return;
    const { environment } = this.registration;
    if (value.kind === 'properties') return environment.addOuterSource({ ...value, kind: 'values' }, this.overrides);
    const bean = value.kind === 'inner' ? value.bean : value.kind === 'reference' && this.definitions.find(value.text);
    if (bean && bean.className?.text.endsWith('.config.PropertiesFactoryBean')) this.addAllOf(bean);
    else this.addUnknown('a bean supplies the placeholder configurer with properties');
  }

  private addFiles(written: string, mayBeAbsent: boolean): void {
    const { environment } = this.registration;
    const location = environment.resolvePlaceholders(written);
    const result = location.kind === 'resolved' ? findResources(this.registration, location.text) : undefined;
    for (const { resource } of result?.found.toReversed() ?? []) {
      environment.addOuterSource({ kind: 'file', resource }, this.overrides);
    }
    const isSettled = result?.certain && (result.found.length > 0 || result.isPattern || mayBeAbsent);
    if (!isSettled) this.addUnknown(`\`${written}\` is not in the workspace`);
  }
}

function valueOf({ properties }: XmlBean, name: string): XmlValue | undefined {
  return properties.find((property) => property.name === name)?.value;
}

function textsIn(value: XmlValue | undefined): string[] {
  if (value?.kind === 'collection') return value.items.flatMap(textsIn);
  return value?.kind === 'text' ? value.text.split(',').flatMap((text) => text.trim() || []) : [];
}

function isOn(bean: XmlBean, name: string): boolean {
  return textsIn(valueOf(bean, name))[0] === 'true';
}

function isStrict(bean: XmlBean): boolean {
  return !isOn(bean, 'ignoreUnresolvablePlaceholders');
}

function orderOf(bean: XmlBean): number {
  const order = Number(textsIn(valueOf(bean, 'order'))[0]);
  return Number.isNaN(order) ? Number.MAX_SAFE_INTEGER : order;
}
