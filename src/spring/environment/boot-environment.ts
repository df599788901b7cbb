import type { ClassPath } from '../../jvm/class-path';
import { isAtLeast } from '../versions';
import {
  ACTIVE_PROFILES,
  bootProfiles,
  DEFAULT_PROFILES,
  groupDeclarations,
  groupName,
  INCLUDED_PROFILES,
  type Profiles,
} from './boot-profiles';
import { ConfigData, declaration, type ConfigDataOptions, type Contributor } from './config-data';
import type { ConfigFileReader, EnvironmentFault } from './config-file';
import { ConfigLocator } from './config-location';
import type { EnvironmentRequest } from './load-environment';
import { matchesProfiles, profilesIn } from './profile-expression';
import { PropertyResolver, splitList } from './property-resolver';
import { inDoubt, opaqueSource, type Property, type PropertySource } from './property-source';

const ON_PROFILE = 'spring.config.activate.on-profile';
const ON_CLOUD_PLATFORM = 'spring.config.activate.on-cloud-platform';
const LEGACY_ON_PROFILE = 'spring.profiles';
const CLASS_PATH_LOCATIONS = 'optional:classpath:/;optional:classpath:/config/';
const FILE_LOCATIONS = 'optional:file:./;optional:file:./config/;optional:file:./config/*/';

/** The config files of a Boot application and the profiles that they give, as `ConfigDataEnvironment` finds them. */
export class BootEnvironment {
  readonly profiles: Profiles;
  /** Highest first. */
  readonly sources: readonly PropertySource[];
  /** Stands for keys that no file has but something outside the workspace may supply. */
  readonly outside: readonly PropertySource[];
  readonly faults: readonly EnvironmentFault[];
  private readonly options: ConfigDataOptions;
  private readonly data: ConfigData;
  private readonly given: PropertyResolver;
  private readonly names: readonly string[];

  constructor(
    private readonly request: EnvironmentRequest,
    reader: ConfigFileReader,
    above: readonly PropertySource[],
    below: readonly PropertySource[],
  ) {
    const { files, classPath, moduleDir } = request;
    this.given = new PropertyResolver([...above, ...below], true);
    this.names = this.givenList('spring.config.name') ?? ['application'];
    const locator = new ConfigLocator(files, classPath, moduleDir);
    const classPathIsComplete = classPath.missing.length === 0;
    this.options = { reader, locator, above, below, names: this.names, classPathIsComplete };
    this.data = this.startData();

    const unconditional = (contributor: Contributor): boolean => this.isActive(contributor, undefined);
    this.data.load(unconditional);
    const misplaced = this.data.documents().flatMap((document) => this.misplacedInDocument(document));
    // Boot binds the profiles from inactive documents too, and then, up to a version, refuses what it found there.
    const early = new PropertyResolver([...this.data.sources(() => true), ...this.outsideSources()], true);
    const profiles = bootProfiles(early, request.additionalProfiles ?? []);

    const active = (contributor: Contributor): boolean => this.isActive(contributor, profiles.names);
    this.data.load(active, profiles.names);
    const invalid = [...misplaced, ...this.data.documents().flatMap((document) => this.misplacedInFile(document))];
    const legacy = this.usesLegacyProcessing(early);
    const unknown = legacy && invalid.length > 0 ? 'Boot processes config files as before 2.4' : profiles.unknown;
    this.profiles = { names: profiles.names, unknown };
    this.faults = [...this.data.faults, ...(legacy ? [] : invalid)];
    const documents = this.data
      .documents()
      .filter(active)
      .map(({ source }) => source);
    this.sources = [...above, ...(unknown === undefined ? [] : this.doubtsOfProfiles(unknown)), ...documents];
    this.outside = this.outsideSources();
  }

  /** The profiles that file names, `on-profile` and groups mention. */
  namedProfiles(): string[] {
    const written = this.data
      .documents()
      .flatMap(({ source }) => [
        ...this.profileExpressions(source).flatMap(profilesIn),
        ...groupDeclarations(source).flatMap(({ property }) => [groupName(property.key), ...splitList(property.value)]),
      ]);
    const names = [...this.profilesWithFiles(), ...written].filter((name) => /^[\p{L}\p{N}_.+@-]+$/u.test(name));
    return [...new Set(names)].sort();
  }

  private profilesWithFiles(): string[] {
    return this.request.classPath.containers
      .filter((container) => container.origin === 'workspace')
      .flatMap((container) => container.resourcesUnder(''))
      .flatMap((path) => {
        const stem = /^(?:config\/)?([^/]+)\.(?:ya?ml|properties)$/.exec(path)?.[1];
        return this.names.flatMap((name) => (stem?.startsWith(`${name}-`) ? [stem.slice(name.length + 1)] : []));
      });
  }

