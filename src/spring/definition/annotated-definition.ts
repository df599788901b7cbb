import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { classType, type ClassSummary } from '../../jvm/class-summary';
import type { Reflection } from '../reflection';
import { COMPONENT, DEPENDS_ON, FALLBACK, LAZY, PRIMARY, ROLE, SCOPE } from '../spring-names';
import type { BeanDefinition, Need } from './bean-definition';
import { defaultBeanName, explicitNames } from './bean-name';

export type CommonSettings = Pick<
  BeanDefinition,
  'scope' | 'scopedProxy' | 'lazy' | 'primary' | 'fallback' | 'infrastructure' | 'needs' | 'uncertain'
>;

/** What registration adds later. With these in place from the start, copying a definition keeps its shape, and is fast. */
export const UNPLACED = { registeredBy: undefined, conditions: undefined, cause: undefined } as const;

/** How a class with no explicit name is named. */
export type Naming = 'simple' | 'qualified';

/** The definition of a class that is instantiated through its constructor, with all that its annotations say. */
export function classDefinition(
  reflection: Reflection,
  type: ClassSummary,
  source: BeanDefinition['source'],
  naming: Naming = 'simple',
): BeanDefinition {
  return reflection.memory.recall(`${source} ${naming}`, type, () => define(reflection, type, source, naming));
}

function define(
  reflection: Reflection,
  type: ClassSummary,
  source: BeanDefinition['source'],
  naming: Naming,
): BeanDefinition {
  const { annotations } = reflection;
  const [explicit] = explicitNames(reflection, type);
  const settings = commonSettings(source === 'scan' ? annotations.on(type) : annotations.withInherited(type));
  const nameUnknown = annotations.get(type, COMPONENT)?.root.isUnknown();
  return {
    name: explicit?.name ?? (naming === 'simple' ? defaultBeanName(type.name) : type.name),
    aliases: [],
    source,
    origin: type.origin === 'workspace' ? 'workspace' : 'library',
    type: classType(type.name),
    instantiation: { kind: 'constructor' },
    ...settings,
    nameUnknown,
    location: type.location,
    nameLocation: explicit?.location,
    ...UNPLACED,
  };
}

const SETTINGS = new Set([SCOPE, DEPENDS_ON, LAZY, PRIMARY, FALLBACK, ROLE]);

/** What classes and `@Bean` methods share. Mirrors `AnnotationConfigUtils.processCommonDefinitionAnnotations`. */
export function commonSettings(annotations: readonly MergedAnnotation[]): CommonSettings {
  const settings = annotations.filter(({ type }) => SETTINGS.has(type));
  const find = (type: string): MergedAnnotation | undefined => settings.find((annotation) => annotation.type === type);
  const scope = find(SCOPE);
  const dependsOn = find(DEPENDS_ON);
  return {
    scope: scope?.string() ?? 'singleton',
    scopedProxy: proxyMode(scope?.constant('proxyMode')),
    lazy: find(LAZY)?.boolean(),
    primary: find(PRIMARY) !== undefined,
    fallback: find(FALLBACK) !== undefined,
    infrastructure: (find(ROLE)?.number() ?? 0) > 0,
    needs: dependsOn && needsOf(dependsOn),
    uncertain: scope?.isUnknown() ? 'its scope is a constant that could not be followed' : undefined,
  };
}

export function proxyMode(constant: string | undefined): BeanDefinition['scopedProxy'] {
  if (constant === 'TARGET_CLASS') return 'class';
  return constant === 'INTERFACES' ? 'interfaces' : undefined;
}

function needsOf(dependsOn: MergedAnnotation): Need[] {
  const locations = dependsOn.locations();
  return dependsOn.items().flatMap((name, index): Need[] => {
    if (typeof name !== 'string') return [];
    const nameLocation = locations[index];
    const location = nameLocation ?? dependsOn.location;
    return [{ member: '@DependsOn', name, timing: 'construction', dependsOn: true, location, nameLocation }];
  });
}
