import type { ClassPath } from '../../jvm/class-path';
import type { Cache, FileSystem } from '../../model/host';
import { BootEnvironment } from './boot-environment';
import { ACTIVE_PROFILES } from './boot-profiles';
import { ConfigFileReader, type EnvironmentFault } from './config-file';
import type { Environment, PropertyOverride } from './environment';
import { LayeredEnvironment, sourcesOf } from './layered-environment';
import { MapSource } from './property-source';
import { bootRuntimeSource, machineSource } from './system-sources';

export type { EnvironmentFault, PropertyOverride };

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
    ...overrides.filter((it) => !isOpen(it)).flatMap((override) => sourcesOf(override, reader, faults)),
    MapSource.of(request.profiles ? { [ACTIVE_PROFILES]: request.profiles.join(',') } : {}),
    MapSource.of(request.properties ?? {}),
    machineSource,
  ];
  const defaults = MapSource.of(request.defaultProperties ?? {});
  const setByCode = overrides.filter(isOpen).flatMap((override) => sourcesOf(override, reader, faults));

  if (request.bootVersion === undefined) {
    const layers = { above, below: [defaults, ...setByCode], additionalProfiles: request.additionalProfiles };
    return { environment: new LayeredEnvironment(layers, reader, faults), faults, namedProfiles: [] };
  }

  const boot = new BootEnvironment(request, reader, [...above, bootRuntimeSource], [defaults]);
  let named: readonly string[] | undefined;
  faults.push(...boot.faults);
  const layers = {
    above: boot.sources,
    below: [defaults, ...boot.outside, ...setByCode],
    bootProfiles: boot.profiles,
    doubtsOfProfiles: (cause: string) => boot.doubtsOfProfiles(cause),
  };
  return {
    environment: new LayeredEnvironment(layers, reader, faults),
    faults,
    get namedProfiles() {
      return (named ??= boot.namedProfiles());
    },
  };
}

function isOpen(override: PropertyOverride): boolean {
  return override.kind === 'unknown' && !override.keys;
}
