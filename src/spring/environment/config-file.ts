import type { Resource } from '../../jvm/class-summary';
import { InputError, type Cache, type FileSystem } from '../../model/host';
import { startOfFile, type Location } from '../../model/location';
import { filteredText } from './build-filtering';
import type { ParsedFile } from './parsed-file';
import { parsePlainYaml } from './plain-yaml';
import { parseProperties, type PropertiesDialect } from './properties-parser';
import { MapSource, opaqueSource, type PropertySource } from './property-source';
import { parseYaml } from './yaml-parser';

export const MAX_CONFIG_FILE_LENGTH = 4_000_000;
const CACHE_VERSION = 1;

export type ConfigFormat = PropertiesDialect | 'yaml';

export interface EnvironmentFault {
  readonly code: 'malformed-file' | 'invalid-definition';
  readonly message: string;
  readonly location: Location;
  /** The application may start all the same. */
  readonly unproven?: boolean;
}

export interface ConfigFile {
  /** In order. A file that cannot be read is one opaque source. */
  readonly documents: readonly PropertySource[];
  readonly fault?: EnvironmentFault;
}

interface KnownFile {
  readonly version?: string;
  /** What the build gave for each token in it. */
  readonly buildValues: ReadonlyMap<string, string | undefined>;
  readonly text: string;
  readonly file: ConfigFile;
}

/** Reads properties and YAML files, and parses each again only when its text has changed. */
export class ConfigFileReader {
  private static readonly readers = new WeakMap<object, ConfigFileReader>();
  private readonly known = new Map<string, KnownFile>();

  private constructor(
    private readonly files: FileSystem,
    private readonly cache: Cache | undefined,
  ) {}

  /** All the contexts of a workspace share one reader. */
  static of(files: FileSystem, cache?: Cache): ConfigFileReader {
    const reader = this.readers.get(files) ?? new ConfigFileReader(files, cache);
    this.readers.set(files, reader);
    return reader;
  }

  read(resource: Resource, format: ConfigFormat): ConfigFile {
    const id = `${format}:${resource.file ?? `${resource.container}!${resource.path}`}`;
    const version = resource.file === undefined ? undefined : this.files.stat(resource.file)?.version;
    const known = this.known.get(id);
    if (version !== undefined && known?.version === version && isFilteredAlike(resource, known.buildValues)) {
      return known.file;
    }
    const name = resource.file ?? resource.path;
    try {
      const buildValues = new Map<string, string | undefined>();
      const text = filteredText(resource, buildValues);
      const file = known?.text === text ? known.file : toConfigFile(resource, this.parse(name, text, format));
      this.known.set(id, { version, buildValues, text, file });
      return file;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return toConfigFile(resource, { error: error.reason, location: startOfFile(name), doubtful: true });
    }
  }

  private parse(file: string, text: string, format: ConfigFormat): ParsedFile {
    if (text.length > MAX_CONFIG_FILE_LENGTH) {
      return {
        error: `it is longer than ${MAX_CONFIG_FILE_LENGTH} characters`,
        location: startOfFile(file),
        doubtful: true,
      };
    }
    if (format !== 'yaml') return parseProperties(file, text, format);
    const documents = parsePlainYaml(file, text);
    return documents ? { documents } : this.parseYamlOnce(file, text);
  }

  /** Loading the full YAML parser costs more than all the rest of the environment, so its results are kept on disk. */
  private parseYamlOnce(file: string, text: string): ParsedFile {
    if (!this.cache || this.files.stat(file)?.unsaved !== false) return parseYaml(file, text);
    const key = `yaml/${CACHE_VERSION}/${file}`;
    const stored = this.cache.read(key);
    const entry: { text: string; parsed: ParsedFile } | undefined =
      stored && JSON.parse(new TextDecoder().decode(stored));
    if (entry?.text === text) return entry.parsed;
    const parsed = parseYaml(file, text);
    this.cache.write(key, new TextEncoder().encode(JSON.stringify({ text, parsed })));
    return parsed;
  }
}

function isFilteredAlike({ buildProperty }: Resource, values: KnownFile['buildValues']): boolean {
  for (const [key, value] of values) if (buildProperty?.(key) !== value) return false;
  return true;
}

function toConfigFile(resource: Resource, parsed: ParsedFile): ConfigFile {
  const name = resource.path.slice(resource.path.lastIndexOf('/') + 1);
  if ('documents' in parsed) {
    const documents = parsed.documents.map((properties) =>
      resource.file === undefined ? properties.map(({ key, value }) => ({ key, value })) : properties,
    );
    return { documents: documents.map((properties) => new MapSource(properties)) };
  }
  const documents = [opaqueSource(`\`${name}\` cannot be read`)];
  if (resource.file === undefined) return { documents };
  const message = `\`${name}\` cannot be read: ${parsed.error}.`;
  return {
    documents,
    fault: { code: 'malformed-file', message, location: parsed.location, unproven: parsed.doubtful },
  };
}