  private startData(): ConfigData {
    const data = new ConfigData(this.options);
    const locations = [
      ...(this.givenList('spring.config.location') ?? [CLASS_PATH_LOCATIONS, FILE_LOCATIONS]),
      ...(this.givenList('spring.config.additional-location') ?? []),
      ...(this.givenList('spring.config.import') ?? []),
    ];
    for (const location of locations.reverse()) data.addLocation(location);
    if (usesCloudBootstrap(this.request.classPath)) {
      data.addLocation(CLASS_PATH_LOCATIONS, ['bootstrap']);
      data.outsideSources.push("Spring Cloud's bootstrap context fetches properties at start-up");
    }
    return data;
  }

  /** While the profiles are unknown, so is every key that a profile's file or document may set. */
  doubtsOfProfiles(cause: string): PropertySource[] {
    const data = this.startData();
    data.load((contributor) => this.isActive(contributor, undefined));
    const steady = new Set(data.documents().filter(({ source }) => this.profileExpressions(source).length === 0));
    data.load(() => true, [...new Set([...this.profiles.names, ...this.namedProfiles()])]);
    this.data.outsideSources.push(...data.outsideSources);
    const reason = `the active profiles are unknown, because ${cause}`;
    return data
      .documents()
      .filter((document) => !steady.has(document))
      .map(({ source }) => inDoubt(source, reason));
  }

  private outsideSources(): PropertySource[] {
    return this.data.outsideSources.slice(0, 1).map(opaqueSource);
  }

  private givenList(key: string): readonly string[] | undefined {
    const found = this.given.list(
      key,
      this.given.sources.filter((source) => source.opaque === undefined),
    );
    return found && 'items' in found ? found.items : undefined;
  }

  private isActive({ source }: Contributor, profiles: readonly string[] | undefined): boolean {
    const platform = declaration(source, ON_CLOUD_PLATFORM)?.value.toLowerCase();
    const [actualPlatform = 'none'] = (platform && this.givenList('spring.main.cloud-platform')) || [];
    if (platform && platform !== actualPlatform.toLowerCase()) return false;
    const expressions = this.profileExpressions(source);
    if (expressions.length === 0) return true;
    return profiles !== undefined && expressions.some((expression) => matchesProfiles(expression, profiles) === true);
  }

  private profileExpressions(source: PropertySource): readonly string[] {
    const key = [ON_PROFILE, LEGACY_ON_PROFILE].find((candidate) => declaration(source, candidate));
    const found = key === undefined ? undefined : this.given.list(key, [source]);
    if (!found) return [];
    // No profile has this name, so a document whose guard is unknown stays out.
    return 'items' in found ? found.items : ['?'];
  }

  /** `InactiveConfigDataAccessException`: the profiles are bound while such a document is not yet active. */
  private misplacedInDocument({ source }: Contributor): EnvironmentFault[] {
    if (this.profileExpressions(source).length === 0) return [];
    const groups = groupDeclarations(source).map(({ property }) => property);
    const included = declaration(source, INCLUDED_PROFILES);
    const refused = this.isBefore('3.4') ? [...profileSettings(source), ...groups] : included ? [included] : [];
    return faultsAt(refused, 'cannot be set in a document that a profile activates');
  }

  /** `InvalidConfigDataPropertyException`. */
  private misplacedInFile({ source, file }: Contributor): EnvironmentFault[] {
    const legacyKey = this.isBefore('3.0') ? undefined : declaration(source, LEGACY_ON_PROFILE);
    return [
      ...faultsAt(legacyKey ? [legacyKey] : [], `is refused since Boot 3.0. Write \`${ON_PROFILE}\``),
      ...faultsAt(file?.profileSpecific ? profileSettings(source) : [], 'cannot be set in a profile-specific file'),
    ];
  }

  private usesLegacyProcessing(resolver: PropertyResolver): boolean {
    const setting = resolver.property('spring.config.use-legacy-processing');
    return this.isBefore('2.4') || (this.isBefore('3.0') && setting.kind === 'found' && setting.value === 'true');
  }

  private isBefore(version: string): boolean {
    return !isAtLeast(this.request.bootVersion ?? version, version);
  }
}

function profileSettings(source: PropertySource): Property[] {
  return [ACTIVE_PROFILES, INCLUDED_PROFILES, DEFAULT_PROFILES].flatMap((key) => declaration(source, key) ?? []);
}

function faultsAt(properties: readonly Property[], complaint: string): EnvironmentFault[] {
  return properties.flatMap(({ key, location }) =>
    location && !/\[[1-9]\d*\]$/.test(key)
      ? [{ code: 'invalid-definition', message: `\`${key.replace(/\[0\]$/, '')}\` ${complaint}.`, location }]
      : [],
  );
}

function usesCloudBootstrap(classPath: ClassPath): boolean {
  if (classPath.isPresent('org.springframework.cloud.bootstrap.BootstrapApplicationListener') === false) return false;
  return ['', 'config/'].some((folder) =>
    ['yml', 'yaml', 'properties'].some((extension) => classPath.resources(`${folder}bootstrap.${extension}`).length),
  );
}
