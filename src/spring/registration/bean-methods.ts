import { classType, hasModifier, shortName, type ClassSummary, type JavaType } from '../../jvm/class-summary';
import { erasedSignature, erasure, OBJECT, overrides } from '../../jvm/types/java-type';
import type { ConditionOutcome } from '../../model/context';
import { judgeMethod } from '../conditions/judge';
import { commonSettings, UNPLACED } from '../definition/annotated-definition';
import type { BeanDefinition, DeclaredMethod, FactoryMethod, NamedCallback } from '../definition/bean-definition';
import type { Reflection } from '../reflection';
import { BEAN, CONFIGURATION, LAZY } from '../spring-names';
import type { ConfigurationClass } from './configuration-class';
import type { Registration } from './registration';

/** Mirrors `ConfigurationClassBeanDefinitionReader.loadBeanDefinitionsForBeanMethod`. */
export function registerBeanMethods(
  registration: Registration,
  configuration: ConfigurationClass,
  factoryBean: string,
  classOutcomes: readonly ConditionOutcome[],
): void {
  const skippedNames = new Set<string>();
  for (const declared of configuration.beanMethods) {
    const { truth, doubt, outcomes } = judgeMethod(registration, declared);
    if (!truth) skippedNames.add(declared.method.name);
    if (skippedNames.has(declared.method.name)) continue;
    const base = methodDefinition(registration, declared, configuration.type, factoryBean);
    const definition = {
      ...base,
      uncertain: base.uncertain ?? doubt ?? registration.doubt,
      conditions: classOutcomes.concat(outcomes),
      cause: configuration.imports[0]?.location,
    };
    if (!yieldsToExisting(registration, definition, configuration.type, factoryBean)) registration.register(definition);
  }
}

export function methodDefinition(
  reflection: Reflection,
  declared: DeclaredMethod,
  factoryClass: ClassSummary,
  factoryBean: string,
): BeanDefinition {
  const compute = (): BeanDefinition => define(reflection, declared, factoryClass, factoryBean);
  const known =
    declared.owner === factoryClass ? reflection.memory.recall(define, declared.method, compute) : compute();
  const { instantiation } = known;
  return instantiation.kind === 'method' && (instantiation.factoryBean ?? factoryBean) === factoryBean
    ? known
    : compute();
}

function define(
  reflection: Reflection,
  declared: DeclaredMethod,
  factoryClass: ClassSummary,
  factoryBean: string,
): BeanDefinition {
  const { owner, method } = declared;
  const { annotations } = reflection;
  const called = overrideOf(reflection, declared, factoryClass);
  const [type = OBJECT, ...furtherTypes] = returnedTypes(reflection, called, factoryClass);
  const bean = annotations.get(method, BEAN);
  const [name = method.name, ...aliases] = bean?.strings('name') ?? [];
  const settings = commonSettings(annotations.on(method));
  const callback = (attribute: string): NamedCallback | undefined => {
    const written = bean?.string(attribute);
    return written && written !== '(inferred)' ? { name: written, location: bean?.locations(attribute)[0] } : undefined;
  };
  return {
    name,
    aliases,
    nameUnknown: bean?.isUnknown('name'),
    source: 'method',
    origin: owner.origin === 'workspace' ? 'workspace' : 'library',
    type,
    furtherTypes,
    instantiation: {
      kind: 'method',
      factoryClass,
      factoryBean: hasModifier(method, 'static') ? undefined : factoryBean,
      overloads: [called],
    },
    ...settings,
    lazy: settings.lazy ?? annotations.get(factoryClass, LAZY)?.boolean(),
    autowireCandidate: bean?.boolean('autowireCandidate'),
    defaultCandidate: bean?.boolean('defaultCandidate'),
    initMethod: callback('initMethod'),
    destroyMethod: callback('destroyMethod'),
    ...UNPLACED,
    registeredBy: { message: `\`${shortName(owner.name)}.${method.name}()\``, location: method.location },
    location: method.location,
    nameLocation: bean?.locations('name')[0],
  };
}

/** A type variable that the configuration class does not fix stands for its bounds. */
function returnedTypes(
  { hierarchy }: Reflection,
  { owner, method }: DeclaredMethod,
  factoryClass: ClassSummary,
): readonly JavaType[] {
  if (method.returnType.kind !== 'variable') return [method.returnType];
  const returnType = hierarchy.memberType(method.returnType, owner, classType(factoryClass.name));
  if (returnType.kind !== 'variable') return [returnType];
  return (
    [...method.typeParameters, ...factoryClass.typeParameters, ...owner.typeParameters].find(
      ({ name }) => name === returnType.name,
    )?.bounds ?? []
  );
}

