import { attributeNamed, childrenNamed, type XmlElement } from '../../project/xml-document';
import type { BeanDefinition, ExplicitQualifier, NamedCallback, Need } from '../definition/bean-definition';
import { QUALIFIER } from '../spring-names';
import { readArguments, readProperties } from './value-elements';
import { matchesWildcards } from '../environment/wildcards';
import type { XmlBean } from './xml-bean';
import { attributeText, SCHEMA, type XmlScope } from './xml-scope';

const AUTOWIRE_MODES = ['byName', 'byType', 'constructor'] as const;

/** Mirrors `BeanDefinitionParserDelegate.parseBeanDefinitionElement`. A bean with no name has an empty one. */
export function readBean(scope: XmlScope, element: XmlElement): XmlBean {
  const id = scope.written(element, 'id');
  const [name, ...aliases] = [...(id ? [id] : []), ...scope.writtenNames(element, 'name')];
  return {
    name: name?.text ?? '',
    aliases: aliases.map(({ text }) => text),
    abstract: attributeText(element, 'abstract') === 'true',
    parent: scope.written(element, 'parent'),
    className: scope.written(element, 'class'),
    factoryBean: scope.written(element, 'factory-bean'),
    factoryMethod: scope.written(element, 'factory-method'),
    scope: attributeText(element, 'scope'),
    initMethod: callback(scope, element, 'init-method'),
    destroyMethod: callback(scope, element, 'destroy-method'),
    arguments: readArguments(scope, element),
    properties: readProperties(scope, element),
    qualifiers: childrenNamed(element, 'qualifier').map(qualifierOf),
    attributes: keyedValues(element, 'meta'),
    methodNeeds: methodNeeds(scope, element),
    own: {
      origin: scope.inWorkspace ? 'workspace' : 'library',
      lazy: scope.setting(element, 'lazy-init') === 'true',
      primary: attributeText(element, 'primary') === 'true',
      autowire: AUTOWIRE_MODES.find((mode) => mode === scope.setting(element, 'autowire')),
      autowireCandidate: isAutowireCandidate(scope, element, name?.text),
      scopedProxy: scopedProxy(element),
      needs: dependsOn(scope, element),
      location: name?.location ?? scope.locate(attributeNamed(element, 'class') ?? element),
      nameLocation: name?.location,
    },
  };
}

export function dependsOn(scope: XmlScope, element: XmlElement): Need[] {
  return scope.writtenNames(element, 'depends-on').map(({ text, location }) => ({
    member: 'depends-on',
    name: text,
    timing: 'construction',
    dependsOn: true,
    location,
    nameLocation: location,
  }));
}

/** An empty attribute turns the default off, and a parent's too. */
function callback(scope: XmlScope, element: XmlElement, name: string): NamedCallback | undefined {
  const attribute = attributeNamed(element, name);
  const text = attribute?.value ?? scope.defaultOf(name);
  if (text === undefined) return undefined;
  return { name: text === '(inferred)' ? '' : text, optional: !attribute, location: scope.locate(attribute) };
}

function isAutowireCandidate(scope: XmlScope, element: XmlElement, name: string | undefined): boolean {
  const written = attributeText(element, 'autowire-candidate') ?? 'default';
  if (written !== 'default') return written === 'true';
  const patterns = scope.defaultOf('autowire-candidates')?.split(',');
  return !patterns || (name !== undefined && patterns.some((pattern) => matchesWildcards(pattern, name)));
}

function scopedProxy({ children }: XmlElement): BeanDefinition['scopedProxy'] {
  const proxy = children.find(({ name, namespace }) => name === 'scoped-proxy' && namespace === `${SCHEMA}aop`);
  return proxy && (attributeText(proxy, 'proxy-target-class') === 'false' ? 'interfaces' : 'class');
}

function qualifierOf(element: XmlElement): ExplicitQualifier {
  const value = attributeText(element, 'value');
  return {
    type: attributeText(element, 'type') ?? QUALIFIER,
    attributes: { ...(value !== undefined && { value }), ...keyedValues(element, 'attribute') },
  };
}

function keyedValues(element: XmlElement, childName: string): Record<string, string> {
  return Object.fromEntries(
    childrenNamed(element, childName).map((each) => [
      attributeText(each, 'key') ?? '',
      attributeText(each, 'value') ?? '',
    ]),
  );
}

function methodNeeds(scope: XmlScope, { children }: XmlElement): Need[] {
  return children.flatMap((child): Need[] => {
    if (child.name !== 'lookup-method' && child.name !== 'replaced-method') return [];
    const target = scope.written(child, 'bean') ?? scope.written(child, 'replacer');
    const location = target?.location ?? scope.locate(child);
    return [{ member: child.name, name: target?.text, timing: 'deferred', location, nameLocation: target?.location }];
  });
}
