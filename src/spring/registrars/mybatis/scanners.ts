import type { MergedAnnotation } from '../../../jvm/annotations/merged-annotation';
import { classType, shortName } from '../../../jvm/class-summary';
import { erasure } from '../../../jvm/types/java-type';
import { attributeNamed, type XmlElement } from '../../../project/xml-document';
import { suppliedBean, type BeanDefinition } from '../../definition/bean-definition';
import type { ImportUse } from '../../registration/code-model';
import type { Registration } from '../../registration/registration';
import { filtersOf } from '../../registration/type-filter';
import { basePackagesOf, enablingAnnotations, uniqueName } from '../interface-scan';
import { configuredScan, plainProperty } from './configurer';
import { MAPPER_FACTORY_BEAN, registerMappers, type MapperScan } from './mappers';

const CONFIGURER = 'org.mybatis.spring.mapper.MapperScannerConfigurer';
const MAPPER = 'org.apache.ibatis.annotations.Mapper';
const XML_NAMESPACE = 'http://mybatis.org/schema/mybatis-spring';
/** tk.mybatis has a copy of each of these classes. */
const MAPPER_SCAN = /^(org|tk)\.mybatis\.spring\.annotation\.MapperScans?$/;
const ANY_CONFIGURER = /^(org|tk)\.mybatis\.spring\.mapper\.MapperScannerConfigurer$/;
/** In the starters of MyBatis, MyBatis-Plus, MyBatis-Flex and tk.mybatis. */
const STARTER_REGISTRAR = /mybatis.*\$AutoConfiguredMapperScannerRegistrar$/;
/** An attribute's default, which stands for none. */
const UNSET = ['java.lang.annotation.Annotation', 'java.lang.Class'];

/** The settings of the configurers that registrars have made, by bean name. */
const pendingScans = new WeakMap<Registration, Map<string, MapperScan>>();

/** `@MapperScan`, or a starter's stand-in for it. Says whether the registrar is either. */
export function registerMapperScanner(use: ImportUse): boolean {
  const { registration, importer } = use;
  if (STARTER_REGISTRAR.test(use.className)) {
    registerConfigurer(registration, CONFIGURER, starterScan(registration));
    return true;
  }
  const [enabling] = enablingAnnotations(use);
  if (!enabling || !MAPPER_SCAN.test(enabling.type)) return false;
  const scans = registration.annotations.withInherited(importer).filter(({ type }) => type === scanType(enabling));
  // Repeated scans in source import both registrars, so the second finds its work done.
  scans.forEach((annotation, index) => {
    const name = `${importer.name}#MapperScannerRegistrar#${index}`;
    if (!registration.registry.get(name)) registerConfigurer(registration, name, annotatedScan(use, annotation));
  });
  return true;
}

/** `<mybatis:scan>`. Says whether the element is that. */
export function registerMapperScannerByXml(registration: Registration, element: XmlElement): boolean {
  if (element.namespace !== XML_NAMESPACE || element.name !== 'scan') return false;
  const written = (name: string): string | undefined => attributeNamed(element, name)?.value || undefined;
  registerConfigurer(registration, uniqueName(registration, CONFIGURER), {
    packages: [written('base-package') ?? []].flat(),
    annotationClass: written('annotation'),
    markerInterface: written('marker-interface'),
    nameGenerator: written('name-generator'),
    sqlSessionFactoryBeanName: written('factory-ref'),
    sqlSessionTemplateBeanName: written('template-ref'),
    lazyInitialization: written('lazy-initialization'),
    location: element.location,
  });
  return true;
}

/** Runs a `MapperScannerConfigurer`. Says whether the bean is one, and one whose settings can be read. */
export function runMapperScanner(definition: BeanDefinition, registration: Registration): boolean {
  const supertypes = registration.hierarchy.supertypes(erasure(definition.type)).types.keys();
  if (![...supertypes].some((name) => ANY_CONFIGURER.test(name))) return false;
  const scan = pendingScans.get(registration)?.get(definition.name) ?? configuredScan(registration, definition);
  if (!scan) return false;
  registration.within({ registeredBy: definition.location ? undefined : definition.registeredBy }, () =>
    registerMappers(registration, scan),
  );
  return true;
}

/** Where the starter could not run for want of its jar, does what it does by default. */
export function assumeStarterScan(registration: Registration): void {
  const { classPath, registry } = registration;
  if (classPath.isPresent(CONFIGURER) !== undefined || registry.ofType(CONFIGURER).length > 0) return;
  if (classPath.mentioning('ibatis').length === 0) return;
  registration.within({ registeredBy: { message: "MyBatis's starter" } }, () =>
    registerMappers(registration, starterScan(registration)),
  );
}

/** A `MapperFactoryBean` in XML makes the interface that one of its properties names. */
export function typeMapperFactories({ registry }: Registration): void {
  for (const { definition } of registry.ofType(MAPPER_FACTORY_BEAN)) {
    const mapper = definition.productType ? undefined : plainProperty(definition, 'mapperInterface');
    if (mapper) registry.amend(definition.name, { productType: classType(mapper) });
  }
}

function registerConfigurer(registration: Registration, name: string, scan: MapperScan): void {
  pendingScans.set(registration, (pendingScans.get(registration) ?? new Map<string, MapperScan>()).set(name, scan));
  const details = { infrastructure: true, cause: scan.location };
  if (!registration.registry.get(name)) registration.register(suppliedBean(name, classType(CONFIGURER), details));
}

function starterScan({ autoConfigurationPackages }: Registration): MapperScan {
  return {
    packages: autoConfigurationPackages,
    annotationClass: MAPPER,
    hasSession: true,
    lazyInitialization: '${mybatis.lazy-initialization:false}',
  };
}

function scanType({ type }: MergedAnnotation): string {
  return shortName(type) === 'MapperScans' ? type.slice(0, -1) : type;
}

function annotatedScan(use: ImportUse, annotation: MergedAnnotation): MapperScan {
  const classOf = (name: string): string | undefined => annotation.classes(name).find((each) => !UNSET.includes(each));
  return {
    packages: basePackagesOf(use, annotation),
    annotationClass: classOf('annotationClass'),
    markerInterface: classOf('markerInterface'),
    nameGenerator: classOf('nameGenerator'),
    sqlSessionFactoryBeanName: annotation.string('sqlSessionFactoryRef'),
    sqlSessionTemplateBeanName: annotation.string('sqlSessionTemplateRef'),
    hasSession: annotation.isUnknown('sqlSessionFactoryRef') || annotation.isUnknown('sqlSessionTemplateRef'),
    lazyInitialization: annotation.string('lazyInitialization'),
    exclude: filtersOf(use.registration, annotation.annotations('excludeFilters')),
    location: annotation.location,
  };
}
