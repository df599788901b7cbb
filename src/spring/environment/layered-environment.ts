import type { Resource } from '../../jvm/class-summary';
import type { Truth } from '../../model/truth';
import { ACTIVE_PROFILES, DEFAULT_PROFILES, type Profiles } from './boot-profiles';
import type { ConfigFileReader, EnvironmentFault } from './config-file';
import type { Environment, PlaceholderResult, PropertyLookup, PropertyOverride } from './environment';
import { matchesProfiles, profilesIn } from './profile-expression';
import { PropertyResolver } from './property-resolver';
import { inDoubt, MapSource, opaqueSource, unknownValues, type PropertySource } from './property-source';

export interface Layers {
  /** What ranks above and below the sources that configuration classes add; each highest first. */
  readonly above: readonly PropertySource[];
  readonly below: readonly PropertySource[];
  /** Present under Boot, which settles the profiles before the context exists. */
  readonly bootProfiles?: Profiles;
  /** Under Boot, stands for the keys that the config files set for some profile. */
  readonly doubtsOfProfiles?: (cause: string) => readonly PropertySource[];
  readonly additionalProfiles?: readonly string[];
}

export class LayeredEnvironment implements Environment {
  private added: readonly PropertySource[] = [];
  private readonly highest: PropertySource[] = [];
  private readonly lowest: PropertySource[] = [];
  private profileDoubt?: string;
  private resolver: PropertyResolver;

  constructor(
    private readonly layers: Layers,
    private readonly reader: ConfigFileReader,
    private readonly faults: EnvironmentFault[],
  ) {
    this.resolver = this.newResolver();
  }

  get profiles(): readonly string[] {
    return this.currentProfiles().names;
  }

  get profilesUnknown(): string | undefined {
    return this.currentProfiles().unknown ?? this.profileDoubt;
  }

  property(key: string): PropertyLookup {
    return this.resolver.property(key);
  }

  list(key: string): readonly string[] | 'unknown' {
    const found = this.resolver.list(key) ?? { items: [] };
    return 'items' in found ? found.items : 'unknown';
  }

  hasPropertiesUnder(prefix: string): Truth {
    return this.resolver.hasPropertiesUnder(prefix);
  }

  resolvePlaceholders(text: string, eager?: boolean): PlaceholderResult {
    return this.resolver.resolvePlaceholders(text, eager);
  }

  acceptsProfiles(expressions: readonly string[]): Truth | 'malformed' {
    const { profiles: names, profilesUnknown: unknown } = this;
    const outcomes = expressions.map((expression) => matchesProfiles(expression, names));
    if (outcomes.length === 0 || outcomes.includes('malformed')) return 'malformed';
    const isSettled = (profile: string): boolean => profile !== 'default' && names.includes(profile);
    if (unknown !== undefined && !expressions.flatMap(profilesIn).every(isSettled)) return 'unknown';
    return outcomes.includes(true);
  }

  addPropertySource(resource: Resource, { isYaml = false, doubt }: { isYaml?: boolean; doubt?: string } = {}): void {
    const documents = isYaml
      ? this.reader.read(resource, 'yaml').documents
      : propertyFileSources(resource, this.reader, doubt ? [] : this.faults);
    const reason =
      doubt ?? (documents.length > 1 ? `code chooses among the documents of \`${resource.path}\`` : undefined);
    this.add(reason === undefined ? documents : documents.map((document) => inDoubt(document, reason)));
  }

  addUnknownSource(reason: string, keys?: readonly string[]): void {
    this.add([keys ? unknownValues(keys, reason) : opaqueSource(reason)]);
  }

  addOuterSource(source: PropertyOverride, overrides: boolean): void {
    (overrides ? this.highest : this.lowest).push(...sourcesOf(source, this.reader, this.faults));
    this.resolver = this.newResolver();
  }

  doubtProfiles(reason: string): void {
    if (this.profileDoubt !== undefined) return;
    this.profileDoubt = reason;
    this.highest.push(...(this.layers.doubtsOfProfiles?.(reason) ?? []));
    this.resolver = this.newResolver();
  }

  merge(parent: Environment): void {
    if (parent instanceof LayeredEnvironment) this.add(parent.added);
  }

  keys(): readonly string[] {
    return [...new Set(this.resolver.sources.flatMap((source) => source.properties.map(({ key }) => key)))];
  }

  private add(sources: readonly PropertySource[]): void {
    this.added = [...sources, ...this.added];
    this.resolver = this.newResolver();
  }

  private newResolver(): PropertyResolver {
    const { above, below, bootProfiles } = this.layers;
    const sources = [...this.highest, ...above, ...this.added, ...below, ...this.lowest];
    return new PropertyResolver(sources, bootProfiles !== undefined);
  }

  /** Without Boot, `AbstractEnvironment` reads the property when asked, so a `@PropertySource` can set it. */
  private currentProfiles(): Profiles {
    const { bootProfiles, additionalProfiles = [] } = this.layers;
    if (bootProfiles) return bootProfiles;
    const readable = this.resolver.sources.filter((source) => source.opaque === undefined);
    const active = this.resolver.list(ACTIVE_PROFILES, readable) ?? { items: [] };
    if ('unknown' in active) return { names: additionalProfiles, unknown: active.unknown };
    const names = [...new Set([...active.items, ...additionalProfiles])];
    if (names.length > 0) return { names };
    const defaults = this.resolver.list(DEFAULT_PROFILES, readable) ?? { items: ['default'] };
    return 'items' in defaults ? { names: defaults.items } : { names: [], unknown: defaults.unknown };
  }
}

export function sourcesOf(
  given: PropertyOverride,
  reader: ConfigFileReader,
  faults: EnvironmentFault[],
): readonly PropertySource[] {
  switch (given.kind) {
    case 'values':
      return [MapSource.of(given.values)];
    case 'file':
      return propertyFileSources(given.resource, reader, faults);
    case 'unknown':
      return [given.keys ? unknownValues(given.keys, given.reason) : opaqueSource(given.reason)];
  }
}

/** A file as `ResourcePropertySource` reads it: as properties, even if it holds YAML. */
function propertyFileSources(
  resource: Resource,
  reader: ConfigFileReader,
  faults: EnvironmentFault[],
): readonly PropertySource[] {
  if (resource.path.endsWith('.xml')) return [opaqueSource(`\`${resource.path}\` holds properties as XML`)];
  const { documents, fault } = reader.read(resource, 'java');
  if (fault && !faults.includes(fault)) faults.push(fault);
  return documents;
}
