import type { MergedAnnotation } from '../../../jvm/annotations/merged-annotation';
import type { Location } from '../../../model/location';
import { propertyMatches } from '../../conditions/on-property';
import type { ImportUse } from '../../registration/code-model';
import type { Registration } from '../../registration/registration';
import { bootHas } from '../boot-version';
import { classNames, factories, importCandidates } from '../listings';
import { AUTO_CONFIGURATION, AUTO_CONFIGURE } from './metadata';

const ENABLE = `${AUTO_CONFIGURE}.EnableAutoConfiguration`;
const IMPORT = `${AUTO_CONFIGURE}.ImportAutoConfiguration`;
const EXCLUDE_PROPERTY = 'spring.autoconfigure.exclude';
const OPTIONAL = 'optional:';

/** What one use of a selector asks for, before the group merges and sorts. */
export interface Request {
  readonly use: ImportUse;
  readonly candidates: readonly string[];
  readonly exclusions: readonly Exclusion[];
  /** Excluding a class that is there and is no candidate fails. */
  readonly checksExclusions: boolean;
  /** Why any of the candidates may be excluded. */
  readonly uncertain?: string;
}

export interface Exclusion {
  readonly className: string;
  /** The attribute or property that names it. */
  readonly by: string;
  readonly location?: Location;
}

const SELECTORS = new Map([
  [`${AUTO_CONFIGURE}.AutoConfigurationImportSelector`, enableAll],
  [`${AUTO_CONFIGURE}.ImportAutoConfigurationImportSelector`, importSome],
]);

export function selectsAutoConfigurations({ className }: ImportUse): boolean {
  return SELECTORS.has(className);
}

/** Undefined for a selector that is not Boot's. */
export function requestOf(use: ImportUse): Request | undefined {
  return SELECTORS.get(use.className)?.(use);
}

export function listedAutoConfigurations(registration: Registration): string[] {
  return listedFor(registration, AUTO_CONFIGURATION, ENABLE);
}

/** Mirrors `AutoConfigurationImportSelector`. */
function enableAll(use: ImportUse): Request {
  const { registration, importer } = use;
  const switchedOff = propertyMatches(registration.environment, 'spring.boot.enableautoconfiguration', 'false', false);
  if (switchedOff.truth === true) return { use, candidates: [], exclusions: [], checksExclusions: false };
  const annotations = registration.annotations.withInherited(importer).filter(({ type }) => type === ENABLE);
  const candidates = listedAutoConfigurations(registration);
  return { use, candidates, checksExclusions: true, ...exclusionsOf(registration, annotations.slice(0, 1)) };
}

/** Mirrors `ImportAutoConfigurationImportSelector`. */
function importSome(use: ImportUse): Request {
  const { registration, importer } = use;
  const { hierarchy, classPath } = registration;
  const annotations = hierarchy
    .superclasses(importer)
    .flatMap((type) => registration.annotations.all(type, IMPORT).map((annotation) => ({ annotation, type })));
  const candidates = annotations.flatMap(({ annotation, type }) => {
    const named = annotation.classes('classes');
    const key = annotation.parent?.type ?? type.name;
    return named.length > 0 ? named : listedFor(registration, key, key);
  });
  const present = candidates
    .filter((name) => !name.startsWith(OPTIONAL) || classPath.isPresent(name.slice(OPTIONAL.length)))
    .map((name) => name.replace(OPTIONAL, ''));
  const exclusions = exclusionsOf(
    registration,
    annotations.map(({ annotation }) => annotation),
  );
  return { use, candidates: present, checksExclusions: false, ...exclusions };
}

/** The imports file took the place of a key of `spring.factories`. Boot 2.7 reads both. */
export function listedFor(registration: Registration, importsFile: string, factoriesKey: string): string[] {
  const legacy = bootHas(registration, 'onlyImportsFiles') ? [] : factories(registration, factoriesKey);
  const imported = bootHas(registration, 'importsFiles') ? importCandidates(registration, importsFile) : [];
  return classNames([...legacy, ...imported]);
}

/** A property source that cannot be read is taken to exclude nothing: else it would put all of Boot in doubt. */
function exclusionsOf(
  { environment }: Registration,
  annotations: readonly MergedAnnotation[],
): Pick<Request, 'exclusions' | 'uncertain'> {
  const written = annotations.flatMap((annotation) =>
    ['exclude', 'excludeName'].flatMap((by) =>
      [...annotation.classes(by), ...annotation.strings(by)].map((className, index) => ({
        className,
        by,
        location: annotation.locations(by)[index] ?? annotation.location,
      })),
    ),
  );
  const listed = environment.list(EXCLUDE_PROPERTY);
  const lookup = environment.property(EXCLUDE_PROPERTY);
  const location = lookup.kind === 'found' ? lookup.location : undefined;
  const configured =
    listed === 'unknown' ? [] : listed.map((name) => ({ className: name.trim(), by: EXCLUDE_PROPERTY, location }));
  const isUnknown = annotations.some(
    (annotation) => annotation.isUnknown('exclude') || annotation.isUnknown('excludeName'),
  );
  return {
    exclusions: [...written, ...configured],
    uncertain: isUnknown
      ? 'an excluded auto-configuration is named by a constant that could not be followed'
      : undefined,
  };
}
