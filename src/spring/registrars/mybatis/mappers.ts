import { classType, type ClassOutline, type ClassSummary } from '../../../jvm/class-summary';
import { erasure } from '../../../jvm/types/java-type';
import type { Location } from '../../../model/location';
import { some, type Truth } from '../../../model/truth';
import type { BeanDefinition, Need } from '../../definition/bean-definition';
import type { Registration } from '../../registration/registration';
import { typeFilter, type TypeFilter } from '../../registration/type-filter';
import { scanInterfaces, scannedDefinition, type Found } from '../interface-scan';

export const MAPPER_FACTORY_BEAN = 'org.mybatis.spring.mapper.MapperFactoryBean';
const SESSION_TYPES = {
  sqlSessionFactory: 'org.apache.ibatis.session.SqlSessionFactory',
  sqlSessionTemplate: 'org.mybatis.spring.SqlSessionTemplate',
};

/** The properties of a `MapperScannerConfigurer`. Classes are given by name. */
export interface MapperScan {
  readonly packages: readonly string[];
  readonly annotationClass?: string;
  readonly markerInterface?: string;
  readonly nameGenerator?: string;
  readonly sqlSessionFactoryBeanName?: string;
  readonly sqlSessionTemplateBeanName?: string;
  /** The scanner has been given its session as an object, or picks one that is there. */
  readonly hasSession?: boolean;
  readonly lazyInitialization?: string;
  readonly exclude?: readonly TypeFilter[];
  readonly location?: Location;
}

/** Mirrors `ClassPathMapperScanner`. */
export function registerMappers(registration: Registration, scan: MapperScan): void {
  const { packages, annotationClass, markerInterface, exclude } = scan;
  const isAnnotated = annotationClass && typeFilter(registration, 'ANNOTATION', annotationClass);
  function accepts({ name }: ClassSummary, outline: ClassOutline): Truth {
    if (!isAnnotated && !markerInterface) return true;
    return some([isAnnotated ? isAnnotated(outline) : false, extendsMarker(registration, name, markerInterface)]);
  }
  for (const found of scanInterfaces(registration, {
    role: 'mapper',
    packages,
    accepts,
    exclude,
    withAnnotations: true,
  })) {
    admit(registration, registration.stamp(mapperDefinition(registration, found, scan)));
  }
}

function extendsMarker({ hierarchy }: Registration, name: string, marker: string | undefined): Truth {
  if (marker === undefined || name === marker) return false;
  return hierarchy.isSubclass(name, marker) || (hierarchy.supertypes(name).unresolved ? 'unknown' : false);
}

function mapperDefinition(registration: Registration, { type, uncertain }: Found, scan: MapperScan): BeanDefinition {
  const scanned = scannedDefinition(registration, type, scan.nameGenerator);
  const lazy = registration.environment.resolvePlaceholders(scan.lazyInitialization ?? '');
  const isPresent = registration.classPath.isPresent(MAPPER_FACTORY_BEAN);
  return {
    ...scanned,
    type: classType(MAPPER_FACTORY_BEAN, classType(type.name)),
    productType: classType(type.name),
    instantiation: { kind: 'supplied' },
    lazy: lazy.kind === 'resolved' && lazy.text === 'true',
    needs: [...(scanned.needs ?? []), ...(isPresent ? sessionNeeds(registration, scan, type) : [])],
    uncertain: scanned.uncertain ?? uncertain,
  };
}

/** The session that the scan names, or else both setters autowired by type. */
function sessionNeeds({ environment }: Registration, scan: MapperScan, mapper: ClassSummary): Need[] {
  const location = scan.location ?? mapper.location;
  const names = {
    sqlSessionFactory: scan.sqlSessionFactoryBeanName,
    sqlSessionTemplate: scan.sqlSessionTemplateBeanName,
  };
  if (scan.hasSession || names.sqlSessionFactory || names.sqlSessionTemplate) {
    return Object.entries(names).flatMap(([member, written]): Need[] => {
      const name = written ? environment.resolvePlaceholders(written) : undefined;
      return name?.kind === 'resolved' ? [{ member, name: name.text, timing: 'population', location }] : [];
    });
  }
  return Object.entries(SESSION_TYPES).map(([member, type]) => ({
    member,
    type: classType(type),
    timing: 'population',
    optional: true,
    location,
  }));
}

/** Mirrors `ClassPathBeanDefinitionScanner.checkCandidate`, for which two scans of one interface agree. */
function admit(registration: Registration, mapper: BeanDefinition): void {
  const { registry, version } = registration;
  const existing = registry.isAlias(mapper.name) ? undefined : registry.get(mapper.name);
  if (!existing) return registration.register(mapper);
  if (existing.source !== 'scan') {
    if (version.scanHonoursOverriding) registration.clash(mapper.name, existing, mapper);
  } else if (erasure(existing.productType ?? existing.type) !== erasure(mapper.productType ?? mapper.type)) {
    registration.clash(mapper.name, existing, mapper, true);
    // Kept beside its namesake, so that the one fault is not followed by missing beans.
    registry.putAlternative({ ...mapper, uncertain: mapper.uncertain ?? 'another class has the same bean name' });
  }
}
