import type { ClassPath } from '../../jvm/class-path';
import type { Resource } from '../../jvm/class-summary';
import type { Cache, FileSystem } from '../../model/host';
import { BootEnvironment } from './boot-environment';
import { ACTIVE_PROFILES } from './boot-profiles';
import { ConfigFileReader, type EnvironmentFault } from './config-file';
import type { Environment } from './environment';
import { LayeredEnvironment, propertyFileSources } from './layered-environment';
import { MapSource, opaqueSource, unknownValues, type PropertySource } from './property-source';
import { bootRuntimeSource, machineSource } from './system-sources';

export type { EnvironmentFault };

export interface EnvironmentRequest {
  readonly files: FileSystem;
  /** Keeps parsed YAML between runs. */
  readonly cache?: Cache;
  readonly classPath: ClassPath;
  /** The working directory, for `file:` locations. */
  readonly moduleDir: string;
  /** Undefined for a context that Boot does not start: it has no config files and no relaxed names. */
  readonly bootVersion: string | undefined;
  /** Chosen, as by `spring.profiles.active` on the command line. */
  readonly profiles?: readonly string[];
  /** As `SpringApplication.setAdditionalProfiles`. */
  readonly additionalProfiles?: readonly string[];
  /** The command line. */
  readonly properties?: Readonly<Record<string, string>>;
  readonly defaultProperties?: Readonly<Record<string, string>>;
  /** What a test or `main` sets, highest first. All of it ranks above the command line. */
  readonly overrides?: readonly PropertyOverride[];
}

export type PropertyOverride =
  | { readonly kind: 'values'; readonly values: Readonly<Record<string, string>> }
  | { readonly kind: 'file'; readonly resource: Resource }
  /** Code sets these keys, or without `keys` any that no other source has. */
  | { readonly kind: 'unknown'; readonly keys?: readonly string[]; readonly reason: string };

export interface LoadedEnvironment {
  readonly environment: Environment;
  /** Grows when the environment is given a malformed property source, so read it last. */
  readonly faults: readonly EnvironmentFault[];
  /** The profiles that config files name. Lists the workspace's resources when read. */
  readonly namedProfiles: readonly string[];
}

/** Builds one context's environment. Cheap when no file has changed since the last call. */
export function loadEnvironment(request: EnvironmentRequest): LoadedEnvironment {
  const reader = ConfigFileReader.of(request.files, request.cache);
  const faults: EnvironmentFault[] = [];
  const overrides = request.overrides ?? [];
  const above = [
    ...overrides.flatMap((override) => overrideSources(override, reader, faults)),
    MapSource.of(request.profiles ? { [ACTIVE_PROFILES]: request.profiles.join(',') } : {}),
    MapSource.of(request.properties ?? {}),
    machineSource,
  ];
  const defaults = MapSource.of(request.defaultProperties ?? {});
  const setByCode = overrides.flatMap((it) => (it.kind === 'unknown' && !it.keys ? [opaqueSource(it.reason)] : []));

  if (request.bootVersion === undefined) {
    const layers = { above, below: [defaults, ...setByCode], additionalProfiles: request.additionalProfiles };
    return { environment: new LayeredEnvironment(layers, reader, faults), faults, namedProfiles: [] };
  }

  const boot = new BootEnvironment(request, reader, [...above, bootRuntimeSource], [defaults]);
  faults.push(...boot.faults);
  const layers = { above: boot.sources, below: [defaults, ...boot.outside, ...setByCode], bootProfiles: boot.profiles };
  return {
    environment: new LayeredEnvironment(layers, reader, faults),
    faults,
    get namedProfiles() {
      return boot.namedProfiles();
    },
  };
}

function overrideSources(
  override: PropertyOverride,
  reader: ConfigFileReader,
  faults: EnvironmentFault[],
): readonly PropertySource[] {
  switch (override.kind) {
    case 'values':
      return [MapSource.of(override.values)];
    case 'file':
      return propertyFileSources(override.resource, reader, faults);
    case 'unknown':
      return override.keys ? [unknownValues(override.keys, override.reason)] : [];
  }
}
