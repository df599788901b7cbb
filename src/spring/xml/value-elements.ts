import { attributeNamed, childrenNamed, type XmlAttribute, type XmlElement } from '../../project/xml-document';
import { readBean } from './bean-element';
import { namespaceBean } from './namespaces/namespace-beans';
import type { XmlArgument, XmlProperty, XmlValue } from './xml-bean';
import { attributeText, isBeansElement, SCHEMA, type XmlScope } from './xml-scope';

const NULL: XmlValue = { kind: 'null' };

/** `<property>` elements and `p:` attributes. */
export function readProperties(scope: XmlScope, bean: XmlElement): XmlProperty[] {
  const properties = new Map<string, XmlProperty>();
  const add = (property: XmlProperty, at: XmlElement | XmlAttribute): void => {
    if (properties.has(property.name)) scope.refuse(`The property \`${property.name}\` is set twice.`, at);
    else properties.set(property.name, property);
  };
  for (const element of childrenNamed(bean, 'property')) {
    const { text: name = '', location } = scope.written(element, 'name') ?? {};
    add({ name, value: soleValue(scope, element), location }, element);
  }
  for (const attribute of shortcuts(bean, 'p')) add(shortcutValue(scope, attribute), attribute);
  return [...properties.values()];
}

/** `<constructor-arg>` elements and `c:` attributes. */
export function readArguments(scope: XmlScope, bean: XmlElement): XmlArgument[] {
  const indexes = new Set<number>();
  const elements = childrenNamed(bean, 'constructor-arg').map((element): XmlArgument => {
    const index = indexOf(attributeText(element, 'index'));
    if (index !== undefined && indexes.has(index)) scope.refuse(`Two arguments have the index ${index}.`, element);
    if (index !== undefined) indexes.add(index);
    const [name, type] = [attributeText(element, 'name'), attributeText(element, 'type')];
    return { index, name, type, value: soleValue(scope, element), location: scope.locate(element) };
  });
  const attributes = shortcuts(bean, 'c').map((attribute): XmlArgument => {
    const { name, value, location } = shortcutValue(scope, attribute);
    return name.startsWith('_') ? { index: indexOf(name.slice(1)), value, location } : { name, value, location };
  });
  return [...elements, ...attributes];
}

/** Mirrors `parsePropertySubElement`. */
export function readValue(scope: XmlScope, element: XmlElement): XmlValue {
  if (!isBeansElement(element)) {
    const bean = namespaceBean(scope, element);
    return bean ? { kind: 'inner', bean } : NULL;
  }
  switch (element.name) {
    case 'bean':
      return { kind: 'inner', bean: readBean(scope, element) };
    case 'ref':
      return readReference(scope, element);
    case 'value':
      return { kind: 'text', text: element.text, location: scope.locate({ location: element.textLocation }) };
    case 'idref':
      return { kind: 'text', text: attributeText(element, 'bean') ?? '' };
    case 'props':
      return readProps(element);
    case 'null':
      return NULL;
    default:
      return readCollection(scope, element);
  }
}

/** The items of a list, set or array, or the keys and values of a map. */
export function readCollection(scope: XmlScope, element: XmlElement): XmlValue {
  const items = contentOf(element).flatMap((child) =>
    child.name === 'entry' ? entryValues(scope, child) : [readValue(scope, child)],
  );
  return { kind: 'collection', items, merge: scope.setting(element, 'merge') === 'true' };
}

export function readProps(element: XmlElement): XmlValue {
  const entries = childrenNamed(element, 'prop').map((prop) => [attributeText(prop, 'key') ?? '', prop.text.trim()]);
  return { kind: 'properties', values: Object.fromEntries(entries) };
}

export function attributeValue(
  scope: XmlScope,
  element: XmlElement,
  name: string,
  kind: 'text' | 'reference',
): XmlValue[] {
  const attribute = attributeNamed(element, name);
  return attribute ? [{ kind, text: attribute.value, location: scope.locate(attribute) }] : [];
}

/** What the schema puts where a value must stand exactly once. */
function soleValue(scope: XmlScope, holder: XmlElement): XmlValue {
  const [value, ...others] = [
    ...attributeValue(scope, holder, 'ref', 'reference'),
    ...attributeValue(scope, holder, 'value', 'text'),
    ...contentOf(holder).map((child) => readValue(scope, child)),
  ];
  if (!value || others.length > 0) {
    scope.refuse(`\`<${holder.name}>\` needs exactly one of \`ref\`, \`value\` and a nested element.`, holder);
  }
  return value ?? NULL;
}

function readReference(scope: XmlScope, element: XmlElement): XmlValue {
  const own = scope.written(element, 'bean') ?? scope.written(element, 'local');
  const target = own ?? scope.written(element, 'parent');
  if (!target) scope.refuse('`<ref>` needs `bean` or `parent`.', element);
  return target ? { kind: 'reference', ...target, inParent: !own } : NULL;
}

function entryValues(scope: XmlScope, entry: XmlElement): XmlValue[] {
  const nested = contentOf(entry).flatMap((child) => (child.name === 'key' ? contentOf(child) : [child]));
  return [
    ...attributeValue(scope, entry, 'key-ref', 'reference'),
    ...attributeValue(scope, entry, 'value-ref', 'reference'),
    ...attributeValue(scope, entry, 'value', 'text'),
    ...nested.map((child) => readValue(scope, child)),
  ];
}

function contentOf({ children }: XmlElement): XmlElement[] {
  return children.filter(({ name }) => name !== 'description' && name !== 'meta');
}

function shortcuts({ attributes }: XmlElement, namespace: 'p' | 'c'): XmlAttribute[] {
  return attributes.filter((attribute) => attribute.namespace === SCHEMA + namespace);
}

/** `p:mail-host-ref` sets `mailHost` to a bean. */
function shortcutValue(scope: XmlScope, attribute: XmlAttribute): XmlProperty {
  const kind = attribute.name.endsWith('-ref') ? 'reference' : 'text';
  const name = attribute.name.replace(/-ref$/, '').replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const location = scope.locate(attribute);
  return { name, value: { kind, text: attribute.value, location }, location };
}

function indexOf(text: string | undefined): number | undefined {
  return text !== undefined && /^\d{1,3}$/.test(text) ? Number(text) : undefined;
}
