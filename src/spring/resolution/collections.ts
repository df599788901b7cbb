import type { JavaType } from '../../jvm/class-summary';
import { erasure, OBJECT } from '../../jvm/types/java-type';
import type { Reflection } from '../reflection';

/** A type that the container fills with all the beans of its element type. */
export interface Multiple {
  readonly element: JavaType;
  /** It collects only when no bean is of the type itself. */
  readonly asLastResort: boolean;
  readonly ordered: boolean;
}

const COLLECTION = 'java.util.Collection';
const MAP = 'java.util.Map';
const STANDARD = /^java\.util\.(Collection|List|Set|Map)$/;
const CREATABLE =
  /^(java\.util\.(Collection|(Array|Linked)?List|(Sorted|Navigable|Hash|LinkedHash|Tree|Enum)?(Set|Map))|org\.springframework\.util\.(Linked)?MultiValueMap)$/;

/** Mirrors `resolveMultipleBeans` and its fallback. */
export function multipleOf(reflection: Reflection, type: JavaType): Multiple | undefined {
  const { hierarchy, version } = reflection;
  if (type.kind === 'array') return { element: type.element, asLastResort: false, ordered: true };
  if (type.kind !== 'class' || !isContainerType(reflection, type)) return undefined;
  const standard = STANDARD.test(type.name);
  const [first, second] = (hierarchy.asSuper(type, COLLECTION) ?? hierarchy.asSuper(type, MAP))?.args ?? [];
  const isMap = hierarchy.isA(type, MAP);
  if (isMap && (!first || erasure(first) !== 'java.lang.String' || !(standard || version.otherCollectionsCollectLast)))
    return undefined;
  const element = isMap ? second : first;
  if (!element || (element.kind !== 'class' && element.kind !== 'array' && erasure(element) === OBJECT.name))
    return undefined;
  return {
    element,
    asLastResort: !standard && version.otherCollectionsCollectLast,
    ordered: type.name === 'java.util.List',
  };
}

/** An array, or an interface of collections or maps. */
export function isContainerType({ hierarchy, classPath }: Reflection, type: JavaType): boolean {
  if (type.kind !== 'class') return type.kind === 'array';
  return (
    (hierarchy.isA(type, COLLECTION) || hierarchy.isA(type, MAP)) && classPath.find(type.name)?.kind === 'interface'
  );
}

/** Whether the container can make an empty one. Mirrors `CollectionFactory`'s approximable types. */
export function canBeEmpty(type: JavaType): boolean {
  return type.kind === 'array' || CREATABLE.test(erasure(type));
}
