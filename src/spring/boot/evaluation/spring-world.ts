import { packageOf, shortName } from '../../../jvm/class-summary';
import { CLASS_LOADER, isLoadable } from '../../../jvm/classfile/evaluation/jdk-objects';
import type { Machine } from '../../../jvm/classfile/evaluation/machine';
import {
  asClassName,
  asText,
  Facade,
  Instance,
  listOf,
  Thrown,
  type JavaValue,
} from '../../../jvm/classfile/evaluation/values';
import type { StandInTable, World } from '../../../jvm/classfile/evaluation/world';
import { AUTO_CONFIGURATION_PACKAGES } from '../../spring-names';
import { binaryName, classNames, factories, importCandidates, serviceProviders } from '../listings';
import { binderStandIns } from './binder';
import { Draft, ROOT_DEFINITION } from './draft';
import { FRAMEWORK } from './framework';
import { annotationStandIns } from './metadata';
import { nestedConditionStandIns } from './nested-conditions';
import { CLASS_PATH_RESOURCE, matching, PATTERN_RESOLVER, resourceFacade, resourceLoaderFacade } from './resources';
import type { Scene } from './scene';
import { surroundingsStandIns } from './surroundings';

const SPRING = 'org.springframework';
const GENERIC_DEFINITION = `${SPRING}.beans.factory.support.GenericBeanDefinition`;

/** Logging, assertions, and the wording of Boot's condition report. */
const INERT =
  /^(org\.slf4j|org\.apache\.(commons\.logging|logging)|java\.util\.logging|org\.springframework\.core\.log)\.|^org\.springframework\.(util\.Assert$|boot\.autoconfigure\.condition\.ConditionMessage)/;

/** The Framework's and Boot's machinery for reflection, scanning, conversion and binding. */
const CLOSED = new RegExp(
  `^org\\.springframework\\.(${[
    'core\\.(annotation|convert|env|io|type|ResolvableType|SpringProperties)',
    'http\\.MediaType$',
    '(asm|cglib|expression|jndi)\\.',
    'util\\.(Reflection|ConcurrentReference|Class)',
    'beans\\.(Bean|factory\\.support\\.(Default|Abstract))',
    'context\\.(support\\.\\w*Context$|annotation\\.(ClassPath|Annotat))',
    'boot\\.(convert|context\\.properties\\.(bind|source))\\.',
  ].join('|')})`,
);

/** Spring as a library's code meets it while definitions are being registered. */
export function springWorld(scene: Scene): World {
  const { classPath, hierarchy } = scene.reflection;
  return {
    classPath,
    hierarchy,
    inert: INERT,
    closed: CLOSED,
    standInsOf: lazyStandIns(scene),
    facades: {
      [ROOT_DEFINITION]: () => Draft.create(ROOT_DEFINITION, scene),
      [GENERIC_DEFINITION]: () => Draft.create(GENERIC_DEFINITION, scene),
      [PATTERN_RESOLVER]: () => resourceLoaderFacade(scene),
      [CLASS_PATH_RESOURCE]: () => resourceFacade(scene),
    },
  };
}

const STAND_IN_GROUPS: readonly ((scene: Scene) => StandInTable)[] = [
  () => FRAMEWORK,
  surroundingsStandIns,
  classStandIns,
  listingStandIns,
  binderStandIns,
  annotationStandIns,
  nestedConditionStandIns,
];

/** The group that has each class. It is the same for every scene. */
let groupOf: ReadonlyMap<string, (typeof STAND_IN_GROUPS)[number]> | undefined;

/** Most code needs one or two of the groups, and making all would take longer than running it. */
function lazyStandIns(scene: Scene): World['standInsOf'] {
  const made = new Map<unknown, StandInTable>();
  return (className) => {
    groupOf ??= new Map(STAND_IN_GROUPS.flatMap((group) => Object.keys(group(scene)).map((name) => [name, group])));
    const group = groupOf.get(className);
    if (group && !made.has(group)) made.set(group, group(scene));
    return group && made.get(group)?.[className];
  };
}

function classStandIns(scene: Scene): StandInTable {
  const isPresent = (name?: JavaValue): boolean => {
    const present = isLoadable(scene.reflection, binaryName(scene.reflection, asText(name)));
    scene.facts.add(`\`${shortName(asText(name))}\` is ${present ? '' : 'not '}on the class path`);
    return present;
  };
  const load = (machine: Machine, name: JavaValue | undefined, exception: string): JavaValue => {
    if (!isPresent(name)) throw new Thrown(exception);
    return machine.classValue(binaryName(scene.reflection, asText(name)));
  };
  return {
    [`${SPRING}.util.ClassUtils`]: {
      isPresent: (_, name) => isPresent(name),
      forName: ({ machine }, name) => load(machine, name, 'java.lang.ClassNotFoundException'),
      resolveClassName: ({ machine }, name) => load(machine, name, 'java.lang.IllegalArgumentException'),
      getDefaultClassLoader: () => new Instance(CLASS_LOADER),
      getPackageName: (_, type) => packageOf(asClassName(type)),
      getShortName: (_, type) => shortName(asClassName(type)),
      getUserClass: ({ machine }, type) => machine.classValue(asClassName(type)),
      isAssignable: ({ machine }, target, source) => machine.isSubclass(asClassName(source), asClassName(target)),
    },
    [CLASS_LOADER]: {
      getResource: (_, path) => (matching(scene, asText(path)).length > 0 ? new Instance('java.net.URL') : null),
    },
    [`${SPRING}.core.io.support.ResourcePatternUtils`]: { getResourcePatternResolver: () => scene.resourceLoader },
  };
}

function listingStandIns(scene: Scene): StandInTable {
  const names = (key?: JavaValue): string[] => classNames(factories(scene.registration, asClassName(key)));
  const instances = (key?: JavaValue): JavaValue =>
    listOf(names(key).map((name) => scene.machine.construct(name, '()V', [])));
  const providers = (service: string): JavaValue =>
    listOf(
      classNames(serviceProviders(scene.registration, service)).map((name) =>
        Object.assign(new Instance(name), { opaque: true }),
      ),
    );
  const loader = `${SPRING}.core.io.support.SpringFactoriesLoader`;
  return {
    'java.util.ServiceLoader': { load: (_, service) => providers(asClassName(service)) },
    'javax.cache.Caching': { getCachingProviders: () => providers('javax.cache.spi.CachingProvider') },
    [loader]: {
      loadFactoryNames: (_, key) => listOf(names(key)),
      loadFactories: (_, key) => instances(key),
      forDefaultResourceLocation: () => new Facade(loader, { load: instances }),
    },
    [`${SPRING}.boot.context.annotation.ImportCandidates`]: {
      load: (_, annotation) => listOf(classNames(importCandidates(scene.registration, asClassName(annotation)))),
    },
    'java.util.ArrayList': { getCandidates: ({ self }) => self },
    [AUTO_CONFIGURATION_PACKAGES]: {
      has: () => scene.registration.autoConfigurationPackages.length > 0,
      get: () => listOf(scene.registration.autoConfigurationPackages),
    },
  };
}
