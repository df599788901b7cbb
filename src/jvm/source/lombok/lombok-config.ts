import { InputError, type FileSystem, type Notify } from '../../../model/host';

/** What the `lombok.config` files of a folder and of those above it say. */
export interface LombokConfig {
  /** By key in lower case, since Lombok ignores its case. */
  readonly values: ReadonlyMap<string, readonly string[]>;
  /** The files that were read, nearest last. */
  readonly files: readonly string[];
}

export const LOMBOK_CONFIG = 'lombok.config';

const EMPTY: LombokConfig = { values: new Map(), files: [] };
const MOST_IMPORTS = 100;

interface Directive {
  readonly key: string;
  readonly operator: string;
  readonly value: string;
}

export function listSetting(config: LombokConfig, key: string): readonly string[] {
  return config.values.get(key.toLowerCase()) ?? [];
}

export function isSet(config: LombokConfig, key: string): boolean {
  return listSetting(config, key)[0]?.toLowerCase() === 'true';
}

/** Reads each folder's configuration once. */
export class LombokConfigs {
  private readonly byFolder = new Map<string, LombokConfig>();
  private readonly imported = new Set<string>();

  constructor(
    private readonly files: FileSystem,
    private readonly notify: Notify,
  ) {}

  forFile(file: string): LombokConfig {
    const unknown: string[] = [];
    let config: LombokConfig | undefined;
    for (let dir = parentOf(file); dir !== undefined && !(config = this.byFolder.get(dir)); dir = parentOf(dir))
      unknown.push(dir);
    for (const dir of unknown.reverse()) {
      config = this.extend(config ?? EMPTY, `${dir}/${LOMBOK_CONFIG}`);
      this.byFolder.set(dir, config);
    }
    return config ?? EMPTY;
  }

  dependsOn(path: string): boolean {
    return path.endsWith(`/${LOMBOK_CONFIG}`) || this.imported.has(path);
  }

  clear(): void {
    this.byFolder.clear();
  }

  private extend(inherited: LombokConfig, file: string): LombokConfig {
    if (this.files.stat(file)?.isDirectory !== false) return inherited;
    const directives = this.readDirectives(file, new Set());
    const stops = directives.some(({ key, value }) => key === 'config.stopbubbling' && value.toLowerCase() === 'true');
    const base = stops ? EMPTY : inherited;
    const values = new Map(base.values);
    for (const { key, operator, value } of directives) {
      const others = (values.get(key) ?? []).filter((other) => other !== value);
      if (operator === 'clear') values.delete(key);
      else values.set(key, operator === '=' ? [value] : operator === '+=' ? [...others, value] : others);
    }
    return { values, files: [...base.files, file] };
  }

  private readDirectives(file: string, seen: Set<string>): Directive[] {
    if (seen.has(file) || seen.add(file).size > MOST_IMPORTS) return [];
    return this.readLines(file).flatMap((line): Directive[] => {
      const [, command, argument = ''] = /^(clear|import)\s+([^=]+)$/.exec(line) ?? [];
      if (command === 'clear') return [{ key: argument.toLowerCase(), operator: command, value: '' }];
      if (command === 'import') {
        const path = resolve(file, argument);
        this.imported.add(path);
        return this.readDirectives(path, seen);
      }
      const [, key, operator = '', value = ''] = /^([\w.]+)\s*([-+]?=)(.*)$/.exec(line) ?? [];
      return key === undefined ? [] : [{ key: key.toLowerCase(), operator, value: value.trim() }];
    });
  }

  private readLines(file: string): string[] {
    try {
      return this.files
        .readText(file)
        .split(/[\r\n]+/)
        .map((line) => line.trim());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.notify({ message: `This Lombok configuration is ignored: ${error.reason}.`, file });
      return [];
    }
  }
}

function parentOf(path: string): string | undefined {
  const slash = path.lastIndexOf('/');
  return slash < 0 ? undefined : path.slice(0, slash);
}

function resolve(from: string, path: string): string {
  const parts = /^(?:\/|[A-Za-z]:)/.test(path) ? [] : from.split('/').slice(0, -1);
  for (const part of path.split(/[\\/]/)) {
    if (part === '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}
