import { posix } from 'node:path';
import type { ClassPath } from '../../jvm/class-path';
import type { Resource } from '../../jvm/class-summary';
import type { FileSystem } from '../../model/host';
import type { ConfigFormat } from './config-file';

/** Lowest precedence first. */
const FORMATS: ReadonlyMap<string, ConfigFormat> = new Map([
  ['yaml', 'yaml'],
  ['yml', 'yaml'],
  ['properties', 'boot'],
]);

export interface FoundFile {
  readonly resource: Resource;
  readonly format: ConfigFormat;
  /** Its folder with `classpath:` or `file:`, where its own relative imports start. */
  readonly folder: string;
  readonly profileSpecific: boolean;
}

/** One place of a `spring.config.*` value, without `optional:`. */
export interface ConfigLocation {
  readonly text: string;
  readonly optional: boolean;
  /** `remote`: another resolver's, such as `configserver:`, or a file whose format no standard loader reads. */
  readonly kind: 'classpath' | 'file' | 'remote';
  readonly path: string;
  /** From its extension or a hint such as `[.yaml]`; absent for a folder. */
  readonly format?: ConfigFormat;
  readonly hinted?: boolean;
}

/** `folder` is the importing file's. */
export function parseConfigLocation(written: string, folder: string | undefined): ConfigLocation {
  const optional = written.startsWith('optional:');
  const text = written.replace(/^optional:/, '');
  const absolute = folder === undefined || /^(\/|[a-zA-Z][\w*-]*:)/.test(text) ? text : folder + text;
  const [, prefix = 'classpath', rest = ''] = /^(?:([a-zA-Z][\w*-]*):)?([^]*)$/.exec(absolute) ?? [];
  const hint = /\[(?:\.|extension=)(\w+)\]/.exec(rest)?.[1];
  const path = rest.replace(/(\[[^[\]]*\])+$/, '');
  const format = FORMATS.get((hint ?? posix.extname(path).slice(1)).toLowerCase());
  const isStandard = (prefix === 'classpath' || prefix === 'file') && (format !== undefined || path.endsWith('/'));
  return { text, optional, kind: isStandard ? prefix : 'remote', path, format, hinted: hint !== undefined };
}

/** Finds files as `StandardConfigDataLocationResolver` does, with the module's folder as the working directory. */
export class ConfigLocator {
  /** Every place is asked for twice: before the profiles are known, and after. */
  private readonly found = new Map<string, FoundFile[]>();
  private readonly subfolders = new Map<string, readonly string[]>();

  constructor(
    private readonly files: FileSystem,
    private readonly classPath: ClassPath,
    private readonly moduleDir: string,
  ) {}

  /** Lowest precedence first. With a profile, that profile's variants. */
  find(location: ConfigLocation, names: readonly string[], profile?: string): FoundFile[] {
    const question = JSON.stringify([location, names, profile]);
    const found = this.found.get(question) ?? this.search(location, names, profile);
    this.found.set(question, found);
    return found;
  }

  private search(location: ConfigLocation, names: readonly string[], profile: string | undefined): FoundFile[] {
    const suffix = profile === undefined ? '' : `-${profile}`;
    return candidates(location, names, suffix).flatMap(({ path, format }) =>
      this.resources(location.kind, path).map((resource) => ({
        resource,
        format,
        folder: `${location.kind}:${resource.path.slice(0, resource.path.lastIndexOf('/') + 1)}`,
        profileSpecific: profile !== undefined,
      })),
    );
  }

  private resources(kind: ConfigLocation['kind'], path: string): Resource[] {
    if (kind === 'classpath') return this.classPath.resources(posix.join('/', path).slice(1)).slice(0, 1);
    // An absolute path is the deployment's, not the workspace's.
    if (kind === 'remote' || /^([/\\]|[a-zA-Z]:)/.test(path)) return [];
    return this.expandWildcard(path).flatMap((relative) => {
      const file = posix.join(this.moduleDir, relative);
      if (this.files.stat(file)?.isDirectory !== false) return [];
      return [{ path: relative, container: this.moduleDir, file, text: () => this.files.readText(file) }];
    });
  }

  private expandWildcard(path: string): string[] {
    const [parent = '', name] = path.split('*/');
    if (name === undefined) return [path];
    const folders =
      this.subfolders.get(parent) ??
      this.files
        .list(posix.join(this.moduleDir, parent, '.').replace(/\/$/, ''))
        .flatMap((entry) => (entry.isDirectory ? [entry.name] : []));
    this.subfolders.set(parent, folders);
    return folders.map((folder) => `${parent}${folder}/${name}`);
  }
}

function candidates(
  { path, format, hinted }: ConfigLocation,
  names: readonly string[],
  suffix: string,
): { path: string; format: ConfigFormat }[] {
  if (format === undefined) {
    return names.flatMap((name) =>
      [...FORMATS].map(([extension, format]) => ({ path: `${path}${name}${suffix}.${extension}`, format })),
    );
  }
  const extension = hinted ? '' : posix.extname(path);
  return [{ path: path.slice(0, path.length - extension.length) + suffix + extension, format }];
}
