import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import type { Body, Step } from '../../jvm/body';
import { classType, packageOf, type ClassSummary } from '../../jvm/class-summary';
import { erasure, OBJECT } from '../../jvm/types/java-type';
import { objectTypeOf } from '../definition/factory-bean';
import { classesNaming, isSpringsOwn, type Reflection } from '../reflection';
import {
  AUTO_CONFIGURATION_PACKAGES,
  BEAN,
  COMPONENT,
  COMPONENT_SCAN,
  FACTORY_BEAN,
  IMPORT_RESOURCE,
} from '../spring-names';
import { callersOf, REGISTERS } from './code-callers';
import { namedIn, reachOf, type CodeReach } from './code-reach';
import { isConfigurationCandidate } from './configuration-class';
import type { OpaqueSource } from './opaque-sources';

/** What the code of an opaque source shows of what it can do. */
export interface Powers extends CodeReach {
  readonly registers: boolean;
  /** The classes of the beans that its code evidently registers, with their supertypes. */
  readonly makes: ReadonlySet<string>;
  /** It finds classes at run time, by scanning or by name. */
  readonly searches: boolean;
  /** It registers an object whose class its code does not show. */
  readonly passesOn: boolean;
  /** Workspace classes from which it may take any class that they name: by reflection, from a field, or from an enum's constants. */
  readonly takesFrom: readonly ClassSummary[];
  /** It adds to the packages in which Boot looks for repositories and mappers. */
  readonly addsPackages: boolean;
  /** It brings in definitions that are not read: a parent context's, or an XML file's. */
  readonly isBoundless: boolean;
}

const SEARCHES =
  /^(findCandidateComponents|scan|doScan|getResources|forName|loadClass|resolveClassName|getBeanClassName|load|loadFactoryNames|loadBeanDefinitions|get(Sub)?Types\w+|getDeclaredFields|doWithFields|getPermittedSubclasses|getDeclaredClasses)$/;
const REFLECTS = /^(get(Generic)?(Parameter|Return)Types?|getActualTypeArguments|resolve(TypeArguments?|Generics?))$/;
const BOUNDLESS = /^(loadBeanDefinitions|setParent|setParentBeanFactory)$/;
const BRINGS_CLASSES = /\.(Import|ImportAutoConfiguration|EnableConfigurationProperties)$/;
/** The classes that these name say when the importer counts, and nothing of what it asks for. */
const ONLY_PLACES_IMPORTER = /^org\.springframework\..*\.(Conditional\w*|AutoConfigur(ation|eAfter|eBefore))$/;
const COMMON_VENDOR = /^(org\.springframework|(com|io)\.github|org\.apache|com\.alibaba)\./;
/** The calls that matter, of those of Spring's own post-processors that change verdicts, for when their jars are absent. */
const KNOWN_CALLS = new Map([
  ['org.springframework.boot.LazyInitializationBeanFactoryPostProcessor', ['getBeanDefinitionNames', 'setLazyInit']],
  ['org.springframework.beans.factory.annotation.CustomAutowireConfigurer', ['addQualifierType']],
  ['org.springframework.beans.factory.config.CustomScopeConfigurer', ['registerScope']],
]);
/** Of a library, a configuration class can lead to most of the others. */
const MOST_CLASSES_FOLLOWED = 2000;