/** The method that really runs: a subclass may override a `@Bean` method without repeating the annotation. */
function overrideOf({ hierarchy }: Reflection, declared: DeclaredMethod, factoryClass: ClassSummary): DeclaredMethod {
  if (hasModifier(declared.method, 'static') || hasModifier(declared.method, 'private')) return declared;
  if (declared.owner === factoryClass) return declared;
  const classes = hierarchy.superclasses(factoryClass);
  const interfaces = hierarchy
    .ancestry(factoryClass.name)
    .filter(({ kind, name }) => kind === 'interface' && hierarchy.isSubclass(name, declared.owner.name));
  for (const owner of [...classes, ...interfaces]) {
    if (owner === declared.owner && owner.kind !== 'interface') break;
    const method =
      owner === declared.owner ? undefined : owner.methods.find((each) => overrides(each, declared.method));
    if (method) return { owner, method };
  }
  return declared;
}

/** Mirrors `isOverriddenByExistingDefinition`. */
function yieldsToExisting(
  registration: Registration,
  definition: BeanDefinition,
  factoryClass: ClassSummary,
  factoryBean: string,
): boolean {
  const { registry, version } = registration;
  const { name } = definition;
  const existing = registry.isAlias(name) ? undefined : registry.get(name);
  if (!existing || existing.source === 'singleton') return false;
  // Under the name of a scanned, scoped bean stands its proxy's definition, which ranks like one from XML.
  const source = existing.source === 'scan' && existing.scopedProxy ? 'xml' : existing.source;
  if (source === 'method' && existing.instantiation.kind === 'method') {
    if (existing.instantiation.factoryClass !== factoryClass) return false;
    mergeWithinClass(registration, existing, existing.instantiation, definition);
    return true;
  }
  const needsItself =
    name === factoryBean && definition.instantiation.kind === 'method' && definition.instantiation.factoryBean;
  if (needsItself || (name === factoryBean && existing.source !== 'scan')) {
    registration.clash(name, existing, definition, true);
    return true;
  }
  if (source === 'scan') {
    const replaces = version.beanMethodReplacesScannedClass && erasure(existing.type) === erasure(definition.type);
    if (replaces && !definition.uncertain) registry.remove(name);
    return false;
  }
  if (existing.infrastructure || existing.uncertain) return false;
  registration.clash(name, existing, definition);
  return true;
}

function mergeWithinClass(
  registration: Registration,
  existing: BeanDefinition,
  factory: FactoryMethod,
  definition: BeanDefinition,
): void {
  const { registry, version, annotations } = registration;
  const [added] = definition.instantiation.kind === 'method' ? definition.instantiation.overloads : [];
  if (!added) return;
  for (const alias of definition.aliases) registry.putAlias(alias, existing.name);
  if (factory.overloads[0]?.method.name !== added.method.name) {
    const unique = annotations.get(factory.factoryClass, CONFIGURATION)?.boolean('enforceUniqueMethods') === true;
    const always = version.sameNameInClassMustBeUnique && unique;
    if (always || version.sameNameInClassNeedsOverriding)
      registration.clash(existing.name, existing, definition, always);
    if (existing.uncertain)
      registry.putAlternative({ ...definition, uncertain: definition.uncertain ?? existing.uncertain });
  } else if (!factory.overloads.some((each) => signatureOf(each) === signatureOf(added))) {
    const type = commonType(registration, existing.type, definition.type);
    registry.amend(existing.name, { type, instantiation: { ...factory, overloads: [...factory.overloads, added] } });
  }
}

function signatureOf({ method }: DeclaredMethod): string {
  return erasedSignature(method.parameters);
}

function commonType({ hierarchy }: Reflection, a: JavaType, b: JavaType): JavaType {
  if (hierarchy.isSubclass(erasure(b), erasure(a))) return a;
  if (hierarchy.isSubclass(erasure(a), erasure(b))) return b;
  const shared = hierarchy
    .ancestry(erasure(a))
    .find((each) => each.kind !== 'interface' && hierarchy.isSubclass(erasure(b), each.name));
  return shared ? classType(shared.name) : OBJECT;
}
