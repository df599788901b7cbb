import type ts from 'typescript';
import type { FileSystem } from '../model/host';
import type { Compiler } from './compiler';
import { readIfAny } from './files';
import { Manifests } from './manifests';
import { parseLazily } from './parsing/parse-lazily';

/** A compiled file above this size is a bundle of something else, and is left unread. */
const MAX_FILE_BYTES = 8 * 1024 * 1024;

const MODELS_FOLDER = 'wirelens:models/';

/** The compiled JavaScript of installed packages, parsed on demand and kept until the packages change. */
export class Libraries {
  readonly manifests: Manifests;
  private readonly resolved = new Map<string, string | undefined>();
  private readonly parsed = new Map<string, ts.SourceFile | undefined>();

  constructor(
    private readonly ts: Compiler,
    private readonly files: FileSystem,
  ) {
    this.manifests = new Manifests(files);
  }

  /** The JavaScript file that a specifier leads to. */
  resolve(specifier: string, importer: string): string | undefined {
    const key = `${importer.slice(0, importer.lastIndexOf('/'))} ${specifier}`;
    if (!this.resolved.has(key)) {
      const { ts } = this;
      const options = { moduleResolution: ts.ModuleResolutionKind.Bundler, allowJs: true, noDtsResolution: true };
      const found = ts.resolveModuleName(specifier, importer, options, resolutionHost(this.files)).resolvedModule;
      this.resolved.set(key, found && /\.[cm]?js$/.test(found.extension) ? found.resolvedFileName : undefined);
    }
    return this.resolved.get(key);
  }

  load(specifier: string, importer: string): ts.SourceFile | undefined {
    const path = this.resolve(specifier, importer);
    if (path === undefined) return undefined;
    if (!this.parsed.has(path)) {
      const text = (this.files.stat(path)?.size ?? Infinity) > MAX_FILE_BYTES ? undefined : readIfAny(this.files, path);
      this.parsed.set(path, text === undefined ? undefined : parseLazily(this.ts, path, text));
    }
    return this.parsed.get(path);
  }

  model(name: string, text: string): ts.SourceFile {
    const path = `${MODELS_FOLDER}${name}.ts`;
    const file = this.parsed.get(path) ?? this.ts.createSourceFile(path, text, this.ts.ScriptTarget.Latest, true);
    this.parsed.set(path, file);
    return file;
  }

  packageModelledBy({ fileName }: ts.SourceFile): string | undefined {
    return fileName.startsWith(MODELS_FOLDER) ? fileName.slice(MODELS_FOLDER.length, -'.ts'.length) : undefined;
  }
}

export function packageNameOf(specifier: string): string {
  const end = specifier.indexOf('/', specifier.startsWith('@') ? specifier.indexOf('/') + 1 : 0);
  return end < 0 ? specifier : specifier.slice(0, end);
}

export function resolutionHost(files: FileSystem): ts.ModuleResolutionHost {
  return {
    fileExists: (path) => files.stat(path)?.isDirectory === false,
    directoryExists: (path) => files.stat(path)?.isDirectory === true,
    readFile: (path) => readIfAny(files, path),
    realpath: (path) => files.realPath(path),
  };
}