export function powersOf(reflection: Reflection, source: OpaqueSource): Powers {
  const { type, importer, selects, makers = [] } = source;
  const readable = type && type.origin !== 'builtin' ? reachOf(reflection, type) : undefined;
  const made = makers.flatMap(({ owner, method }) => reflection.classPath.body(owner, method) ?? []);
  const callers = type?.origin === 'workspace' ? callersOf(reflection, type) : [];
  const given = namedIn(reflection, [...made, ...callers.map(({ body }) => body)]);
  const classes = new Set([...(readable?.classes ?? []), ...given.classes, ...(source.classes ?? [])]);
  const strings = new Set([...(readable?.strings ?? []), ...given.strings]);
  for (const annotation of [...enablingAnnotations(reflection, importer, type), ...usesOf(reflection, classes, type)]) {
    for (const attribute of annotation.declaration.attributes) {
      annotation.classes(attribute).forEach((name) => classes.add(name));
      annotation.strings(attribute).forEach((text) => strings.add(text));
    }
  }
  const known = KNOWN_CALLS.get(type?.name ?? '');
  const isUnread = !readable && !known;
  const calls = readable?.calls ?? new Set(known);
  const makesCall = (pattern: RegExp): boolean => [...calls].some((call) => pattern.test(call));
  const isOwn = type?.origin === 'workspace';
  const namesNothing = selects === true && ![...classes].some((name) => !name.startsWith('java.'));
  const searches = !source.classes && (isUnread || namesNothing || makesCall(SEARCHES));
  const loads = isOwn && makesCall(BOUNDLESS);
  const registers = selects || isUnread || loads || makesCall(REGISTERS);
  const handed =
    readable?.bodies.flatMap((body) => body.steps.flatMap((step) => handedClass(reflection, body, step))) ?? [];
  const named = [...classes, ...handed, ...(searches || selects ? componentsNamedBy(reflection, strings) : [])];
  const passesOn = handed.includes(OBJECT.name);
  const find = (name: string): ClassSummary | [] => reflection.classPath.find(name) ?? [];
  const beans = registers ? broughtBy(reflection, named) : [];
  return {
    classes,
    strings,
    calls,
    registers,
    searches,
    makes: typesOf(reflection, beans, strings),
    passesOn,
    takesFrom: [
      ...(readable?.types.filter(({ kind }) => kind === 'enum') ?? []),
      ...(isOwn && makesCall(REFLECTS) ? [type.name, ...classes] : []).flatMap(find),
      ...(isOwn && passesOn ? heldBy(type) : []).flatMap(find),
    ].filter(({ origin }) => origin === 'workspace'),
    addsPackages: readable?.bodies.some(({ steps }) => steps.some(addsPackage)) ?? false,
    isBoundless: loads || beans.some((name) => importsXml(reflection, name)),
  };
}

function heldBy({ fields, constructors }: ClassSummary): string[] {
  return [...fields, ...constructors.flatMap(({ parameters }) => parameters)].map(({ type }) => erasure(type));
}

function addsPackage(step: Step): boolean {
  return step.kind === 'call' && step.name === 'register' && step.owner === AUTO_CONFIGURATION_PACKAGES;
}

export function sameVendor(a: string | undefined, b: string): boolean {
  return a !== undefined && vendorOf(a) === vendorOf(b);
}

function vendorOf(className: string): string {
  return packageOf(className)
    .split('.')
    .slice(0, COMMON_VENDOR.test(className) ? 3 : 2)
    .join('.');
}

/** The importer's annotations that belong with the source: its own, or those of the same vendor. */
function enablingAnnotations(
  { annotations }: Reflection,
  importer: ClassSummary | undefined,
  type: ClassSummary | undefined,
): MergedAnnotation[] {
  return (importer ? annotations.on(importer) : []).filter(
    ({ declaration: { summary } }) =>
      !ONLY_PLACES_IMPORTER.test(summary.name) &&
      (summary.origin === 'workspace' || (type && sameVendor(summary.name, type.name))),
  );
}

/** Where the workspace's classes carry an annotation that the code names, its own or the workspace's, and so may read. */
function usesOf(
  { classPath, annotations }: Reflection,
  classes: ReadonlySet<string>,
  code: ClassSummary | undefined,
): MergedAnnotation[] {
  const vendor = code && !isSpringsOwn(code) ? code.name : undefined;
  return [...classes].flatMap((name) => {
    const type = classPath.find(name);
    if (type?.kind !== 'annotation' || (type.origin !== 'workspace' && !sameVendor(vendor, name))) return [];
    return classesNaming({ classPath }, name).flatMap((user) => annotations.all(user, name));
  });
}

/** The declared class of the object that a step registers as a singleton, where no `new` makes it. */
function handedClass({ hierarchy }: Reflection, body: Body, step: Step): string[] {
  const object = step.kind === 'call' && step.name === 'registerSingleton' ? step.args[1] : undefined;
  const origin = object?.kind === 'result' ? body.steps[object.step] : undefined;
  if (!object || origin?.kind === 'new') return [];
  const methods = origin?.kind === 'call' ? hierarchy.ancestry(origin.owner ?? '').flatMap((each) => each.methods) : [];
  const returned = methods.find(({ name }) => origin?.kind === 'call' && name === origin.name)?.returnType;
  if (returned?.kind === 'class') return [returned.name];
  // A static method whose declaration is not known most likely makes one of its own class.
  const maker = origin?.kind === 'call' && !origin.receiver ? origin.owner : undefined;
  return maker ? [maker, OBJECT.name] : [OBJECT.name];
}

/** The workspace's components in the packages that these strings name, or whose names start with one. */
function componentsNamedBy(reflection: Reflection, strings: ReadonlySet<string>): string[] {
  const starts = [...strings].filter((text) => /^[a-z]\w*(\.[\w$]*)*$/.test(text));
  const isNamed = (name: string): boolean =>
    starts.some((start) => name.startsWith(start.includes('.') ? start : `${start}.`));
  return starts.length > 0 ? ownComponents(reflection).filter(isNamed) : [];
}

function ownComponents({ classPath, annotations, memory }: Reflection): readonly string[] {
  const sources = classPath.containers.filter(({ origin }) => origin === 'workspace');
  return memory
    .list('workspace outlines', () => sources.flatMap((container) => container.outlinesUnder('')))
    .filter((outline) => outline.annotations.some((name) => annotations.implied(name).has(COMPONENT)))
    .map(({ name }) => name);
}

/** These classes, and all that they nest, inherit, import and scan for once they are registered. */
function broughtBy(reflection: Reflection, named: readonly string[]): string[] {
  const { classPath, hierarchy, annotations } = reflection;
  const reached = new Set(named);
  const parts = new Set<ClassSummary>();
  for (const name of reached) {
    const type = classPath.find(name);
    if (!type || reached.size > MOST_CLASSES_FOLLOWED || !isConfigurationCandidate(reflection, type)) continue;
    for (const part of hierarchy.ancestry(name).filter((each) => !parts.has(each))) {
      parts.add(part);
      const nested = part.members.flatMap((member) => classPath.find(member) ?? []);
      const imported = annotations.on(part).flatMap((each) => (BRINGS_CLASSES.test(each.type) ? each.classes() : []));
      const scanned = annotations.all(part, COMPONENT_SCAN).flatMap((scan) => scannedBy(reflection, scan, part));
      for (const member of nested) if (isConfigurationCandidate(reflection, member)) reached.add(member.name);
      for (const other of [...imported, ...scanned]) reached.add(other);
    }
  }
  return [...reached];
}

function scannedBy(reflection: Reflection, scan: MergedAnnotation, owner: ClassSummary): string[] {
  const named = [...scan.strings('basePackages'), ...scan.classes('basePackageClasses').map(packageOf)];
  return componentsNamedBy(reflection, new Set(named.length > 0 ? named : [packageOf(owner.name)]));
}

function importsXml({ classPath, annotations }: Reflection, name: string): boolean {
  const type = classPath.find(name);
  return type?.origin === 'workspace' && annotations.has(type, IMPORT_RESOURCE);
}

/** What beans of these classes are, or make as factory beans, through `@Bean` methods or through a method that the code names. */
function typesOf(reflection: Reflection, classes: readonly string[], strings: ReadonlySet<string>): Set<string> {
  const { hierarchy, annotations } = reflection;
  const made = classes.flatMap((name) => {
    const methods = hierarchy
      .ancestry(name)
      .flatMap((owner) => [
        ...annotations.methodsWith(owner, BEAN),
        ...(owner.origin === 'workspace' ? owner.methods.filter((method) => strings.has(method.name)) : []),
      ]);
    return [name, ...methods.map(({ returnType }) => erasure(returnType))];
  });
  const products = made.flatMap((name) => {
    const declared = hierarchy.supertypes(name).types.get(FACTORY_BEAN)?.args.map(erasure);
    return declared ? declared.concat(objectTypeOf(reflection, classType(name)) ?? []) : [];
  });
  return new Set([...made, ...products].flatMap((name) => [...hierarchy.supertypes(name).types.keys()]));
}
